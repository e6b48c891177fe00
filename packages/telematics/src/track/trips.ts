import type { Fixes } from '@haulwatt/domain';
import type { Dropped } from '../dropped.js';
import { TRIP_FIELDS, type Trip } from '../logs/truck-log.js';
import { copyFix, emptyFixes, firstPassing, sliceFixes } from './select.js';

/** Logbooks are kept by hand or to the minute, so one trip may seem to start a little before the last one ended. */
const OVERLAP_SECONDS = 300;

export interface WithTrips {
  readonly fixes: Fixes;
  /** For each fix that ends a trip, the km of that trip. */
  readonly tripEnds: ReadonlyMap<number, number>;
  readonly dropped: Dropped;
}

function compareTrips(a: Trip, b: Trip): number {
  return TRIP_FIELDS.reduce((order, field) => order || a[field] - b[field], 0);
}

/** Adds each trip as two fixes. Where GPS fixes cover a trip they know more than the logbook, and it is left out. */
export function withTrips(gps: Fixes, trips: readonly Trip[]): WithTrips {
  const tripEnds = new Map<number, number>();
  if (trips.length === 0) return { fixes: gps, tripEnds, dropped: {} };
  const dropped = { repeated: 0, overlappingTrip: 0 };
  const gpsCount = gps.seconds.length;
  const fixes = emptyFixes(gpsCount + 2 * trips.length);
  let [taken, length, freeAt] = [0, 0, 0];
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
    if (index > 0 && compareTrips(sorted[index - 1], trip) === 0) dropped.repeated++;
    else if (isCovered || overlap > Math.min(OVERLAP_SECONDS, (trip.endsAt - trip.startsAt) / 2)) {
      dropped.overlappingTrip++;
    } else {
      takeUpTo(next);
      add(trip.startsAt, trip.startLatMicrodegrees, trip.startLonMicrodegrees);
      tripEnds.set(length, trip.metres / 1000);
      add(trip.endsAt, trip.endLatMicrodegrees, trip.endLonMicrodegrees);
    }
  }
  takeUpTo(gpsCount);
  return { fixes: sliceFixes(fixes, 0, length), tripEnds, dropped };
}
