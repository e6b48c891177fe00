import { kmByDay } from './km-by-day.js';
import { type Fleet, type Truck, truckKm } from './network.js';
import { type ChargingRule, completesRoute } from './replay.js';
import { type DispatchRules, dispatchNamed } from './tours/dispatch.js';
import { mostAtOnce, type RosteredPool } from './tours/dispatched-pool.js';
import { driveAgain } from './tours/mixed/vehicle.js';

/** A part of a logged route that is driven electrically: a tour, or by trucks the whole route. */
export interface ElectricPiece {
  readonly truck: Truck;
  readonly fromVisit: number;
  readonly toVisit: number;
  /** The first visit to count as this piece's own. A tour starts with the last visit of the tour before it. */
  readonly firstOwnVisit: number;
}

/** What some trucks that can stand in for each other drive electrically. By trucks, each truck is a pool of its own. */
export interface ReplayedPool {
  readonly trucks: readonly Truck[];
  readonly electricTrucks: readonly Truck[];
  /** How many of the electric trucks it takes to drive the pieces. Rosters spread their tours over all of them. */
  readonly trucksAtWork: number;
  readonly pieces: readonly ElectricPiece[];
  readonly electricKm: number;
  readonly spareDieselCount: number;
  /** Replays the pool with only some of its chargers open, and counts the pieces that can no longer be driven. */
  withOnly(open: ReadonlySet<number>): { readonly after: ReplayedPool; readonly piecesLost: number };
  /** The further km that would be electric if a diesel took over each working day on which a route fails. */
  kmSavedByDay(daysOf: (truck: Truck) => readonly Truck[]): number;
}

/** The truck is electric if it completes its whole route. The route needs no times. */
export function replayTruck(
  truck: Truck,
  chargers: ReadonlySet<number>,
  rule: ChargingRule,
  isElectric: boolean = completesRoute(truck, chargers, rule),
): ReplayedPool {
  const electricTrucks = isElectric ? [truck] : [];
  const replayed: ReplayedPool = {
    trucks: [truck],
    electricTrucks,
    trucksAtWork: electricTrucks.length,
    pieces: isElectric ? [{ truck, fromVisit: 0, toVisit: truck.route.length - 1, firstOwnVisit: 0 }] : [],
    electricKm: isElectric ? truckKm(truck) : 0,
    spareDieselCount: 0,
    withOnly(open) {
      if (!isElectric || completesRoute(truck, open, rule)) return { after: replayed, piecesLost: 0 };
      return { after: replayTruck(truck, open, rule, false), piecesLost: 1 };
    },
    kmSavedByDay: (daysOf) => (isElectric ? 0 : kmByDay(truck.rangeKm, daysOf(truck), chargers, rule)),
  };
  return replayed;
}

/** With fewer chargers, the same electric trucks get the best of the tours that are left. */
export function replayRosters(
  fleet: Fleet,
  rostered: RosteredPool,
  named: ReadonlySet<string>,
  rules: DispatchRules,
): ReplayedPool {
  const { pool, rosters, electricKm, spareDieselCount } = rostered;
  const tours = rosters.flat();
  const replayed: ReplayedPool = {
    trucks: pool.trucks,
    electricTrucks: pool.trucks.filter(({ id }) => named.has(id)),
    trucksAtWork: mostAtOnce(
      tours.map(({ startsAt, readyAt }) => ({ startsAt, endsAt: Math.max(readyAt, startsAt + 1) })),
    ),
    pieces: tours.map(({ truck, fromVisit, toVisit }) => ({ truck, fromVisit, toVisit, firstOwnVisit: fromVisit + 1 })),
    electricKm,
    spareDieselCount,
    withOnly(open) {
      const piecesLost = tours.filter((tour) => !driveAgain(tour, pool, open, rules).isDrivable).length;
      // Rosters that can still be driven are still the best.
      if (piecesLost === 0) return { after: replayed, piecesLost };
      const again = dispatchNamed(fleet, pool, open, [...named], rules);
      return { after: replayRosters(fleet, again, named, rules), piecesLost };
    },
    // Diesels already drive every tour that fails.
    kmSavedByDay: () => 0,
  };
  return replayed;
}
