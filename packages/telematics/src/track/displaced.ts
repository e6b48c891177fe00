import type { Fixes } from '@haulwatt/domain';
import { takeBackFitting } from './chain.js';
import { isRepeat } from './frozen.js';
import { Odometer, type Readings } from './odometer.js';
import { apartKm, canDrive, isWithin, kmBetween } from './reach.js';
import { fixesAt, indexesBetween } from './select.js';
import { STOP_RADIUS_KM } from './stops.js';
import { SILENCE_SECONDS } from './strands.js';
import { SHIP_KMH } from './voyages.js';

/** A shorter leap may be lost in an odometer's rounding. */
const LEAST_KM = 3;
/** The odometer denies a step if it counts less than this share of the straight line. */
const COUNTED_SHARE = 0.7;
/** The way back undoes the way out if it misses by less than this share of it. */
const UNDONE_SHARE = 0.25;
/** A step of up to this long, and this many times the steps beside it, has no room for boarding a train. */
const USUAL_STEP = { seconds: 1200, factor: 1.5 };
/** With no odometer to go by, only short runs are doubted, and at an end of the log only after a long jump. */
const UNWITNESSED = { seconds: 2 * 3600, edgeKm: 10, edgeShare: 0.25 };
/** With an odometer, a run at an end of the log may last a day. */
const LONGEST_EDGE_SECONDS = 86_400;

/** A long step between two kept fixes that may lead into or out of a false run. */
interface Leap {
  /** The place among the kept fixes of the fix that it leads to. */
  readonly place: number;
  readonly from: number;
  readonly to: number;
  /** Where the position jumped, which may be between fixes that were dropped for it. */
  readonly jumpTo: number;
  /** No truck, ferry or train could have made it. */
  readonly isImpossible: boolean;
  /** It starts from a repeated position, so the receiver may only have been frozen. */
  readonly isAfterRepeat: boolean;
}

/** The kept fixes between two leaps, or between a leap and an end of the log. */
interface Run {
  readonly entry?: Leap;
  readonly exit?: Leap;
  readonly start: number;
  readonly end: number;
}

/**
 * A fault may shift a receiver's positions for many fixes in a row. The chain keeps such a run if a silence, an end of
 * the log or a few dropped fixes leave time for the way there and back. This unmarks the runs that begin or end with an
 * impossible jump, and marks again the true fixes that the chain gave up for them.
 */
export function dropDisplacedRuns(fixes: Fixes, isKept: Uint8Array, slackSeconds: number, readings?: Readings): void {
  if (!mayHaveJump(fixes, isKept, readings !== undefined)) return;
  const chain = indexesBetween(0, isKept.length).filter((fix) => isKept[fix] === 1);
  const kept = fixesAt(fixes, chain);
  const odometer = Odometer.along(kept, readings);
  const leaps = chain.flatMap((_, place) => leapTo(place, fixes, chain, odometer, slackSeconds) ?? []);
  const runs = [undefined, ...leaps].map((entry, index): Run => {
    const exit: Leap | undefined = leaps[index];
    return { entry, exit, start: entry?.place ?? 0, end: exit?.place ?? chain.length };
  });
  const isSuspect = (run: Run): boolean =>
    run.end - run.start < chain.length / 2 && isDisplaced(run, fixes, kept, odometer);
  const trueFixes = new Set<number>();
  for (let choice = bestChoice(runs, isSuspect); choice !== undefined; choice = choice.before) {
    const { entry, exit, start, end } = choice.run;
    isKept.fill(0, chain[start], chain[end - 1] + 1);
    // Beyond a run at an end of the chain, any dropped fix may be true that lies nearer to the rest of the track.
    const before = entry ? indexesBetween(entry.from + 1, entry.jumpTo) : indexesBetween(0, chain[start]);
    const after = exit ? indexesBetween(exit.jumpTo, exit.to) : indexesBetween(chain[end - 1] + 1, isKept.length);
    const takeNearer = (some: readonly number[], trueFix: number, falseFix: number): void => {
      for (const fix of some) if (kmBetween(fixes, fix, trueFix) < kmBetween(fixes, fix, falseFix)) trueFixes.add(fix);
    };
    takeNearer(before, entry?.from ?? chain[end], chain[start]);
    takeNearer(after, exit?.to ?? chain[start - 1], chain[end - 1]);
  }
  if (trueFixes.size > 0) takeBackFitting(fixes, isKept, slackSeconds, (fix) => trueFixes.has(fix));
}

interface Choice {
  readonly run: Run;
  readonly before?: Choice;
  readonly score: number;
}

/**
 * The true run beside a false one looks displaced too, and of two neighbours only one can be false. This chooses the
 * runs that explain the most leaps, and among such choices the one that drops the fewest fixes.
 */
function bestChoice(runs: readonly Run[], isSuspect: (run: Run) => boolean): Choice | undefined {
  const fixCount = runs[runs.length - 1].end;
  let older: Choice | undefined;
  let best: Choice | undefined;
  for (const run of runs) {
    const score = (older?.score ?? 0) + (run.entry && run.exit ? 2 : 1) * fixCount - (run.end - run.start);
    const isBetter = score > (best?.score ?? 0) && isSuspect(run);
    [older, best] = [best, isBetter ? { run, before: older, score } : best];
  }
  return best;
}

