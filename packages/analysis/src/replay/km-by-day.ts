import { batteryLevels, type ChargingRule, TOLERANCE_KM, type Truck, truckKm } from '@haulwatt/domain';
import { type WallClock, workingDays } from '../routes/route-days.js';

/** One way of sharing the days so far between the electric truck and a diesel. */
interface Roster {
  readonly leftKm: number;
  readonly electricKm: number;
}

/**
 * The most km that the truck can drive when whole days may go to a diesel.
 * It keeps its charge over a day that it sits out, and gains none.
 */
export function kmByDay(truck: Truck, chargers: ReadonlySet<number>, rule: ChargingRule, clock: WallClock): number {
  let rosters: Roster[] = [{ leftKm: truck.rangeKm, electricKm: 0 }];
  for (const day of workingDays(truck, clock)) {
    const dayKm = truckKm(day);
    const driven = rosters.flatMap(({ leftKm, electricKm }) => {
      const { onArrivalKm } = batteryLevels(day, chargers, rule, leftKm);
      if (onArrivalKm.some((km) => km < -TOLERANCE_KM)) return [];
      return [{ leftKm: onArrivalKm.at(-1) ?? leftKm, electricKm: electricKm + dayKm }];
    });
    rosters = worthKeeping([...rosters, ...driven]);
  }
  return rosters[0]?.electricKm ?? 0;
}

/** Most km first. One with fewer km stays only for a whole km more of charge, which bounds their number by the range. */
function worthKeeping(rosters: Roster[]): Roster[] {
  const kept: Roster[] = [];
  for (const roster of rosters.sort((a, b) => b.electricKm - a.electricKm || b.leftKm - a.leftKm)) {
    const previous = kept.at(-1);
    if (previous === undefined || roster.leftKm >= previous.leftKm + 1) kept.push(roster);
  }
  return kept;
}
