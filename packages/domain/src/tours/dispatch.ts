import type { Fleet } from '../network.js';
import { chargersOf } from '../replay.js';
import { type DispatchedPool, dieselReason, drivenTour, spareDiesels } from './dispatched-pool.js';
import { driveTour, readyAt } from './drive-tour.js';
import { dispatchMixed, type MixedFleet } from './mixed/mixed-dispatch.js';
import { electricCountOf, mixedPoolsOf, type Pool, poolsOf } from './pools.js';
import { bestRosters } from './rosters.js';
import type { TourRules } from './settings.js';

export interface DispatchRules extends TourRules {
  /** Set in a plan for savings, where the electric trucks of a pool can be of several types. */
  readonly mixed?: MixedFleet;
}

/** The fleet's pools under these rules. */
export function poolsUnder(fleet: Fleet, { mixed }: Pick<DispatchRules, 'mixed'>): readonly Pool[] {
  return mixed === undefined ? poolsOf(fleet) : mixedPoolsOf(fleet);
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

/** Dispatches one of the fleet's pools, or other tours of the same trucks, by the rule that the plan has. */
export function dispatchNamed(
  fleet: Fleet,
  pool: Pool,
  chargers: ReadonlySet<number>,
  electricTrucks: readonly string[],
  rules: DispatchRules,
): DispatchedPool {
  const { mixed } = rules;
  return mixed === undefined
    ? dispatchPool(pool, chargers, electricCountOf(pool, electricTrucks), rules)
    : dispatchMixed(fleet, pool, chargers, electricTrucks, { ...rules, mixed });
}

/** Every pool of the fleet. `electricTrucks` counts as `electricCountOf` says. */
export function dispatch(
  fleet: Fleet,
  stations: readonly number[],
  electricTrucks: readonly string[],
  rules: DispatchRules,
): DispatchedPool[] {
  const chargers = chargersOf(fleet, stations);
  return poolsUnder(fleet, rules).map((pool) => {
    if (rules.mixed !== undefined || electricCountOf(pool, electricTrucks) > 0) {
      return dispatchNamed(fleet, pool, chargers, electricTrucks, rules);
    }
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
