export function sum<Item>(items: readonly Item[], amount: (item: Item, index: number) => number): number {
  let total = 0;
  for (let index = 0; index < items.length; index++) total += amount(items[index] as Item, index);
  return total;
}

/** `part / whole`, where a part of nothing is 0. */
export function fraction(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}
