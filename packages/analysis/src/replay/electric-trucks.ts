import { type ChargingRule, chargersOf, completesRoute, type Fleet, type Truck } from '@haulwatt/domain';

/** By trucks: those that complete their routes. */
export function electricTrucksOf(fleet: Fleet, stations: readonly number[], rule: ChargingRule): Truck[] {
  const chargers = chargersOf(fleet, stations);
  return fleet.trucks.filter((truck) => completesRoute(truck, chargers, rule));
}
