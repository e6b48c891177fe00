import type { Random } from '@haulwatt/domain';

export function between(random: Random, low: number, high: number): number {
  return low + (high - low) * random();
}

/** A factor around 1, whose logarithm is normal with this standard deviation. */
export function logNormal(random: Random, deviation: number): number {
  return Math.exp(deviation * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[Math.floor(random() * items.length)];
}

export function pickWeighted<Item>(random: Random, items: readonly Item[], weight: (item: Item) => number): Item {
  const weights = items.map(weight);
  let left = random() * weights.reduce((sum, each) => sum + each, 0);
  for (const [index, item] of items.entries()) {
    left -= weights[index];
    if (left < 0) return item;
  }
  return items[items.length - 1];
}

/** A seed for a generator of its own, so that what is drawn from it does not depend on who draws first. */
export function drawSeed(random: Random): number {
  return Math.floor(random() * 2 ** 32);
}

export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  return items
    .map((item) => ({ item, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
