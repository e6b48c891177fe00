import { type Truck, truckKm } from './network.js';
import { batteryLevels, type ChargingRule, TOLERANCE_KM } from './replay.js';

/** One way of sharing the days so far between the electric truck and a diesel. */
interface Roster {
  readonly leftKm: number;
  readonly electricKm: number;
}

/**
 * The most km that a truck can drive of these working days, when whole days may go to a diesel.
 * It keeps its charge over a day that it sits out, and gains none.
 */
export function kmByDay(
  rangeKm: number,
  days: readonly Truck[],
  chargers: ReadonlySet<number>,
  rule: ChargingRule,
): number {
  let rosters: Roster[] = [{ leftKm: rangeKm, electricKm: 0 }];
  for (const day of days) {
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
