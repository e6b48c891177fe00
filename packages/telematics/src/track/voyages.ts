import type { Fixes } from '@haulwatt/domain';
import { isSea } from '../places/land.js';
import { kmBetween } from './reach.js';
import { isOffshore, OPEN_WATER_KM } from './sea.js';
import { positionOf } from './select.js';

/** Of a track's fixes, both included. */
export type Stretch = readonly [first: number, last: number];

/** Ferries that take trucks make 30 to 45 km/h. A truck on a bridge or a coastal highway goes faster. */
export const SHIP_KMH = 52;
/** Speed is judged over this long, so that rough times and positions do not count. */
const JUDGED_SECONDS = 120;
/** The map is asked about fixes this far apart. */
const PROBE_KM = 1;

/** The stretches on which the fixes themselves lead over open sea at a ship's pace, from shore to shore. */
export function voyagesIn(fixes: Fixes, stepKm: Float32Array): Stretch[] {
  const { seconds } = fixes;
  const voyages: Stretch[] = [];
  const judge = (first: number, last: number): void => {
    if (last - first > 1 && kmBetween(fixes, first, last) >= OPEN_WATER_KM)
      voyages.push(...afloat(fixes, stepKm, first, last));
  };
  let [slowFrom, judgedTo, km] = [0, 0, 0];
  for (let fix = 1; fix < seconds.length; fix++) {
    km += stepKm[fix];
    const elapsed = seconds[fix] - seconds[judgedTo];
    if (elapsed < JUDGED_SECONDS) continue;
    if (km === 0 || 3600 * km > SHIP_KMH * elapsed) {
      judge(slowFrom, judgedTo);
      slowFrom = fix;
    }
    judgedTo = fix;
    km = 0;
  }
  judge(slowFrom, seconds.length - 1);
  return voyages;
}

/**
 * Within a slow stretch, from the first fix at sea to the last, which spans the islands on the way. A harbour is
 * land on so coarse a map, so a voyage reaches on to the stretch's ends where those are near.
 */
function afloat(fixes: Fixes, stepKm: Float32Array, first: number, last: number): Stretch[] {
  const wet: number[] = [];
  for (let fix = first, km = PROBE_KM; fix <= last; km += stepKm[++fix]) {
    if (km < PROBE_KM) continue;
    km = 0;
    if (isSea(positionOf(fixes, fix))) wet.push(fix);
  }
  const offshore = wet.filter((fix) => isOffshore(positionOf(fixes, fix)));
  if (offshore.length < 2) return [];
  const [from, to] = [Math.max(first, wet[0] - 1), Math.min(last, wet[wet.length - 1] + 1)];
  if (kmBetween(fixes, from, to) < OPEN_WATER_KM) return [];
  const isNear = (a: number, b: number): boolean => kmBetween(fixes, a, b) < OPEN_WATER_KM / 2;
  return [[isNear(first, from) ? first : from, isNear(to, last) ? last : to]];
}
