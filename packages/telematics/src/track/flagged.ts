import { type Fixes, SECONDS_PER_DAY } from '@haulwatt/domain';
import { isRepeat } from './frozen.js';
import type { Signals } from './gather.js';
import { canDrive, kmBetween } from './reach.js';
import { WAKING_KM } from './rests.js';
import { allKept } from './select.js';
import { STOP_RADIUS_KM } from './stops.js';
import { DENSE_SECONDS, SILENCE_SECONDS } from './strands.js';
import { isOffBetween } from './switch.js';

/** A mobile mast places a truck no further off than this, so fixes that go on beyond it follow a real drive. */
const MAST_KM = 15;
/** The time that it takes to drive that far at top speed. */
const MAST_SECONDS = 360;
/** Times may be rounded to the minute. */
const SLACK_SECONDS = 60;
const LEAST_MOVES = 5;
/**
 * Over two moves in a row, the straight line is about 0.9 of the way on a road, 0.5 in random scatter, and 0 for hops
 * to a mast and back.
 */
const DIRECTNESS = { road: 0.75, scatter: 0.6 };
/** A flag that is set on this share of a truck's fixes, and on all its driving, tells nothing about them. */
const STUCK_SHARE = 0.8;
/** Good fixes show a drive of their own if this many steps in a row lead somewhere. */
const GOOD_STEPS = 2;
/** On a real drive, a truck could have made this share of the steps. */
const DRIVABLE_SHARE = 0.9;
/** It takes this many fixes to compare detours, and flagged fixes may then exceed the good ones' share by this much. */
const DETOURS = { count: 15, factor: 1.5, margin: 0.01 };
/** A sleeping tracker reports more often than this. Rows further apart may have a clock that was never set. */
const LONGEST_SLEEP_SECONDS = 2 * SECONDS_PER_DAY;

/** Flagged fixes in a row, from `start` up to but not including `end`. */
interface Run {
  readonly start: number;
  readonly end: number;
}

/**
 * Unmarks the fixes that the tracker itself flags as invalid or coarse. Many trackers set such a flag wrongly, or
 * whenever they sleep, so flagged fixes stay where they trace a drive or repeat where the truck stands.
 * @param flagged In the order of `sortedDistinct`, as `fixes` are.
 */
export function judgeFlagged(fixes: Fixes, flagged: Fixes, signals: Signals): Uint8Array {
  const isKept = unflagged(fixes, flagged);
  const runs: Run[] = [];
  for (let start = isKept.indexOf(0), end = 0; start >= 0; start = isKept.indexOf(0, end)) {
    const next = isKept.indexOf(1, start);
    end = next < 0 ? isKept.length : next;
    runs.push({ start, end });
  }
  const flaggedCount = runs.reduce((sum, { start, end }) => sum + end - start, 0);
  if (flaggedCount === isKept.length) return allKept(fixes);
  const isMostlyFlagged = flaggedCount >= STUCK_SHARE * isKept.length;
  const isStuck = isMostlyFlagged && !showsDriving(fixes, isKept);
  const areAsGood = fitLikeGoodFixes(fixes, isKept);
  for (const run of runs) {
    const isDrive =
      (areAsGood && isUnderWay(fixes, run)) || followsRoad(fixes, run, signals, isStuck) || leavesMasts(fixes, run);
    if (isDrive) isKept.fill(1, run.start, run.end);
    else keepStanding(fixes, run, signals, isKept);
  }
  return isKept;
}

function unflagged(fixes: Fixes, flagged: Fixes): Uint8Array {
  const isKept = allKept(fixes);
  const order = (at: number, fix: number): number =>
    flagged.seconds[at] - fixes.seconds[fix] ||
    flagged.latMicrodegrees[at] - fixes.latMicrodegrees[fix] ||
    flagged.lonMicrodegrees[at] - fixes.lonMicrodegrees[fix];
  for (let fix = 0, at = 0; fix < isKept.length && at < flagged.seconds.length; ) {
    const lead = order(at, fix);
    if (lead === 0) isKept[fix] = 0;
    if (lead <= 0) at++;
    if (lead >= 0) fix++;
  }
  return isKept;
}

function showsDriving(fixes: Fixes, isGood: Uint8Array): boolean {
  for (let fix = 1, first = 0; fix < isGood.length; fix++) {
    if (isGood[fix] === 0 || isGood[fix - 1] === 0) first = fix;
    else if (fix - first >= GOOD_STEPS && kmBetween(fixes, first, fix) > STOP_RADIUS_KM) return true;
  }
  return false;
}

/**
 * Some trackers flag a good part of their fixes at random, such as every message of one type. Such fixes make no more
 * of a detour between their neighbours than the truck's good fixes do.
 */
function fitLikeGoodFixes(fixes: Fixes, isGood: Uint8Array): boolean {
  const [flagged, good] = [0, 1].map(() => ({ count: 0, wayKm: 0, detourKm: 0 }));
  for (let fix = 1; fix + 1 < isGood.length; fix++) {
    const [inKm, outKm] = [kmBetween(fixes, fix - 1, fix), kmBetween(fixes, fix, fix + 1)];
    if (Math.min(inKm, outKm) === 0 || inKm + outKm <= STOP_RADIUS_KM) continue;
    const sum = isGood[fix] === 1 ? good : flagged;
    sum.count++;
    sum.wayKm += inKm + outKm;
    sum.detourKm += inKm + outKm - kmBetween(fixes, fix - 1, fix + 1);
  }
  const usualShare = good.count < DETOURS.count ? 1 : DETOURS.factor * (good.detourKm / good.wayKm) + DETOURS.margin;
  return (
    flagged.count >= DETOURS.count && flagged.detourKm <= Math.min(1 - DIRECTNESS.road, usualShare) * flagged.wayKm
  );
}

