import { firstFrom } from '../../lists.js';
import type { Vehicle } from '../dispatched-pool.js';
import type { Pool } from '../pools.js';
import { readyAtAs } from './vehicle.js';

/**
 * A pool's tours in the order of their starts, as flat arrays. A peak is a moment at which a largest set of tours is
 * under way. Diesels can run short only at a peak.
 */
export interface Timetable {
  /** The trucks of the pool, electric or not. */
  readonly size: number;
  /** A tour is under way from this peak up to, but not including, its `endPeak`. */
  readonly firstPeak: Int32Array;
  readonly endPeak: Int32Array;
  /** For each peak, the number of tours that are under way. */
  readonly underWay: Int32Array;
}

export function timetableOf({ trucks, tours }: Pool): Timetable {
  const ends = Float64Array.from(tours, ({ endsAt }) => endsAt).sort();
  const moments: number[] = [];
  const underWay: number[] = [];
  let ended = 0;
  tours.forEach(({ startsAt }, tour) => {
    while ((ends[ended] ?? Number.POSITIVE_INFINITY) <= startsAt) ended++;
    const nextStartsAt = tours[tour + 1]?.startsAt ?? Number.POSITIVE_INFINITY;
    if (nextStartsAt < (ends[ended] ?? Number.POSITIVE_INFINITY)) return;
    moments.push(startsAt);
    underWay.push(tour + 1 - ended);
  });
  return {
    size: trucks.length,
    firstPeak: Int32Array.from(tours, ({ startsAt }) => firstFrom(moments, startsAt)),
    endPeak: Int32Array.from(tours, ({ endsAt }) => firstFrom(moments, endsAt)),
    underWay: Int32Array.from(underWay),
  };
}

/** For each tour, the first later tour that this vehicle is ready for after it. It is the number of tours if none is. */
export function nextTours({ base, tours }: Pool, vehicle: Vehicle): Int32Array {
  const starts = tours.map(({ startsAt }) => startsAt);
  return Int32Array.from(tours, (tour, index) =>
    Math.max(index + 1, firstFrom(starts, readyAtAs(tour, base, vehicle))),
  );
}
