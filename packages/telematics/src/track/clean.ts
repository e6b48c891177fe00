import { type Fixes, SECONDS_PER_DAY } from '@haulwatt/domain';
import type { Dropped } from '../dropped.js';
import { longestChain, takeBackFitting } from './chain.js';
import { cellOf, excursionsIn } from './excursions.js';
import { kmBetween } from './reach.js';
import { allKept, keepFixes, sliceFixes } from './select.js';
import { sortedDistinct } from './sort.js';
import { orderTies, slackSecondsOf } from './ties.js';

const STRAY_SECONDS = 366 * SECONDS_PER_DAY;
const STRAY_SHARE = 0.05;
const SPIKE_SPEED_KMH = 70;
const SPIKE_SECONDS = 300;
const SPIKE_KM = 0.1;

/** The fixes that are believed, in the order driven. It takes over the arrays that it is given. */
export function clean(raw: Fixes): { fixes: Fixes; dropped: Dropped } {
  const distinct = sortedDistinct(raw);
  const timely = withoutStrayTimes(distinct);
  const slackSeconds = slackSecondsOf(timely);
  const chain = believed(timely, slackSeconds);
  orderTies(chain);
  const fixes = withoutSpikes(chain, slackSeconds);
  const lost = (before: Fixes, after: Fixes): number => before.seconds.length - after.seconds.length;
  return {
    fixes,
    dropped: { repeated: lost(raw, distinct), strayTime: lost(distinct, timely), falseFix: lost(timely, fixes) },
  };
}

function believed(fixes: Fixes, slackSeconds: number): Fixes {
  const isKept = longestChain(fixes, slackSeconds);
  const excursions = excursionsIn(fixes, isKept);
  if (excursions.length === 0) return keepFixes(fixes, isKept);
  for (const fix of excursions) isKept[fix] = 0;
  // An excursion may have crowded true fixes out of the chain. Its own fellows, which fit as well, stay out.
  const falseCells = new Set(excursions.map((fix) => cellOf(fixes, fix)));
  takeBackFitting(fixes, isKept, slackSeconds, (fix) => !falseCells.has(cellOf(fixes, fix)));
  for (const fix of excursionsIn(fixes, isKept)) isKept[fix] = 0;
  return keepFixes(fixes, isKept);
}

/** A tracker that has just started may date a few fixes decades off, which would stretch the period of a whole network. */
function withoutStrayTimes(fixes: Fixes): Fixes {
  const { seconds } = fixes;
  const few = Math.floor(seconds.length * STRAY_SHARE);
  let [start, end] = [0, seconds.length];
  for (let count = 1; count <= few; count++) {
    if (seconds[count] - seconds[count - 1] > STRAY_SECONDS) start = count;
    const last = seconds.length - count;
    if (seconds[last] - seconds[last - 1] > STRAY_SECONDS) end = last;
  }
  return sliceFixes(fixes, start, end);
}

/** A false fix can be near enough to drive to. But no truck goes there and straight back at road speed, turn included. */
function withoutSpikes(fixes: Fixes, slackSeconds: number): Fixes {
  const { seconds, latMicrodegrees: lat, lonMicrodegrees: lon } = fixes;
  const isKept = allKept(fixes);
  const turnsBack = (axis: Int32Array, fix: number): boolean => axis[fix] > axis[fix - 1] !== axis[fix + 1] > axis[fix];
  for (let fix = 1; fix + 1 < seconds.length; fix++) {
    if (!turnsBack(lat, fix) && !turnsBack(lon, fix)) continue;
    const elapsed = seconds[fix + 1] - seconds[fix - 1];
    const outKm = kmBetween(fixes, fix - 1, fix);
    if (outKm < SPIKE_KM || elapsed > SPIKE_SECONDS || isKept[fix - 1] === 0) continue;
    const directKm = kmBetween(fixes, fix - 1, fix + 1);
    if (directKm > outKm) continue;
    const backKm = kmBetween(fixes, fix, fix + 1);
    const isFast = outKm + backKm > (SPIKE_SPEED_KMH * (elapsed + slackSeconds)) / 3600;
    if (isFast && directKm < 0.5 * Math.min(outKm, backKm)) isKept[fix] = 0;
  }
  return keepFixes(fixes, isKept);
}
