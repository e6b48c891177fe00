import type { Fixes } from '@haulwatt/domain';
import type { Signals } from './gather.js';
import { kmBetween } from './reach.js';
import { allKept, keepFixes } from './select.js';
import { STOP_RADIUS_KM } from './stops.js';
import { isOffBetween } from './switch.js';

/** A mobile mast places a truck no further off than this, so fixes that go on beyond it follow a real drive. */
const MAST_KM = 15;
const LEAST_MOVES = 5;

/**
 * Drops the fixes that the tracker itself calls coarse, unless they are all there is of a drive, or only repeat
 * where it stands: by the good fixes on both sides, or by the last good fix and an engine that is off.
 */
export function withoutCoarse(fixes: Fixes, { coarseAt, engine }: Signals): Fixes {
  if (coarseAt.length === 0) return fixes;
  const { seconds } = fixes;
  const isKept = allKept(fixes);
  for (let fix = 0, at = 0; fix < seconds.length; fix++) {
    while (coarseAt[at] < seconds[fix]) at++;
    if (coarseAt[at] === seconds[fix]) isKept[fix] = 0;
  }
  if (!isKept.includes(1)) return fixes;

  for (let start = isKept.indexOf(0), end = 0; start >= 0; start = isKept.indexOf(0, end)) {
    const next = isKept.indexOf(1, start);
    end = next < 0 ? seconds.length : next;
    const [before, after] = [start > 0 ? start - 1 : next, next < 0 ? start - 1 : next];
    const isDriven = isDrive(fixes, start, end);
    const hasStayed = kmBetween(fixes, before, after) <= STOP_RADIUS_KM;
    for (let fix = start; fix < end; fix++) {
      const stands = hasStayed || isOffBetween(engine, seconds[fix], seconds[fix]);
      if (isDriven || (stands && kmBetween(fixes, before, fix) <= STOP_RADIUS_KM)) isKept[fix] = 1;
    }
  }
  return keepFixes(fixes, isKept);
}

function isDrive(fixes: Fixes, start: number, end: number): boolean {
  let [farthestKm, moves] = [0, 0];
  for (let fix = start + 1; fix < end; fix++) {
    const km = kmBetween(fixes, start, fix);
    if (km < farthestKm + STOP_RADIUS_KM) continue;
    farthestKm = km;
    moves++;
  }
  return farthestKm > MAST_KM && moves >= LEAST_MOVES;
}
