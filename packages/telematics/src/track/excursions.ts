import type { Fixes } from '@haulwatt/domain';
import { kmBetween } from './reach.js';
import { DENSE_SECONDS } from './strands.js';

/** A step this long parts one stretch of a chain from the next. */
const LEAP_KM = 15;
/** About 5 km. */
const CELL_MICRODEGREES = 50_000;
/** Of a dense log's steps, this many are within `DENSE_SECONDS`. */
const DENSE_SHARE = 0.8;
const LONE_FIXES = 3;
/** Fixes dropped for each one kept. */
const FALSE_PLACE_RATIO = 0.25;

interface Stretch {
  readonly start: number;
  readonly end: number;
}

/**
 * In a night's silence a truck could drive to any false fix and back, so the chain keeps such fixes. These are the
 * stretches that are reached and left by leaps alone, and are either at a place where many fixes were found false, or
 * a lone fix or three in a log that is otherwise dense.
 */
export function excursionsIn(fixes: Fixes, isKept: Uint8Array): number[] {
  const { chain, leaps, isDense } = partedAtLeaps(fixes, isKept);
  const { length } = chain;
  if (leaps.length === 1) return [];

  const isFalsePlace = falsePlaces(fixes, isKept);
  const km = (from: number, to: number): number => kmBetween(fixes, chain[from], chain[to]);
  const kept: Stretch[] = [];
  let lone: Stretch[] = [];
  const excursions: Stretch[] = [];
  for (const [index, start] of leaps.entries()) {
    const stretch = { start, end: leaps[index + 1] ?? length };
    const size = stretch.end - start;
    if (size < length / 2 && chain.subarray(start, stretch.end).every(isFalsePlace)) excursions.push(stretch);
    else if (isDense && size <= LONE_FIXES) lone.push(stretch);
    else {
      const before = kept.at(-1);
      // A lone fix that lies on the way is a tracker waking briefly, and stays.
      const isDetour = ({ start: at }: Stretch): boolean =>
        before !== undefined && km(before.end - 1, at) + km(at, start) > 2 * km(before.end - 1, start) + 4 * LEAP_KM;
      for (const detour of lone.filter(isDetour)) excursions.push(detour);
      lone = [];
      kept.push(stretch);
    }
  }
  return excursions.flatMap(({ start, end }) => [...chain.subarray(start, end)]);
}

/** The kept fixes, and the places among them at which a stretch starts. */
function partedAtLeaps(fixes: Fixes, isKept: Uint8Array): { chain: Uint32Array; leaps: number[]; isDense: boolean } {
  const chain = new Uint32Array(isKept.length);
  const leaps = [0];
  let [length, denseSteps] = [0, 0];
  for (let fix = 0; fix < isKept.length; fix++) {
    if (isKept[fix] === 0) continue;
    if (length > 0) {
      const last = chain[length - 1];
      if (fixes.seconds[fix] - fixes.seconds[last] <= DENSE_SECONDS) denseSteps++;
      else if (kmBetween(fixes, last, fix) > LEAP_KM) leaps.push(length);
    }
    chain[length++] = fix;
  }
  return { chain: chain.subarray(0, length), leaps, isDense: denseSteps > DENSE_SHARE * length };
}

export function cellOf({ latMicrodegrees, lonMicrodegrees }: Fixes, fix: number): number {
  return (
    Math.floor(latMicrodegrees[fix] / CELL_MICRODEGREES) * 8192 + Math.floor(lonMicrodegrees[fix] / CELL_MICRODEGREES)
  );
}

/** Whether a fix is in a cell of the map where the chain dropped many fixes for those that it kept. */
function falsePlaces(fixes: Fixes, isKept: Uint8Array): (fix: number) => boolean {
  const surplus = new Map<number, number>();
  for (let fix = isKept.indexOf(0); fix >= 0; fix = isKept.indexOf(0, fix + 1)) {
    surplus.set(cellOf(fixes, fix), (surplus.get(cellOf(fixes, fix)) ?? 0) + 1);
  }
  for (let fix = 0; fix < isKept.length && surplus.size > 0; fix++) {
    const count = isKept[fix] === 1 ? surplus.get(cellOf(fixes, fix)) : undefined;
    if (count !== undefined) surplus.set(cellOf(fixes, fix), count - FALSE_PLACE_RATIO);
  }
  return (fix) => (surplus.get(cellOf(fixes, fix)) ?? -1) >= 0;
}