function isFast(fixes: Fixes, from: number, to: number): boolean {
  const km = Math.max(LEAST_KM, (SHIP_KMH * (fixes.seconds[to] - fixes.seconds[from])) / 3600);
  return !isWithin(fixes, from, to, km);
}

/** A quick look that settles nearly every log. */
function mayHaveJump(fixes: Fixes, isKept: Uint8Array, hasOdometer: boolean): boolean {
  for (let start = isKept.indexOf(0, isKept.indexOf(1)), next = 0; start > 0; start = isKept.indexOf(0, next)) {
    next = isKept.indexOf(1, start);
    if (next < 0) break;
    if (isFast(fixes, start - 1, next)) return true;
  }
  for (let fix = 1; hasOdometer && fix < isKept.length; fix++) if (isFast(fixes, fix - 1, fix)) return true;
  return false;
}

function leapTo(
  place: number,
  fixes: Fixes,
  chain: readonly number[],
  odometer: Odometer | undefined,
  slackSeconds: number,
): Leap | undefined {
  const [from, to] = [chain[place - 1], chain[place]];
  if (place === 0 || isWithin(fixes, from, to, LEAST_KM)) return undefined;
  const km = kmBetween(fixes, from, to);
  const turnedKm = odometer?.turnedKm(place - 1, place) ?? Number.NaN;
  if (turnedKm > Math.min(COUNTED_SHARE * km, km - LEAST_KM)) return undefined;
  const stepSeconds = (at: number): number => fixes.seconds[chain[at]] - fixes.seconds[chain[at - 1]] || 0;

  // False fixes that lie elsewhere make several impossible steps. A shift makes one.
  const jumps = indexesBetween(from + 1, to + 1).filter((fix) => !canDrive(fixes, fix - 1, fix, slackSeconds));
  const jumpTo = jumps.length === 1 ? jumps[0] : to;
  const hasJumped = jumps.length === 1 && !isWithin(fixes, jumpTo - 1, jumpTo, LEAST_KM);
  const usualSeconds = USUAL_STEP.factor * Math.max(stepSeconds(place - 1), stepSeconds(place + 1));
  // On a train the odometer stands still over the steps beside this one too.
  const isCountedBeside = [place - 1, place + 1].some((at) => (odometer?.countedKm(at - 1, at) ?? 0) > 0);
  const isDenied =
    !Number.isNaN(turnedKm) && isCountedBeside && stepSeconds(place) <= Math.min(USUAL_STEP.seconds, usualSeconds);
  const isImpossible = isFast(fixes, from, to) && (hasJumped || isDenied);
  if (!isImpossible && Number.isNaN(turnedKm) && stepSeconds(place) < SILENCE_SECONDS) return undefined;
  return { place, from, to, jumpTo, isImpossible, isAfterRepeat: isRepeat(fixes, jumpTo - 1) };
}

function isDisplaced({ entry, exit, start, end }: Run, fixes: Fixes, kept: Fixes, odometer?: Odometer): boolean {
  const leaps = [entry, exit].filter((leap) => leap !== undefined);
  if (!leaps.some(({ isImpossible }) => isImpossible)) return false;
  const countedKm = odometer?.countedKm(entry ? start - 1 : start, exit ? end : end - 1) ?? Number.NaN;
  const isWitnessed = leaps.every(({ place }) => !Number.isNaN(odometer?.countedKm(place - 1, place) ?? Number.NaN));
  const elapsed = kept.seconds[end - 1] - kept.seconds[start];
  if (!isWitnessed && elapsed > UNWITNESSED.seconds) return false;
  const isSure = leaps.some(({ isImpossible, isAfterRepeat }) => isImpossible && !isAfterRepeat);
  const outKm = kmBetween(fixes, leaps[0].jumpTo - 1, leaps[0].jumpTo);

  if (entry === undefined || exit === undefined) {
    const stands = kmBetween(kept, start, end - 1) <= STOP_RADIUS_KM && countedKm < LEAST_KM + outKm / 2;
    if (isWitnessed) return (isSure || stands) && elapsed <= LONGEST_EDGE_SECONDS;
    return isSure && outKm >= UNWITNESSED.edgeKm && end - start < UNWITNESSED.edgeShare * kept.seconds.length;
  }
  let innerKm = 0;
  for (let place = start + 1; place < end; place++) innerKm += kmBetween(kept, place - 1, place);
  const unexplainedKm = isWitnessed ? Math.max(0, countedKm - innerKm) : 0;
  // A shuttle train through a tunnel also leaps there and back with a frozen receiver, but it is boarded both ways.
  const isDoubted = isSure || (isWitnessed && !leaps.every(({ isAfterRepeat }) => isAfterRepeat));
  return isDoubted && missKm(fixes, entry.jumpTo, exit.jumpTo) <= UNDONE_SHARE * outKm + unexplainedKm;
}

/** How far from its start a truck would end if it made only the steps to these two fixes. */
function missKm({ latMicrodegrees: lat, lonMicrodegrees: lon }: Fixes, out: number, back: number): number {
  const moved = (axis: Int32Array): number => axis[out] + axis[back] - axis[back - 1];
  return apartKm(lat[out - 1], lon[out - 1], moved(lat), moved(lon));
}
