import { type Position, REST_MINUTES, type Stop, type Track } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { positionAt } from './degrees.js';
import { indexPositions } from './position-index.js';
import { PLACE_RADIUS_KM, placesOfStops, type StopPlace } from './stop-places.js';

/** Rests this near each other are in one yard: a terminal's parking rows may lie most of a km apart. */
export const YARD_KM = 1;
export const REST_SECONDS = REST_MINUTES * 60;

/** A longer drive between two stops is work, even if it never leaves the yard. */
const LONGEST_MOVE_KM = 3;
/** A refuse truck can spend a shift within one km, but it does not stand for this much of the time. */
const LEAST_STANDING_SHARE = 0.75;
/** A long weekend counts in full. Two weeks at a workshop count no more than that. */
const MOST_HOURS_OF_A_REST = 72;

/** A place where a truck rests. `stops` counts the rests. */
export interface RestPlace extends StopPlace {
  /** Their length together. Each rest counts for at most 72 hours. */
  readonly hours: number;
  /** The rests that are mostly one silence in the log. */
  readonly silentStops: number;
  /** The silent rests after which the log resumes in another yard, so that the truck may have stood anywhere. */
  readonly unplacedStops: number;
}

export function isInYard(yard: Position, position: Position): boolean {
  return kmBetween(yard, position) <= YARD_KM;
}

export function isRestStop(stop: Stop): boolean {
  return secondsOf(stop) >= REST_SECONDS;
}

function secondsOf({ arrivesAt, leavesAt }: Stop): number {
  return leavesAt - arrivesAt;
}

/** The truck's rests in time order. Stops with only moves within a yard between them are one rest, at the longest stop. */
export function restsOf(track: Track): Stop[] {
  const { stops } = track;
  const rests: Stop[] = [];
  for (let first = 0, last = 0; first < stops.length; first = ++last) {
    let longest = stops[first];
    let standingSeconds = secondsOf(longest);
    while (last + 1 < stops.length && isYardMove(track, longest, stops[last], stops[last + 1])) {
      const stop = stops[++last];
      standingSeconds += secondsOf(stop);
      if (secondsOf(stop) > secondsOf(longest)) longest = stop;
    }
    const [{ firstFix, arrivesAt }, { lastFix, leavesAt }] = [stops[first], stops[last]];
    if (leavesAt - arrivesAt < REST_SECONDS) continue;
    if (standingSeconds >= LEAST_STANDING_SHARE * (leavesAt - arrivesAt)) {
      rests.push({ lat: longest.lat, lon: longest.lon, firstFix, lastFix, arrivesAt, leavesAt });
    } else rests.push(...stops.slice(first, last + 1).filter(isRestStop));
  }
  return rests;
}

function isYardMove({ fixes, stepKm, breaks }: Track, yard: Position, from: Stop, to: Stop): boolean {
  if (!isInYard(yard, to) || breaks?.some(({ toFix }) => toFix > from.lastFix && toFix <= to.firstFix)) return false;
  let km = 0;
  for (let fix = from.lastFix + 1; fix <= to.firstFix; fix++) {
    km += stepKm[fix];
    if (km > LONGEST_MOVE_KM || (fix < to.firstFix && !isInYard(yard, positionAt(fixes, fix)))) return false;
  }
  return true;
}

/** The fix that ends the silence which takes up most of the rest, if there is such a silence. */
export function silenceOf({ fixes: { seconds } }: Track, rest: Stop): number | undefined {
  // That silence must span the middle of the rest.
  const middle = (rest.arrivesAt + rest.leavesAt) / 2;
  let [low, high] = [Math.max(1, rest.firstFix), Math.min(seconds.length - 1, rest.lastFix + 1)];
  while (low < high) {
    const fix = (low + high) >>> 1;
    if (seconds[fix] < middle) low = fix + 1;
    else high = fix;
  }
  const silentSeconds = Math.min(seconds[low], rest.leavesAt) - Math.max(seconds[low - 1], rest.arrivesAt);
  return silentSeconds > secondsOf(rest) / 2 ? low : undefined;
}

/** Whether the silence that ends at this fix began in another yard. */
export function resumesElsewhere({ fixes }: Track, toFix: number): boolean {
  return !isInYard(positionAt(fixes, toFix - 1), positionAt(fixes, toFix));
}

/** Where a truck rests, the place with the most rests first. */
export function restPlaces(track: Track, rests: readonly Stop[] = restsOf(track)): RestPlace[] {
  const places = placesOfStops(rests).map((place) => ({ ...place, hours: 0, silentStops: 0, unplacedStops: 0 }));
  const within = indexPositions(places);
  for (const rest of rests) {
    const [place] = within(rest, 2 * PLACE_RADIUS_KM)
      .map((index) => places[index])
      .sort((a, b) => kmBetween(a, rest) - kmBetween(b, rest));
    const toFix = silenceOf(track, rest);
    place.hours += Math.min(MOST_HOURS_OF_A_REST, secondsOf(rest) / 3600);
    if (toFix !== undefined) place.silentStops++;
    if (toFix !== undefined && resumesElsewhere(track, toFix)) place.unplacedStops++;
  }
  return places;
}

export type RestTotals = Omit<RestPlace, keyof Position>;

export function totalOf(places: readonly RestTotals[]): RestTotals {
  const total = { stops: 0, hours: 0, silentStops: 0, unplacedStops: 0 };
  for (const place of places) {
    total.stops += place.stops;
    total.hours += place.hours;
    total.silentStops += place.silentStops;
    total.unplacedStops += place.unplacedStops;
  }
  return total;
}

export function restsIn(yard: Position, places: readonly RestPlace[]): RestTotals {
  return totalOf(places.filter((place) => isInYard(yard, place)));
}

export function isMostlyUnplaced({ stops, unplacedStops }: RestTotals): boolean {
  return unplacedStops > stops / 2;
}

/**
 * For each truck of a fleet, whether its log seems to be kept only in service. A bus may end one day and start the next
 * at the same terminus, or be logged for one day only, so the rest of the fleet counts as evidence too.
 */
export function loggedInService(placesOfTrucks: readonly (readonly RestPlace[])[]): boolean[] {
  const totals = placesOfTrucks.map(totalOf);
  const isFleetInService = isMostlyUnplaced(totalOf(totals));
  return totals.map((own) => (isFleetInService ? own.silentStops >= own.stops / 2 : isMostlyUnplaced(own)));
}
