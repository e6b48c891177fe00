import { firstFrom } from '../../lists.js';
import { truckKm } from '../../network.js';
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
  /** A large pool is also divided into teams, which are far quicker to roster one by one. */
  readonly teams?: readonly Team[];
}

/** Some of a pool's trucks, with the tours that they logged. */
export interface Team {
  readonly timetable: Timetable;
  /** The pool's index of each of these tours. */
  readonly tours: Int32Array;
  /** For each index of the pool's tours, the team's first tour from there on. */
  readonly firstFrom: Int32Array;
}

const LARGEST_TEAM = 40;
const TEAM_SIZE = 24;

export function timetableOf(pool: Pool): Timetable {
  const whole = peaksOf(pool);
  if (whole.size <= LARGEST_TEAM) return whole;
  // Dealing the trucks in the order of their km gives every team the same kinds of work.
  const count = Math.ceil(whole.size / TEAM_SIZE);
  const byKm = pool.trucks.map((truck) => ({ truck, km: truckKm(truck) })).sort((a, b) => a.km - b.km);
  const teams = Array.from({ length: count }, (_, team): Team => {
    const trucks = byKm.filter((_, place) => place % count === team).map(({ truck }) => truck);
    const indexes = pool.tours.flatMap(({ truck }, tour) => (trucks.includes(truck) ? [tour] : []));
    return {
      timetable: peaksOf({ trucks, tours: indexes.flatMap((tour) => pool.tours[tour] ?? []) }),
      tours: Int32Array.from(indexes),
      firstFrom: Int32Array.from({ length: pool.tours.length + 1 }, (_, tour) => firstFrom(indexes, tour)),
    };
  });
  return { ...whole, teams };
}

function peaksOf({ trucks, tours }: Pick<Pool, 'trucks' | 'tours'>): Timetable {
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
