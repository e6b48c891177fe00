import { type Fixes, MICRODEGREES_PER_DEGREE, type Position } from '@haulwatt/domain';

export function emptyFixes(length: number): Fixes {
  return {
    seconds: new Uint32Array(length),
    latMicrodegrees: new Int32Array(length),
    lonMicrodegrees: new Int32Array(length),
  };
}

export function positionOf({ latMicrodegrees, lonMicrodegrees }: Fixes, fix: number): Position {
  return { lat: latMicrodegrees[fix] / MICRODEGREES_PER_DEGREE, lon: lonMicrodegrees[fix] / MICRODEGREES_PER_DEGREE };
}

/** The fixes at these indexes, in this order. */
export function fixesAt(fixes: Fixes, indexes: ArrayLike<number>): Fixes {
  const picked = emptyFixes(indexes.length);
  for (let to = 0; to < indexes.length; to++) copyFix(fixes, indexes[to], picked, to);
  return picked;
}

export function copyFix(source: Fixes, from: number, target: Fixes, to: number): void {
  target.seconds[to] = source.seconds[from];
  target.latMicrodegrees[to] = source.latMicrodegrees[from];
  target.lonMicrodegrees[to] = source.lonMicrodegrees[from];
}

export function sliceFixes(fixes: Fixes, start: number, end: number): Fixes {
  return {
    seconds: fixes.seconds.subarray(start, end),
    latMicrodegrees: fixes.latMicrodegrees.subarray(start, end),
    lonMicrodegrees: fixes.lonMicrodegrees.subarray(start, end),
  };
}

/** Keeps the fixes marked 1, in place: cleaning owns its arrays, and a copy for each step would be most of its time. */
export function keepFixes(fixes: Fixes, isKept: Uint8Array): Fixes {
  let kept = isKept.indexOf(0);
  if (kept < 0) return fixes;
  for (let index = kept + 1; index < isKept.length; index++) {
    if (isKept[index] === 1) copyFix(fixes, index, fixes, kept++);
  }
  return sliceFixes(fixes, 0, kept);
}

export function allKept({ seconds }: Fixes): Uint8Array {
  return new Uint8Array(seconds.length).fill(1);
}

/** The first index in `[low, high)` that passes, given that all after it pass too; `high` if none does. */
export function firstPassing(low: number, high: number, passes: (index: number) => boolean): number {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (passes(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** Calls `visit` with the bounds of each run of two or more fixes that share a time. */
export function forEachTie({ seconds }: Fixes, visit: (start: number, end: number) => void): void {
  const { length } = seconds;
  for (let end = 1; end < length; end++) {
    if (seconds[end] !== seconds[end - 1]) continue;
    const start = end - 1;
    while (end < length && seconds[end] === seconds[start]) end++;
    visit(start, end);
  }
}

/** Puts the fixes at `indexes` into the places from `start` on. */
export function rearrange(fixes: Fixes, start: number, indexes: readonly number[]): void {
  const lats = indexes.map((index) => fixes.latMicrodegrees[index]);
  const lons = indexes.map((index) => fixes.lonMicrodegrees[index]);
  fixes.latMicrodegrees.set(lats, start);
  fixes.lonMicrodegrees.set(lons, start);
}

export function indexesBetween(start: number, end: number): number[] {
  const indexes: number[] = [];
  for (let index = start; index < end; index++) indexes.push(index);
  return indexes;
}
