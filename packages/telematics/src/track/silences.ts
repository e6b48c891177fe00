import { type Break, type Fixes, SECONDS_PER_DAY } from '@haulwatt/domain';
import type { Odometer } from './odometer.js';
import { kmBetween, reachKm } from './reach.js';
import type { RuleSwitch } from './rules.js';
import { SILENCE_SECONDS } from './strands.js';

/** A silence is a break if it outlasts one of these, and the truck has moved that far in it. */
const BREAKS = [
  { days: 2, km: 25, countsWeekends: false },
  { days: 7, km: 5, countsWeekends: true },
];
/** Three weeks' holiday with its weekends is shorter. Past this, only an odometer can vouch that the truck stood. */
const LONGEST_PARKED_DAYS = 24;
/** In a log with a fix a day, a few days are no silence. */
const USUAL_STEPS = 5;
/** No road is this much longer than the straight line. */
const DETOUR = { factor: 1.5, km: 5 };

export interface Silences {
  /** The fix after each silence, be it a stop, a gap, a break or a logbook's trip. */
  readonly toFixes: number[];
  readonly breaks: Break[];
  /** For the fix after a silence in which the odometer shows a drive that the positions do not, its km. */
  readonly unseenKm: Map<number, number>;
}

/** Tells in which silences the tracker was off, and in which it missed a drive. A logbook's trip is neither. */
export function judgeSilences(
  fixes: Fixes,
  trips: ReadonlyMap<number, number>,
  odometer: Odometer | undefined,
  isOn: RuleSwitch,
): Silences {
  const { seconds } = fixes;
  const silences: Silences = { toFixes: [], breaks: [], unseenKm: new Map() };
  let usualSeconds: number | undefined;
  for (let toFix = 1; toFix < seconds.length; toFix++) {
    if (seconds[toFix] - seconds[toFix - 1] >= SILENCE_SECONDS) silences.toFixes.push(toFix);
  }
  for (const toFix of silences.toFixes.filter((fix) => !trips.has(fix))) {
    const [startsAt, endsAt] = [seconds[toFix - 1], seconds[toFix]];
    const [lineKm, countedKm] = [kmBetween(fixes, toFix - 1, toFix), odometer?.stepKm(toFix) ?? Number.NaN];
    const days = (endsAt - startsAt) / SECONDS_PER_DAY;
    const workingDays = workingDaysBy(endsAt) - workingDaysBy(startsAt);
    const movedKm = Math.max(lineKm, countedKm || 0);
    let isBreak = BREAKS.some((it) => movedKm > it.km && (it.countsWeekends ? days : workingDays) > it.days);
    if (isBreak && days <= LONGEST_PARKED_DAYS) {
      usualSeconds ??= medianStepSeconds(seconds);
      isBreak = endsAt - startsAt > USUAL_STEPS * usualSeconds;
    }
    isBreak ||= days > LONGEST_PARKED_DAYS && Number.isNaN(countedKm);
    const isUnseen = countedKm > DETOUR.factor * lineKm + DETOUR.km && countedKm < reachKm(endsAt - startsAt);
    if (isBreak && isOn('tracker-off', endsAt)) {
      silences.breaks.push({ toFix, startsAt, endsAt });
    } else if (isUnseen && isOn('odometer-gaps', endsAt)) {
      silences.unseenKm.set(toFix, countedKm);
    }
  }
  return silences;
}

/** The days from Monday to Friday, in UTC, since the last Monday of 1969. */
function workingDaysBy(seconds: number): number {
  const days = seconds / SECONDS_PER_DAY + 3;
  return 5 * Math.floor(days / 7) + Math.min(5, days % 7);
}

function medianStepSeconds(seconds: Uint32Array): number {
  const steps = seconds.subarray(1).map((time, step) => time - seconds[step]);
  return steps.sort()[(steps.length - 1) >> 1];
}
