import {
  type ChargingRule,
  chargersOf,
  completesRoute,
  type Fleet,
  fleetKm,
  INSTANT_CHARGING,
  type Truck,
  truckKm,
} from '@haulwatt/domain';
import { fraction, sum } from '../routes/sum.js';

interface Loss {
  readonly shareLost: number;
  readonly kmLost: number;
  readonly trucksLost: readonly string[];
}

/** What a fleet keeps and loses while some stations are closed. */
export interface Outage extends Loss {
  readonly share: number;
  readonly electricTruckCount: number;
}

/** What a fleet would lose were this station alone closed. */
export interface StationDependency extends Loss {
  readonly site: number;
  /** By the fleet's electric trucks. */
  readonly visits: number;
}

export function electricTrucksOf(fleet: Fleet, stations: readonly number[], rule: ChargingRule): Truck[] {
  const chargers = chargersOf(fleet, stations);
  return fleet.trucks.filter((truck) => completesRoute(truck, chargers, rule));
}

export function outage(
  fleet: Fleet,
  stations: readonly number[],
  closed: readonly number[],
  rule: ChargingRule = INSTANT_CHARGING,
): Outage {
  const electric = electricTrucksOf(fleet, stations, rule);
  const open = stations.filter((site) => !closed.includes(site));
  const kept = electricTrucksOf({ ...fleet, trucks: electric }, open, rule);
  const totalKm = fleetKm(fleet);
  return {
    share: fraction(sum(kept, truckKm), totalKm),
    electricTruckCount: kept.length,
    ...lossOf(
      electric.filter((truck) => !kept.includes(truck)),
      totalKm,
    ),
  };
}

/** One entry for each station, in the order given. */
export function dependency(
  fleet: Fleet,
  stations: readonly number[],
  rule: ChargingRule = INSTANT_CHARGING,
): StationDependency[] {
  const electric = electricTrucksOf(fleet, stations, rule);
  const totalKm = fleetKm(fleet);
  return stations.map((site) => {
    const visitors = electric.filter((truck) => truck.route.includes(site));
    const others = chargersOf(
      fleet,
      stations.filter((other) => other !== site),
    );
    return {
      site,
      visits: sum(visitors, (truck) => truck.route.filter((visited) => visited === site).length),
      ...lossOf(
        visitors.filter((truck) => !completesRoute(truck, others, rule)),
        totalKm,
      ),
    };
  });
}

function lossOf(lost: readonly Truck[], totalKm: number): Loss {
  const kmLost = sum(lost, truckKm);
  return { shareLost: fraction(kmLost, totalKm), kmLost, trucksLost: lost.map((truck) => truck.id) };
}
