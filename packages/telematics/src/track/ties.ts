import type { Fixes } from '@haulwatt/domain';
import { kmBetween, reachKm } from './reach.js';
import { forEachTie, indexesBetween, rearrange } from './select.js';

const MINUTE_SECONDS = 60;
/** A tracker's clock and its receiver's differ by about this much. */
const CLOCK_SLACK_SECONDS = 3;
/** Some trackers stamp a fix when they send it, with the next. */
const LATE_STAMP_SECONDS = 30;
/** Walking from fix to nearest fix takes time by the square, so a larger tie is only sorted. */
const LARGEST_WALKED_TIE = 128;

/**
 * How much longer than their times say the drive between two fixes may have taken. Fixes that share a time and lie a
 * short drive apart show how coarse the times are.
 */
export function slackSecondsOf(fixes: Fixes): number {
  const { seconds } = fixes;
  let [onMinute, apart] = [0, 0];
  forEachTie(fixes, (start, end) => {
    for (let index = start + 1; index < end; index++) {
      const km = kmBetween(fixes, index - 1, index);
      if (km <= reachKm(MINUTE_SECONDS) && seconds[start] % MINUTE_SECONDS === 0) onMinute++;
      if (km > reachKm(0) && km <= reachKm(LATE_STAMP_SECONDS)) apart++;
    }
  });
  if (onMinute > seconds.length / 50) return MINUTE_SECONDS;
  return apart > seconds.length / 500 ? LATE_STAMP_SECONDS : CLOCK_SLACK_SECONDS;
}

/**
 * Puts fixes that share a time in the order in which they were driven, in place. Positions decide, since the order
 * of rows does not survive sorting in a spreadsheet or merging exports.
 */
export function orderTies(fixes: Fixes): void {
  const { length } = fixes.seconds;
  forEachTie(fixes, (start, end) => {
    const waiting = indexesBetween(start, end);
    const ranked = (from: number): number[] =>
      waiting.toSorted((a, b) => kmBetween(fixes, from, a) - kmBetween(fixes, from, b));
    // The very first tie has nothing before it: it begins at its far end from what follows.
    let last = start > 0 ? start - 1 : ranked(Math.min(end, length - 1))[waiting.length - 1];
    if (waiting.length > LARGEST_WALKED_TIE) return rearrange(fixes, start, ranked(last));

    for (let placed = 0; placed < waiting.length; placed++) {
      let nearest = placed;
      let nearestKm = Number.POSITIVE_INFINITY;
      for (let other = placed; other < waiting.length; other++) {
        const km = kmBetween(fixes, last, waiting[other]);
        if (km >= nearestKm) continue;
        nearest = other;
        nearestKm = km;
      }
      last = waiting[nearest];
      waiting[nearest] = waiting[placed];
      waiting[placed] = last;
    }
    rearrange(fixes, start, waiting);
  });
}
