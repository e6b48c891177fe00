import type { Fixes } from '@haulwatt/domain';
import type { Dropped, DropReason } from '../dropped.js';
import type { Ledger } from './account.js';
import { bouncesIn } from './bounces.js';
import { longestChain, takeBackFitting } from './chain.js';
import { dropDisplacedRuns } from './displaced.js';
import { judgeTimes } from './eras.js';
import { cellOf, excursionsIn } from './excursions.js';
import { judgeFlagged } from './flagged.js';
import { dropFrozenBeforeLeaps, dropFrozenByOdometer, isRepeat } from './frozen.js';
import type { Signals } from './gather.js';
import { Odometer } from './odometer.js';
import { kmBetween } from './reach.js';
import type { CleaningRule } from './rules.js';
import { allKept } from './select.js';
import { sortedDistinct } from './sort.js';
import { orderTies, slackSecondsOf } from './ties.js';

const SPIKE_SPEED_KMH = 70;
const SPIKE_SECONDS = 300;
const SPIKE_KM = 0.1;

/** The fixes that are believed, in the order driven. It takes over the arrays that it is given. */
export function clean(raw: Fixes, signals: Signals, ledger: Ledger): { fixes: Fixes; dropped: Dropped } {
  let fixes = sortedDistinct(raw);
  const dropped: Dropped = { repeated: raw.seconds.length - fixes.seconds.length };
  const apply = (rule: CleaningRule, reason: DropReason, isKept: Uint8Array): void => {
    fixes = ledger.drop(rule, fixes, isKept);
    dropped[reason] = (dropped[reason] ?? 0) + isKept.length - fixes.seconds.length;
  };
  if (signals.invalid.seconds.length > 0) apply('invalid-fixes', 'markedInvalid', validFixes(fixes, signals));
  apply('stray-dates', 'strayTime', judgeTimes(fixes));
  if (signals.coarse.seconds.length > 0)
    apply('coarse-fixes', 'coarseFix', judgeFlagged(fixes, signals.coarse, signals));
  const slackSeconds = slackSecondsOf(fixes);
  const isBelieved = drivableFixes(fixes, slackSeconds);
  dropDisplacedRuns(fixes, isBelieved, slackSeconds, signals.odometer);
  apply('false-fixes', 'falseFix', isBelieved);
  orderTies(fixes);
  ledger.areTiesOrdered = true;
  apply('false-fixes', 'falseFix', judgeSpikes(fixes, slackSeconds));
  apply('sensor-check', 'falseFix', judgeBySensors(fixes, signals));
  return { fixes, dropped };
}

/** A receiver that never had a valid fix, and never moves, shows only a default or long outdated position. */
function validFixes(fixes: Fixes, signals: Signals): Uint8Array {
  const { length } = fixes.seconds;
  const isDead =
    signals.invalid.seconds.length === length && fixes.seconds.every((_, fix) => fix === 0 || isRepeat(fixes, fix));
  return isDead ? new Uint8Array(length) : judgeFlagged(fixes, signals.invalid, signals);
}

/** Unmarks what a truck could have driven to, but by its own sensors did not. */
function judgeBySensors(fixes: Fixes, signals: Signals): Uint8Array {
  const odometer = Odometer.along(fixes, signals.odometer);
  const isKept = allKept(fixes);
  for (const [home, back] of bouncesIn(fixes, signals, odometer)) isKept.fill(0, home + 1, back);
  if (odometer !== undefined) dropFrozenByOdometer(fixes, isKept, odometer);
  return isKept;
}

function drivableFixes(fixes: Fixes, slackSeconds: number): Uint8Array {
  const isKept = longestChain(fixes, slackSeconds);
  dropFrozenBeforeLeaps(fixes, isKept, slackSeconds);
  const excursions = excursionsIn(fixes, isKept);
  if (excursions.length === 0) return isKept;
  for (const fix of excursions) isKept[fix] = 0;
  // An excursion may have crowded true fixes out of the chain. Its own fellows, which fit as well, stay out.
  const falseCells = new Set(excursions.map((fix) => cellOf(fixes, fix)));
  takeBackFitting(fixes, isKept, slackSeconds, (fix) => !falseCells.has(cellOf(fixes, fix)));
  for (const fix of excursionsIn(fixes, isKept)) isKept[fix] = 0;
  return isKept;
}

/** A false fix can be near enough to drive to. But no truck goes there and straight back at road speed, turn included. */
function judgeSpikes(fixes: Fixes, slackSeconds: number): Uint8Array {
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
  return isKept;
}
