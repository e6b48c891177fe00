import type { Crossing, Fixes } from '@haulwatt/domain';
import { isSea } from '../places/land.js';
import type { Signals } from './gather.js';
import type { Odometer } from './odometer.js';
import { kmBetween } from './reach.js';
import { WAKING_KM } from './rests.js';
import { crossesSea, OPEN_WATER_KM } from './sea.js';
import { indexesBetween, positionOf } from './select.js';
import { isMostlyOn, isOffBetween, offSpells, placeOfTime } from './switch.js';
import { SHIP_KMH, type Stretch, voyagesIn } from './voyages.js';
import { followsDriving, NO_SWITCH, WALKING_KMH, WATCHED_SECONDS } from './witness.js';

/** A truck's fixes with the km of each step, as far as the stops alone tell, and what its instruments say. */
export interface Course {
  readonly fixes: Fixes;
  readonly stepKm: Float32Array;
  readonly signals: Signals;
  readonly odometer: Odometer | undefined;
  /** The fix after each silence. */
  readonly silences: readonly number[];
  /** The steps of a logbook's trips, whose km are stated. */
  readonly trips: ReadonlyMap<number, number>;
}

const LEAST_KM = 3;
/** A ship or a train makes for its goal, whereas a truck with a broken sensor goes about its rounds. */
const STRAIGHTNESS = 0.6;
/** Fewer steps may all be between reports that were made while standing. */
const WATCHED_STEPS = 3;

/** The ways on which a ferry or a train carried the truck, in order. */
export function crossingsOf(course: Course): Crossing[] {
  const crossings = crossingsBy(course);
  if (crossings.length === 0) return crossings;
  const { fixes, signals } = course;
  const disputed = crossings.map(({ firstFix, lastFix }): Stretch => [firstFix, lastFix]);
  const [engine, motion] = [signals.engine, signals.motion].map((sensor) =>
    sensor.onAt.length === 0 || followsDriving(sensor, signals, fixes, disputed) ? sensor : NO_SWITCH,
  );
  if (engine === signals.engine && motion === signals.motion) return crossings;
  return crossingsBy({ ...course, signals: { ...signals, engine, motion } });
}

function crossingsBy(course: Course): Crossing[] {
  const { fixes, stepKm, odometer } = course;
  const { seconds } = fixes;
  const byInstruments = [...engineOffStretches(course), ...(odometer?.standstills() ?? [])]
    .filter(([first, last]) => first < last && kmBetween(fixes, first, last) >= LEAST_KM)
    .map((stretch) => moving(course, stretch))
    .filter((stretch) => isCarried(course, stretch));
  const bySea = [...voyagesIn(fixes, stepKm).map((stretch) => moving(course, stretch)), ...seaLeaps(course)].filter(
    (stretch) => !isDriven(course, stretch),
  );

  const joined: [number, number][] = [];
  for (const [first, last] of [...byInstruments, ...bySea].sort(([a], [b]) => a - b)) {
    const before = joined.at(-1);
    if (before !== undefined && first <= before[1]) before[1] = Math.max(before[1], last);
    else joined.push([first, last]);
  }
  return joined.map(([firstFix, lastFix]) => ({
    firstFix,
    lastFix,
    startsAt: seconds[firstFix],
    endsAt: seconds[lastFix],
    km: pathKm(stepKm, [firstFix, lastFix]) || kmBetween(fixes, firstFix, lastFix),
  }));
}

/** The km that still count as driven in long spells with the engine off: a train that nothing else gave away, or a fault. */
export function engineOffKm(course: Course): number {
  return engineOffStretches(course).reduce((sum, [first, last]) => {
    if (last - first < WATCHED_STEPS || kmBetween(course.fixes, first, last) < WAKING_KM) return sum;
    const steps = course.stepKm.subarray(first + 1, last + 1).filter((km) => km > 0);
    return steps.length < WATCHED_STEPS ? sum : sum + pathKm(course.stepKm, [first, last]);
  }, 0);
}

function engineOffStretches({ fixes: { seconds }, signals }: Course): Stretch[] {
  return offSpells(signals.engine).map(([from, to]) => [placeOfTime(seconds, from), placeOfTime(seconds, to + 1) - 1]);
}

