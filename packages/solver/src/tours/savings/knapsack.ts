import { highest } from './pool-menu.js';

/** Sums that fall into one of so many steps of the missing amount count as equal, and the best of them is kept. */
const STEPS = 400;

interface Subtotal<Item> {
  readonly amount: number;
  readonly value: number;
  readonly item?: Item;
  readonly before?: Subtotal<Item>;
}

/**
 * The multiple-choice knapsack problem: takes one item of each list, for the highest total value among the choices whose
 * amounts add up to `needed`. If no choice does, it gives the one with the highest amount.
 */
export function bestChoice<Item>(
  lists: readonly (readonly Item[])[],
  amountOf: (item: Item) => number,
  worthOf: (item: Item) => number,
  needed: number,
): Item[] {
  const total = (items: readonly Item[]): number => items.reduce((sum, item) => sum + amountOf(item), 0);
  const free = lists.map((items) => highest(items, worthOf));
  const missing = needed - total(free);
  if (missing <= 0) return free;
  const frontiers = lists.map((items) => frontierOf(items, amountOf, worthOf));
  const largest = frontiers.map((items) => items[items.length - 1]);
  if (total(largest) < needed) return largest;

  // What the later lists can still add tells which partial choices can reach the amount.
  let toCome = total(largest) - total(free);
  let subtotals: Subtotal<Item>[] = [{ amount: 0, value: 0 }];
  frontiers.forEach((items, list) => {
    const least = amountOf(free[list]);
    toCome -= amountOf(largest[list]) - least;
    const kept = new Array<Subtotal<Item> | undefined>(STEPS + 1).fill(undefined);
    for (const item of items) {
      const [added, worth] = [amountOf(item) - least, worthOf(item)];
      for (const before of subtotals) {
        const [amount, value] = [before.amount + added, before.value + worth];
        if (amount + toCome < missing - 1e-9) continue;
        const step = amount >= missing - 1e-9 ? STEPS : Math.floor((amount / missing) * STEPS);
        if (value > (kept[step]?.value ?? Number.NEGATIVE_INFINITY)) kept[step] = { amount, value, item, before };
      }
    }
    subtotals = [];
    for (const subtotal of kept.reverse()) {
      if (subtotal !== undefined && subtotal.value > (subtotals.at(-1)?.value ?? Number.NEGATIVE_INFINITY))
        subtotals.push(subtotal);
    }
  });
  const chosen: Item[] = [];
  for (let subtotal = subtotals.at(0); subtotal?.item !== undefined; subtotal = subtotal.before)
    chosen.unshift(subtotal.item);
  return chosen.length === lists.length ? chosen : largest;
}

/** The items that no other beats in both amount and value, with the highest value first. */
function frontierOf<Item>(
  items: readonly Item[],
  amountOf: (item: Item) => number,
  worthOf: (item: Item) => number,
): Item[] {
  const frontier: Item[] = [];
  for (const item of items.toSorted((a, b) => worthOf(b) - worthOf(a) || amountOf(b) - amountOf(a))) {
    if (frontier.length === 0 || amountOf(item) > amountOf(frontier[frontier.length - 1]) + 1e-9) frontier.push(item);
  }
  return frontier;
}
