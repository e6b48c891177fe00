import type { Fixes } from '@haulwatt/domain';
import type { Dropped } from '../dropped.js';
import { dropBounces } from './bounces.js';
import { longestChain, takeBackFitting } from './chain.js';
import { withoutCoarse } from './coarse.js';
import { withoutStrayTimes } from './eras.js';
import { cellOf, excursionsIn } from './excursions.js';
import { dropFrozenBeforeLeaps, dropFrozenByOdometer } from './frozen.js';
import type { Signals } from './gather.js';
import { Odometer } from './odometer.js';
import { kmBetween } from './reach.js';
import { allKept, keepFixes } from './select.js';
import { sortedDistinct } from './sort.js';
import { orderTies, slackSecondsOf } from './ties.js';

const SPIKE_SPEED_KMH = 70;
const SPIKE_SECONDS = 300;
const SPIKE_KM = 0.1;

/** The fixes that are believed, in the order driven. It takes over the arrays that it is given. */
export function clean(raw: Fixes, signals: Signals): { fixes: Fixes; dropped: Dropped } {
  const distinct = sortedDistinct(raw);
  const timely = withoutStrayTimes(distinct);
  const fine = withoutCoarse(timely, signals);
  const slackSeconds = slackSecondsOf(fine);
  const chain = believed(fine, slackSeconds);
  orderTies(chain);
  const fixes = withoutDenied(withoutSpikes(chain, slackSeconds), signals);
  const lost = (before: Fixes, after: Fixes): number => before.seconds.length - after.seconds.length;
  return {
    fixes,
    dropped: {
      repeated: lost(raw, distinct),
      strayTime: lost(distinct, timely),
      coarseFix: lost(timely, fine),
      falseFix: lost(fine, fixes),
    },
  };
}

/** What a truck could have driven to, but by its own instruments did not. */
function withoutDenied(fixes: Fixes, signals: Signals): Fixes {
  const odometer = Odometer.along(fixes, signals.odometer);
  const isKept = allKept(fixes);
  dropBounces(fixes, isKept, signals, odometer);
  if (odometer !== undefined) dropFrozenByOdometer(fixes, isKept, odometer);
  return keepFixes(fixes, isKept);
}

function believed(fixes: Fixes, slackSeconds: number): Fixes {
  const isKept = longestChain(fixes, slackSeconds);
  dropFrozenBeforeLeaps(fixes, isKept, slackSeconds);
  const excursions = excursionsIn(fixes, isKept);
  if (excursions.length === 0) return keepFixes(fixes, isKept);
  for (const fix of excursions) isKept[fix] = 0;
  // An excursion may have crowded true fixes out of the chain. Its own fellows, which fit as well, stay out.
  const falseCells = new Set(excursions.map((fix) => cellOf(fixes, fix)));
  takeBackFitting(fixes, isKept, slackSeconds, (fix) => !falseCells.has(cellOf(fixes, fix)));
  for (const fix of excursionsIn(fixes, isKept)) isKept[fix] = 0;
  return keepFixes(fixes, isKept);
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
