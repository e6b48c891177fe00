import {
  batteryLevels,
  type ChargingRule,
  chargersOf,
  completesRoute,
  fleetKm,
  type Network,
  type Phase,
  TOLERANCE_KM,
  type Truck,
  truckKm,
  wallClock,
} from '@haulwatt/domain';
import { type WallClock, workingDays } from '../routes/route-days.js';
import { fraction, sum } from '../routes/sum.js';

/** What the trucks that a plan made electric achieve on other days, or in other weather. */
export interface Delivery {
  readonly name: string;
  readonly threshold: number;
  readonly promisedShare: number;
  /** Counting only the trucks that complete everything. */
  readonly strictShare: number;
  /** Counting each day that they complete, while a diesel covers the others. */
  readonly byDayShare: number;
  readonly promisedTruckCount: number;
  readonly strictTruckCount: number;
}

export interface CheckedPhase {
  readonly stations: number;
  readonly status: Phase['status'];
  readonly fleets: readonly Delivery[];
}

/** Replays a phase's stations and electric trucks on another network of the same sites and fleets. */
export function checkPhase(phase: Phase, network: Network, rule: ChargingRule): CheckedPhase {
  const clock = wallClock(network.timeZone);
  const fleets = phase.fleets.map((promise): Delivery => {
    const fleet = network.fleets.find(({ name }) => name === promise.name);
    if (fleet === undefined) throw new RangeError(`The network has no fleet "${promise.name}".`);
    const chargers = chargersOf(fleet, phase.sites);
    const promised = fleet.trucks.filter((truck) => promise.electricTrucks.includes(truck.id));
    const failing = promised.filter((truck) => !completesRoute(truck, chargers, rule));
    const strictKm = sum(promised, (truck) => (failing.includes(truck) ? 0 : truckKm(truck)));
    const savedKm = sum(failing, (truck) => kmByDay(truck, chargers, rule, clock));
    return {
      name: promise.name,
      threshold: promise.threshold,
      promisedShare: promise.share,
      strictShare: fraction(strictKm, fleetKm(fleet)),
      byDayShare: fraction(strictKm + savedKm, fleetKm(fleet)),
      promisedTruckCount: promise.electricTrucks.length,
      strictTruckCount: promised.length - failing.length,
    };
  });
  return { stations: phase.sites.length, status: phase.status, fleets };
}

/** One way of sharing the days so far between the electric truck and a diesel. */
interface Roster {
  readonly leftKm: number;
  readonly electricKm: number;
}

/**
 * The most km that the truck can drive when whole days may go to a diesel.
 * It keeps its charge over a day that it sits out, and gains none.
 */
function kmByDay(truck: Truck, chargers: ReadonlySet<number>, rule: ChargingRule, clock: WallClock): number {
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
