import type { Fixes } from '@haulwatt/domain';
import { allKept, fixesAt, forEachTie, indexesBetween, keepFixes, rearrange } from './select.js';

/** The indexes that put these times in order, or nothing if they already are. */
export function timeOrder(seconds: Uint32Array): Uint32Array | undefined {
  let sorted = 1;
  while (sorted < seconds.length && seconds[sorted - 1] <= seconds[sorted]) sorted++;
  if (sorted >= seconds.length) return undefined;

  // A radix sort: linear whatever the order of the rows, and several times quicker than a comparison sort.
  let order = new Uint32Array(seconds.length).map((_, index) => index);
  let next = new Uint32Array(seconds.length);
  for (const shift of [0, 11, 22]) {
    const starts = new Uint32Array(2049);
    for (let index = 0; index < seconds.length; index++) starts[((seconds[index] >>> shift) & 2047) + 1]++;
    for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
    for (let place = 0; place < order.length; place++) {
      next[starts[(seconds[order[place]] >>> shift) & 2047]++] = order[place];
    }
    [order, next] = [next, order];
  }
  return order;
}

/** By time and then by position, with no repeats, so that the order of rows and files leaves no trace. Works in place. */
export function sortedDistinct(unsorted: Fixes): Fixes {
  const order = timeOrder(unsorted.seconds);
  const fixes = order === undefined ? unsorted : fixesAt(unsorted, order);
  const { latMicrodegrees: lat, lonMicrodegrees: lon } = fixes;
  const isKept = allKept(fixes);
  forEachTie(fixes, (start, end) => {
    const byPosition = (a: number, b: number): number => lat[a] - lat[b] || lon[a] - lon[b];
    if (end - start > 2 || byPosition(start, start + 1) > 0) {
      rearrange(fixes, start, indexesBetween(start, end).sort(byPosition));
    }
    for (let index = start + 1; index < end; index++) if (byPosition(index - 1, index) === 0) isKept[index] = 0;
  });
  return keepFixes(fixes, isKept);
}