/** Whether the run lies between two good fixes of one drive. */
function isUnderWay(fixes: Fixes, run: Run): boolean {
  const { start, end } = run;
  if (start === 0 || end === fixes.seconds.length) return false;
  return (
    kmBetween(fixes, start - 1, end) > STOP_RADIUS_KM && !isRepeat(fixes, start) && isJoined(fixes, run, SLACK_SECONDS)
  );
}

function leavesMasts(fixes: Fixes, { start, end }: Run): boolean {
  let [farthestKm, moves, drivable] = [0, 0, 0];
  for (let fix = start + 1; fix < end; fix++) {
    if (canDrive(fixes, fix - 1, fix, MAST_SECONDS)) drivable++;
    const km = kmBetween(fixes, start, fix);
    if (km < farthestKm + STOP_RADIUS_KM) continue;
    farthestKm = km;
    moves++;
  }
  const isDrivable = drivable >= DRIVABLE_SHARE * (end - start - 1) && isJoined(fixes, { start, end }, MAST_SECONDS);
  return farthestKm > MAST_KM && moves >= LEAST_MOVES && isDrivable;
}

/** Whether a truck could drive into the run from the good fix before it, and on to the one after it. */
function isJoined(fixes: Fixes, { start, end }: Run, slackSeconds: number): boolean {
  const [before, after] = [Math.max(0, start - 1), Math.min(end, fixes.seconds.length - 1)];
  return canDrive(fixes, before, start, slackSeconds) && canDrive(fixes, end - 1, after, slackSeconds);
}

/** Whether the run joins the good fixes beside it, and moves onward as a truck does and false fixes do not. */
function followsRoad(fixes: Fixes, { start, end }: Run, { engine, motion }: Signals, isStuck: boolean): boolean {
  const { seconds } = fixes;
  if ([engine, motion].every((it) => isOffBetween(it, seconds[start], seconds[end - 1]))) return false;
  const [first, last] = [Math.max(0, start - 1), Math.min(end, seconds.length - 1)];
  let [older, newer] = [-1, first];
  let [moves, denseMoves, reportedMoves, directKm, wayKm] = [0, 0, 0, 0, 0];
  for (let fix = first + 1; fix <= last; fix++) {
    const km = kmBetween(fixes, newer, fix);
    if (km <= STOP_RADIUS_KM) continue;
    moves++;
    if (seconds[fix] - seconds[fix - 1] <= DENSE_SECONDS) denseMoves++;
    if (motion.onAt.length > 0 && !isOffBetween(motion, seconds[fix], seconds[fix])) reportedMoves++;
    if (older >= 0) {
      directKm += kmBetween(fixes, older, fix);
      wayKm += kmBetween(fixes, older, newer) + km;
    }
    [older, newer] = [newer, fix];
  }
  // In a sparse log a drive has no shape to know it by.
  if (isStuck) return denseMoves <= moves / 2 || reportedMoves > moves / 2 || directKm >= DIRECTNESS.scatter * wayKm;
  const directness = reportedMoves > moves / 2 ? DIRECTNESS.scatter : DIRECTNESS.road;
  return moves >= LEAST_MOVES && isJoined(fixes, { start, end }, SLACK_SECONDS) && directKm >= directness * wayKm;
}

/** Marks the fixes of a run that repeat where the truck stands, as a receiver does while it sleeps. */
function keepStanding(fixes: Fixes, { start, end }: Run, { engine }: Signals, isKept: Uint8Array): void {
  const { seconds } = fixes;
  const isNear = (a: number, b: number): boolean => kmBetween(fixes, a, b) <= STOP_RADIUS_KM;
  if (start === 0) {
    // The receiver may wake only down the road. If the truck stands at its first good fix, it stood there before too.
    const isMoving = end + 1 < seconds.length && !isNear(end, end + 1) && end > 1 && isNear(0, end - 1);
    const hasLeft = isMoving && kmBetween(fixes, end - 1, end) <= WAKING_KM && canDrive(fixes, end - 1, end, 0);
    for (let fix = end - 1; fix >= 0 && seconds[fix + 1] - seconds[fix] <= LONGEST_SLEEP_SECONDS; fix--) {
      if (isNear(hasLeft ? end - 1 : end, fix)) isKept[fix] = 1;
    }
    return;
  }
  const before = start - 1;
  const isLast = end === seconds.length;
  // So short a run between good fixes adds nothing to what they tell.
  if (!isLast && isNear(before, end) && seconds[end] - seconds[before] < SILENCE_SECONDS) return;
  // A receiver that froze on the road leaps when it wakes. One that slept drives on from where it was.
  const drivesOn = !isLast && isNear(before, end - 1) && canDrive(fixes, end - 1, end, 0);
  const hasStayed = isLast || isNear(before, end) || (drivesOn && end - start > 1);
  for (let fix = start; fix < end && seconds[fix] - seconds[fix - 1] <= LONGEST_SLEEP_SECONDS; fix++) {
    if (isNear(before, fix) && (hasStayed || isOffBetween(engine, seconds[fix], seconds[fix]))) isKept[fix] = 1;
  }
}
