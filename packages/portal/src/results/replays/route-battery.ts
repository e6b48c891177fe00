import {
  type BatteryLevels,
  batteryLevels,
  type ChargingRule,
  completesRoute,
  driveTour,
  type Fleet,
  type ModelSettings,
  type Pool,
  poolsOf,
  TOLERANCE_KM,
  type TourRules,
  type Truck,
  tourSettingsOf,
} from '@haulwatt/domain';
import { roughKm, type ShownRoute } from '../../core/access/visible-routes.js';

interface Battery extends BatteryLevels {
  readonly completes: boolean;
}

/** Gives the base of a fleet's only truck, if the plan charges it there, and its battery along its route as that is shown. */
export function routeBattery(
  fleet: Fleet,
  truck: Truck,
  chargers: ReadonlySet<number>,
  request: ModelSettings,
): { readonly base: number | null; along(route: ShownRoute): Battery } {
  const rules = tourSettingsOf(request);
  const pool = rules && poolsOf(fleet)[0];
  return rules && pool
    ? { base: pool.base, along: (route) => batteryByTours(route, pool, chargers, rules) }
    : { base: null, along: (route) => batteryByTrucks(truck, route, chargers, request.charging) };
}

/** The verdict is that of the true route, and a moved station may not strand a truck that completes it. */
function batteryByTrucks(truck: Truck, route: ShownRoute, chargers: ReadonlySet<number>, rule: ChargingRule): Battery {
  const completes = completesRoute(truck, chargers, rule);
  const { onArrivalKm, onDepartureKm } = batteryLevels(route.truck, chargers, rule);
  const floored = (levels: readonly number[]): number[] => levels.map((km) => (completes ? Math.max(0, km) : km));
  return { completes, onArrivalKm: floored(onArrivalKm), onDepartureKm: floored(onDepartureKm) };
}

/** The range left at each visit, were an electric truck to drive every tour of a pool of this one truck, each from full. */
function batteryByTours(
  { truck, moved }: ShownRoute,
  pool: Pool,
  chargers: ReadonlySet<number>,
  rules: TourRules,
): Battery {
  const onArrivalKm = truck.route.map(() => pool.rangeKm);
  const onDepartureKm = [...onArrivalKm];
  let completes = true;
  for (const tour of pool.tours) {
    const { charges, isDrivable, runsFlat } = driveTour(tour, pool, chargers, rules);
    const isRough = charges.some(({ visit }) => moved.has(visit));
    const takenKm = new Map(
      charges.map(({ visit, freeKm, boughtKm }) => [visit, isRough ? roughKm(freeKm + boughtKm) : freeKm + boughtKm]),
    );
    completes &&= isDrivable;
    let leftKm = pool.rangeKm;
    onDepartureKm[tour.fromVisit] = leftKm;
    for (let visit = tour.fromVisit + 1; visit <= tour.toVisit; visit++) {
      leftKm -= truck.legKm[visit - 1] ?? 0;
      // A truck that buys just enough arrives empty, and neither rounding nor a moved station may strand it.
      if (Math.abs(leftKm) <= TOLERANCE_KM || (leftKm < 0 && runsFlat === undefined)) leftKm = 0;
      onArrivalKm[visit] = leftKm;
      leftKm = Math.min(pool.rangeKm, leftKm + (takenKm.get(visit) ?? 0));
      onDepartureKm[visit] = leftKm;
    }
  }
  return { onArrivalKm, onDepartureKm, completes };
}
