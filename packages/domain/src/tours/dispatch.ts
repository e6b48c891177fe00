import type { Fleet } from '../network.js';
import { chargersOf } from '../replay.js';
import { driveTour, readyAt, type TourDrive } from './drive-tour.js';
import { electricCountOf, type Pool, poolsOf } from './pools.js';
import { bestRosters, type Duty } from './rosters.js';
import type { TourRules } from './settings.js';
import type { Tour } from './tour.js';

/** A tour, and how an electric truck would fare on it. */
export interface DrivenTour extends Tour, Duty {
  readonly drive: TourDrive;
}

/** The first that applies: the tour's own faults come before the lack of a truck. */
export type DieselReason = 'runsFlat' | 'takesTooLong' | 'noElectricTruck' | 'electricTrucksBusy';

export interface DispatchedPool {
  readonly pool: Pool;
  /** For each electric truck, its tours in time order. */
  readonly rosters: readonly (readonly DrivenTour[])[];
  readonly dieselTours: readonly (DrivenTour & { readonly reason: DieselReason })[];
  readonly electricKm: number;
  /** The diesels that the busiest moment takes beyond those left in the pool. */
  readonly spareDieselCount: number;
}

export type RosteredPool = Omit<DispatchedPool, 'dieselTours'>;

/** A pool as a plan states it. */
export interface PhasePool {
  readonly base: number | null;
  readonly rangeKm: number;
  readonly name?: string;
  readonly trucks: readonly string[];
  readonly electricTruckCount: number;
  readonly spareDieselCount: number;
  /** The name of each electric truck's type, in the order of `roster`. Plans of release 0.2.0 have none. */
  readonly rosterTypes?: readonly string[];
  /** For each electric truck, its tours in time order. `truck` is the one whose log holds the tour. */
  readonly roster: readonly (readonly {
    readonly truck: string;
    readonly fromVisit: number;
    readonly toVisit: number;
  }[])[];
}

/** Gives the pool's electric trucks the drivable tours that make the most km, and the diesels the rest. */
export function dispatchPool(
  pool: Pool,
  chargers: ReadonlySet<number>,
  electricCount: number,
  rules: TourRules,
): DispatchedPool {
  const tours = pool.tours.map((tour) =>
    drivenTour(tour, readyAt(tour, pool, rules), driveTour(tour, pool, chargers, rules)),
  );
  const rosters = bestRosters(
    tours.filter(({ drive }) => drive.isDrivable),
    electricCount,
  );
  const rostered = new Set(rosters.flat());
  const dieselTours = tours
    .filter((tour) => !rostered.has(tour))
    .map((tour) => Object.assign(tour, { reason: dieselReason(tour.drive, electricCount) }));
  return {
    pool,
    rosters,
    dieselTours,
    electricKm: [...rostered].reduce((sum, { km }) => sum + km, 0),
    spareDieselCount: spareDiesels(pool, dieselTours, electricCount),
  };
}

function spareDiesels(pool: Pool, dieselTours: readonly Tour[], electricCount: number): number {
  return Math.max(0, mostAtOnce(dieselTours) - (pool.trucks.length - electricCount));
}

/** Field by field, since spreading a tour takes longer than driving it. */
function drivenTour(tour: Tour, readyAt: number, drive: TourDrive): DrivenTour {
  const { truck, fromVisit, toVisit, km, startsAt, endsAt, workingDays, legalBreaks } = tour;
  return { truck, fromVisit, toVisit, km, startsAt, endsAt, workingDays, legalBreaks, readyAt, drive };
}

/** Every pool of the fleet. `electricTrucks` counts as `electricCountOf` says. */
export function dispatch(
  fleet: Fleet,
  stations: readonly number[],
  electricTrucks: readonly string[],
  rules: TourRules,
): DispatchedPool[] {
  const chargers = chargersOf(fleet, stations);
  return poolsOf(fleet).map((pool) => {
    const electricCount = electricCountOf(pool, electricTrucks);
    if (electricCount > 0) return dispatchPool(pool, chargers, electricCount, rules);
    let driven: DispatchedPool | undefined;
    return {
      pool,
      rosters: [],
      // Most callers never ask why tours stay on diesel, so a pool of diesels alone is driven only when one does.
      get dieselTours() {
        driven ??= dispatchPool(pool, chargers, 0, rules);
        return driven.dieselTours;
      },
      electricKm: 0,
      spareDieselCount: spareDiesels(pool, pool.tours, 0),
    };
  });
}

export function phasePool({ pool, rosters, spareDieselCount }: RosteredPool): PhasePool {
  return {
    base: pool.base,
    rangeKm: pool.rangeKm,
    ...(pool.name !== undefined && { name: pool.name }),
    trucks: pool.trucks.map(({ id }) => id),
    electricTruckCount: rosters.length,
    spareDieselCount,
    roster: rosters.map((tours) =>
      tours.map(({ truck, fromVisit, toVisit }) => ({ truck: truck.id, fromVisit, toVisit })),
    ),
  };
}

export function dieselReason({ isDrivable, runsFlat }: TourDrive, electricCount: number): DieselReason {
  if (!isDrivable) return runsFlat === undefined ? 'takesTooLong' : 'runsFlat';
  return electricCount === 0 ? 'noElectricTruck' : 'electricTrucksBusy';
}

export function mostAtOnce(spans: readonly Pick<Tour, 'startsAt' | 'endsAt'>[]): number {
  const starts = new Float64Array(spans.map(({ startsAt }) => startsAt)).sort();
  const ends = new Float64Array(spans.map(({ endsAt }) => endsAt)).sort();
  let ended = 0;
  let most = 0;
  starts.forEach((startsAt, index) => {
    while ((ends[ended] ?? Number.POSITIVE_INFINITY) <= startsAt) ended++;
    most = Math.max(most, index + 1 - ended);
  });
  return most;
}
