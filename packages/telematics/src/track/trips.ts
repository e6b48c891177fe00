import type { Fixes } from '@haulwatt/domain';
import type { Dropped } from '../dropped.js';
import type { Ledger } from './account.js';
import { apartKm, kmBetween } from './reach.js';
import { crossesSea } from './sea.js';
import { copyFix, emptyFixes, firstPassing, sliceFixes } from './select.js';
import { STOP_RADIUS_KM, STOP_SECONDS } from './stops.js';
import { NO_POSITION, TRIP_FIELDS, type Trip } from './truck-log.js';

/** Logbooks are kept by hand or to the minute, so one trip may seem to start a little before the last one ended. */
const OVERLAP_SECONDS = 300;
/** A row that states less than this, and ends where it began, tells of parking. */
const PARKED_METRES = 500;
/** A town's centre may be this far from the address that was meant. */
const PLACING_KM = 10;

export interface WithTrips {
  readonly fixes: Fixes;
  /** For each fix that ends a trip, the km of that trip. */
  readonly tripEnds: ReadonlyMap<number, number>;
  /** The fixes that a trip leads to or from by a step that no row of the logbook covers. */
  readonly links: ReadonlySet<number>;
  readonly dropped: Dropped;
  /** The trips that state fewer km than lie between their ends, and so count as straight lines. */
  readonly understated: number;
}

function compareTrips(a: Trip, b: Trip): number {
  return TRIP_FIELDS.reduce((order, field) => order || a[field] - b[field], 0);
}

/** Adds each trip as two fixes. Where GPS fixes cover a trip they know more than the logbook, and it is left out. */
export function withTrips(gps: Fixes, trips: readonly Trip[], ledger: Ledger): WithTrips {
  const tripEnds = new Map<number, number>();
  const links = new Set<number>();
  if (trips.length === 0) return { fixes: gps, tripEnds, links, dropped: {}, understated: 0 };
  const dropped = { repeated: 0, overlappingTrip: 0, noStart: 0 };
  const gpsCount = gps.seconds.length;
  const fixes = emptyFixes(gpsCount + 2 * trips.length);
  let [taken, length, freeAt, understated] = [0, 0, 0, 0];
  const takeUpTo = (end: number): void => {
    while (taken < end) copyFix(gps, taken++, fixes, length++);
  };
  const add = (seconds: number, lat: number, lon: number): void => {
    freeAt = Math.max(freeAt, seconds);
    fixes.seconds[length] = freeAt;
    fixes.latMicrodegrees[length] = lat;
    fixes.lonMicrodegrees[length++] = lon;
  };

  const sorted = trips.toSorted(compareTrips);
  for (const [index, trip] of sorted.entries()) {
    const next = firstPassing(taken, gpsCount, (fix) => gps.seconds[fix] > trip.startsAt);
    const isCovered = next < gpsCount && gps.seconds[next] < trip.endsAt;
    const overlap = freeAt - trip.startsAt;
    const isParked = isParking(trip);
    const yields = isParked && (sorted[index + 1]?.startsAt ?? trip.endsAt) < trip.endsAt - OVERLAP_SECONDS;
    const overlaps = isCovered || yields || overlap > Math.min(OVERLAP_SECONDS, (trip.endsAt - trip.startsAt) / 2);
    const statedKm = trip.metres / 1000;
    if ((index > 0 && compareTrips(sorted[index - 1], trip) === 0) || (overlaps && isParked)) dropped.repeated++;
    else if (overlaps && ledger.isOn('overlapping-trips', trip.startsAt)) {
      dropped.overlappingTrip++;
      ledger.add('overlapping-trips', -statedKm);
    } else {
      takeUpTo(next);
      // With the rule off, a trip takes the place of the GPS fixes that cover it.
      for (; taken < gpsCount && gps.seconds[taken] < trip.endsAt; taken++) dropped.repeated++;
      links.add(length);
      const hasStart = trip.startLatMicrodegrees !== NO_POSITION;
      if (hasStart) add(trip.startsAt, trip.startLatMicrodegrees, trip.startLonMicrodegrees);
      else if (length > 0) add(trip.startsAt, fixes.latMicrodegrees[length - 1], fixes.lonMicrodegrees[length - 1]);
      else {
        dropped.noStart++;
        ledger.add('unknown-start', -statedKm);
      }
      add(trip.endsAt, trip.endLatMicrodegrees, trip.endLonMicrodegrees);
      links.add(length);
      if (isParked || length === 1) continue;
      const lineKm = kmBetween(fixes, length - 2, length - 1);
      const isTooShort = statedKm === 0 ? lineKm > STOP_RADIUS_KM : statedKm < 0.8 * lineKm - PLACING_KM;
      // The wheels do stand still on a ferry.
      const isWrong =
        isTooShort && ledger.isOn('understated-trips', trip.startsAt) && !crossesSea(fixes, length - 2, length - 1);
      if (isWrong) {
        understated++;
        ledger.add('understated-trips', lineKm - statedKm);
      }
      tripEnds.set(length - 1, isWrong ? lineKm : statedKm);
    }
  }
  takeUpTo(gpsCount);
  for (const outside of [0, length]) links.delete(outside);
  return { fixes: sliceFixes(fixes, 0, length), tripEnds, links, dropped, understated };
}

function isParking(trip: Trip): boolean {
  const { startLatMicrodegrees: lat, startLonMicrodegrees: lon, metres } = trip;
  const isIdle = metres === 0 || (metres < PARKED_METRES && trip.endsAt - trip.startsAt >= STOP_SECONDS);
  return isIdle && apartKm(lat, lon, trip.endLatMicrodegrees, trip.endLonMicrodegrees) <= STOP_RADIUS_KM;
}
