import type { Fixes } from '@haulwatt/domain';
import type { Odometer } from './odometer.js';
import { canDrive, kmBetween } from './reach.js';

/** A truck that left a frozen receiver behind is taken to have driven no faster than this since. */
const UNSEEN_KM_PER_SECOND = 50 / 3600;
/** More than an odometer's rounding. */
const DRIVEN_KM = 1.7;

export function isRepeat({ latMicrodegrees: lat, lonMicrodegrees: lon }: Fixes, fix: number): boolean {
  return fix > 0 && lat[fix] === lat[fix - 1] && lon[fix] === lon[fix - 1];
}

/**
 * A receiver that has lost the sky repeats its last position, and then leaps. The chain gives up only as many repeats
 * as make the leap possible. This unmarks the others that the drive must have taken, which would pass for a stop.
 */
export function dropFrozenBeforeLeaps(fixes: Fixes, isKept: Uint8Array, slackSeconds: number): void {
  const { seconds } = fixes;
  for (let start = isKept.indexOf(0), next = 0; start >= 0; start = isKept.indexOf(0, next)) {
    next = isKept.indexOf(1, start);
    if (next < 0) return;
    if (!isRepeat(fixes, start) || !isRepeat(fixes, next - 1) || canDrive(fixes, next - 1, next, slackSeconds))
      continue;
    const leftAt = seconds[next] - kmBetween(fixes, start, next) / UNSEEN_KM_PER_SECOND;
    for (let fix = start - 1; isRepeat(fixes, fix) && seconds[fix] > leftAt; fix--) isKept[fix] = 0;
  }
}

/** Unmarks the repeats of a position from which the odometer, rising fix by fix, says that the truck has gone. */
export function dropFrozenByOdometer(fixes: Fixes, isKept: Uint8Array, odometer: Odometer): void {
  for (let first = 0, last = 0; first < isKept.length; first = ++last) {
    let [rises, firstRise, lastRise] = [0, 0, 0];
    for (; last + 1 < isKept.length && isRepeat(fixes, last + 1); last++) {
      if (!(odometer.countedKm(last, last + 1) > 0)) continue;
      if (rises++ === 0) firstRise = last + 1;
      lastRise = last + 1;
    }
    // One rise alone may be a reading that came late.
    if (rises > 2 && odometer.countedKm(firstRise, lastRise) > DRIVEN_KM) isKept.fill(0, firstRise, last + 1);
  }
}
