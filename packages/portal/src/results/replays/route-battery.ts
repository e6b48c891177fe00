import {
  type BatteryLevels,
  baseOf,
  batteryLevels,
  type ChargingRule,
  chargersOf,
  completesRoute,
  type DrivenTour,
  electricTruckOf,
  type Fleet,
  type ModelSettings,
  replayFleet,
  replayRuleOf,
  TOLERANCE_KM,
  type Truck,
} from '@haulwatt/domain';
import { roughKm, type ShownRoute } from '../../core/access/visible-routes.js';

interface Battery extends BatteryLevels {
  readonly completes: boolean;
}

interface RouteBattery {
  /** The truck's base, if the plan charges it there. */
  readonly base: number | null;
  readonly rangeKm: number;
  /** The battery along the route as that is shown. */
  along(route: ShownRoute): Battery;
}

/** The battery of a fleet's only truck. `assigned` are its tours as a solved phase by tours has shared them out. */
export function routeBattery(
  fleet: Fleet,
  truck: Truck,
  stations: readonly number[],
  request: ModelSettings,
  assigned?: readonly DrivenTour[],
): RouteBattery {
  const rule = replayRuleOf(request, { electricTrucks: [], pools: [] });
  if (rule.kind !== 'tours') {
    const chargers = chargersOf(fleet, stations);
    return { base: null, rangeKm: truck.rangeKm, along: (route) => batteryByTrucks(truck, route, chargers, rule) };
  }
  const tours = assigned ?? replayFleet(fleet, stations, rule).dispatched?.[0]?.dieselTours ?? [];
  const ranges = tours.map((tour) => electricTruckOf(tour).rangeKm);
  return {
    base: baseOf(truck),
    rangeKm: ranges.length === 0 ? truck.rangeKm : Math.max(...ranges),
    along: (route) => batteryByTours(route, tours, ranges[0] ?? truck.rangeKm),
  };
}

/** The verdict is that of the true route, and a moved station may not strand a truck that completes it. */
function batteryByTrucks(truck: Truck, route: ShownRoute, chargers: ReadonlySet<number>, rule: ChargingRule): Battery {
  const completes = completesRoute(truck, chargers, rule);
  const { onArrivalKm, onDepartureKm } = batteryLevels(route.truck, chargers, rule);
  const floored = (levels: readonly number[]): number[] => levels.map((km) => (completes ? Math.max(0, km) : km));
  return { completes, onArrivalKm: floored(onArrivalKm), onDepartureKm: floored(onDepartureKm) };
}

/** The range left at each visit, were an electric truck to drive every one of these tours, each from full. */
function batteryByTours({ truck, moved }: ShownRoute, tours: readonly DrivenTour[], firstRangeKm: number): Battery {
  const onArrivalKm = truck.route.map(() => firstRangeKm);
  const onDepartureKm = [...onArrivalKm];
  let completes = true;
  for (const tour of tours) {
    const { charges, isDrivable, runsFlat } = tour.drive;
    const { rangeKm } = electricTruckOf(tour);
    const isRough = charges.some(({ visit }) => moved.has(visit));
    const takenKm = new Map(
      charges.map(({ visit, freeKm, boughtKm }) => [visit, isRough ? roughKm(freeKm + boughtKm) : freeKm + boughtKm]),
    );
    completes &&= isDrivable;
    let leftKm = rangeKm;
    onDepartureKm[tour.fromVisit] = leftKm;
    for (let visit = tour.fromVisit + 1; visit <= tour.toVisit; visit++) {
      leftKm -= truck.legKm[visit - 1] ?? 0;
      // A truck that buys just enough arrives empty, and neither rounding nor a moved station may strand it.
      if (Math.abs(leftKm) <= TOLERANCE_KM || (leftKm < 0 && runsFlat === undefined)) leftKm = 0;
      onArrivalKm[visit] = leftKm;
      leftKm = Math.min(rangeKm, leftKm + (takenKm.get(visit) ?? 0));
      onDepartureKm[visit] = leftKm;
    }
  }
  return { onArrivalKm, onDepartureKm, completes };
}