function pathKm(stepKm: Float32Array, [first, last]: Stretch): number {
  return stepKm.subarray(first + 1, last + 1).reduce((sum, km) => sum + km, 0);
}

/** Less the standing at its ends. */
function moving({ stepKm }: Course, stretch: Stretch): Stretch {
  let [first, last] = stretch;
  while (first < last && stepKm[first + 1] === 0) first++;
  while (first < last && stepKm[last] === 0) last--;
  return [first, last];
}

/** The silent steps that lead over the sea. Of a logbook's trips, only one that states next to no km can be such. */
function seaLeaps({ fixes, stepKm, silences, trips }: Course): Stretch[] {
  return silences
    .filter((fix) => (trips.has(fix) ? stepKm[fix] < LEAST_KM : stepKm[fix] >= OPEN_WATER_KM))
    .map((fix): Stretch => [fix - 1, fix])
    .filter((stretch) => crossesSea(fixes, ...stretch));
}

/** What overrules the map. Some trackers work their odometer out from positions, so the engine comes first. */
function isDriven({ fixes, stepKm, signals: { engine }, odometer }: Course, stretch: Stretch): boolean {
  const [from, to] = stretch.map((fix) => fixes.seconds[fix]);
  if (stretch[1] - stretch[0] >= WATCHED_STEPS && isOffBetween(engine, from + (to - from) / 4, to - (to - from) / 4))
    return false;
  const turnedKm = odometer?.turnedKm(...stretch) ?? Number.NaN;
  return Number.isNaN(turnedKm) ? isMostlyOn(engine, from, to) : turnedKm > pathKm(stepKm, stretch) / 2;
}

/** Any one instrument may be broken, so it takes two of them, or one and the way that the truck moved. */
function isCarried(course: Course, stretch: Stretch): boolean {
  const { fixes, stepKm, signals, odometer, trips } = course;
  const [first, last] = stretch;
  const { seconds } = fixes;
  const km = pathKm(stepKm, stretch);
  const lineKm = kmBetween(fixes, first, last);
  const turnedKm = odometer?.turnedKm(first, last) ?? Number.NaN;
  if (km < LEAST_KM || lineKm < STRAIGHTNESS * km || turnedKm > km / 2) return false;

  let [watchedSteps, watchedKm, fastKm] = [0, 0, 0];
  for (let fix = first + 1; fix <= last; fix++) {
    if (trips.has(fix)) return false;
    const elapsed = seconds[fix] - seconds[fix - 1];
    if (3600 * stepKm[fix] > SHIP_KMH * elapsed) fastKm += stepKm[fix];
    if (3600 * stepKm[fix] < WALKING_KMH * elapsed || elapsed > WATCHED_SECONDS) continue;
    watchedSteps++;
    watchedKm += stepKm[fix];
  }
  const isWatched = watchedSteps >= WATCHED_STEPS && watchedKm > km / 2;
  // A tracker that wakes down the road has not counted those km, if it does the counting itself.
  if (!isWatched && lineKm <= WAKING_KM) return false;

  const [from, to] = [seconds[first + 1], seconds[last - 1]];
  const [engineOff, standing] = [signals.engine, signals.motion].map((it) => isWatched && isOffBetween(it, from, to));
  const isStill = !Number.isNaN(turnedKm);
  if (Number(engineOff) + Number(standing) + Number(isStill) >= 2) return true;
  const hasBoarded = stepKm[first] === 0 && (last + 1 === stepKm.length || stepKm[last + 1] === 0);
  const isShipLike = fastKm < km / 10 && lineKm > 0.9 * km;
  if (engineOff) {
    // A speed above 0 may be the ship's, as the receiver measures it. Inland it is far more likely the truck's own.
    const hasSpeed = placeOfTime(signals.motion.onAt, from) < placeOfTime(signals.motion.onAt, to + 1);
    const isAtSea = (): boolean => indexesBetween(first + 1, last).some((fix) => isSea(positionOf(fixes, fix)));
    return hasBoarded && isShipLike && (!hasSpeed || isAtSea());
  }
  if (!isStill || !odometer?.risesAfter(last) || isMostlyOn(signals.engine, seconds[first], seconds[last]))
    return false;
  return hasBoarded || isShipLike;
}
