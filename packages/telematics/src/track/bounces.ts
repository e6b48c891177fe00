import type { Fixes } from '@haulwatt/domain';
import type { Signals } from './gather.js';
import type { Odometer } from './odometer.js';
import { kmBetween } from './reach.js';
import { STOP_RADIUS_KM, STOP_SECONDS } from './stops.js';
import { DENSE_SECONDS, SILENCE_SECONDS } from './strands.js';
import { isOffBetween, type Switch } from './switch.js';
import type { Stretch } from './voyages.js';
import { followsDriving } from './witness.js';

/** An errand nearer than this may not show on an odometer, nor between two reports of the engine. */
const LEAST_AWAY_KM = 1;
/** False fixes hop, whereas a drive that a stuck sensor missed has many steps. */
const MOST_HOPS = 6;
/** Between two silences they may also wander. */
const MOST_STEPS_AFTER_SILENCE = 200;
/** The truck is back when it is this much nearer than it seemed to be. */
const BACK_SHARE = 0.2;
/** Positions that differ by less than this on both axes together are within about 100 m. */
const STILL_MICRODEGREES = 1000;

/** The stretches that take a standing truck away and back while its odometer, engine or speed says that it stayed. */
export function bouncesIn(fixes: Fixes, signals: Signals, odometer: Odometer | undefined): Stretch[] {
  const switches = [signals.engine, signals.motion].filter(({ offAt, onAt }) => offAt.length > 0 && onAt.length > 0);
  const bounces = bouncesBy(switches, fixes, signals, odometer);
  if (bounces.length === 0) return bounces;
  const working = switches.filter((it) => followsDriving(it, signals, fixes, bounces) !== false);
  return working.length === switches.length ? bounces : bouncesBy(working, fixes, signals, odometer);
}

function bouncesBy(switches: readonly Switch[], fixes: Fixes, signals: Signals, odometer?: Odometer): Stretch[] {
  const { seconds, latMicrodegrees: lat, lonMicrodegrees: lon } = fixes;
  const bounces: Stretch[] = [];
  if (odometer === undefined && switches.length === 0) return bounces;
  const isStill = (fix: number): boolean =>
    Math.abs(lat[fix] - lat[fix - 1]) + Math.abs(lon[fix] - lon[fix - 1]) < STILL_MICRODEGREES;
  const isSilent = (fix: number): boolean => seconds[fix] - seconds[fix - 1] >= SILENCE_SECONDS;
  let isDense: boolean | undefined;

  /** The fix at which a truck that leaves `home` is soon back, and how far it got. */
  function comeback(home: number): { back: number; awayKm: number } | undefined {
    let [awayKm, steps] = [0, 0];
    for (let fix = home + 1; fix < seconds.length; fix++) {
      if (isStill(fix)) continue;
      const km = kmBetween(fixes, home, fix);
      if (km <= Math.max(STOP_RADIUS_KM, BACK_SHARE * awayKm)) {
        return steps < MOST_HOPS || isSilent(fix) ? { back: fix, awayKm } : undefined;
      }
      awayKm = Math.max(awayKm, km);
      const mayWander = isSilent(home + 1) && (odometer?.countedKm(home, fix) ?? Number.NaN) < LEAST_AWAY_KM;
      if (++steps >= (mayWander ? MOST_STEPS_AFTER_SILENCE : MOST_HOPS)) break;
    }
    return undefined;
  }

  function hasStayed(home: number, back: number, awayKm: number): boolean {
    // The last step may hold the first km of a real drive.
    const turnedKm = (odometer?.turnedKm(home, back) ?? Number.NaN) - kmBetween(fixes, home, back);
    isDense ??= reportsOnTheMove(fixes, isStill);
    // In a sparse log, every errand after an odometer froze would look like this.
    if (!Number.isNaN(turnedKm) && (isDense || odometer?.risesAfter(back))) return turnedKm < awayKm / 2;
    // An engine can be on, and a truck can move, between two reports that they are not.
    if (!isDense || switches.length === 0) return false;
    if (!switches.every((it) => isOffBetween(it, seconds[home], seconds[back - 1]))) return false;
    // A bus is at a standstill in many of its reports, so speed alone must show it parked before and after too.
    const [from, to] = [seconds[home] - STOP_SECONDS, seconds[back] + STOP_SECONDS];
    return switches[0] === signals.engine || (!isSilent(home + 1) && isOffBetween(signals.motion, from, to));
  }

  let wasStill = true;
  for (let fix = 1; fix < seconds.length; fix++) {
    const still = isStill(fix);
    const found = !still && (wasStill || isSilent(fix)) ? comeback(fix - 1) : undefined;
    wasStill = still;
    if (found === undefined || found.awayKm < LEAST_AWAY_KM || !hasStayed(fix - 1, found.back, found.awayKm)) continue;
    bounces.push([fix - 1, found.back]);
    fix = found.back;
    wasStill = true;
  }
  return bounces;
}

function reportsOnTheMove({ seconds }: Fixes, isStill: (fix: number) => boolean): boolean {
  let balance = 0;
  for (let fix = 1; fix < seconds.length; fix++) {
    if (!isStill(fix)) balance += seconds[fix] - seconds[fix - 1] <= DENSE_SECONDS ? 1 : -1;
  }
  return balance > 0;
}
