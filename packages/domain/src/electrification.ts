import { type Fleet, fleetKm, truckKm } from './network.js';
import { type ChargingRule, chargersOf, completesRoute, INSTANT_CHARGING, TOLERANCE_KM } from './replay.js';

/** What a set of stations does for one fleet. */
export interface Electrification {
  readonly share: number;
  readonly electricKm: number;
  /** Every truck that completes its route. */
  readonly electricTrucks: readonly string[];
  /** The stations that one of those trucks visits, in rising order. */
  readonly sitesUsed: readonly number[];
}

/** Replays every truck of the fleet. This is the judge of all plans, and shares no code with the solver. */
export function electrification(
  fleet: Fleet,
  stations: readonly number[],
  rule: ChargingRule = INSTANT_CHARGING,
): Electrification {
  const chargers = chargersOf(fleet, stations);
  const electric = fleet.trucks.filter((truck) => completesRoute(truck, chargers, rule));
  const visited = new Set<number | null>();
  for (const truck of electric) for (const site of truck.route) visited.add(site);
  const electricKm = electric.reduce((sum, truck) => sum + truckKm(truck), 0);
  const totalKm = fleetKm(fleet);
  return {
    share: totalKm === 0 ? 0 : electricKm / totalKm,
    electricKm,
    electricTrucks: electric.map((truck) => truck.id),
    sitesUsed: stations.filter((site) => visited.has(site)).sort((a, b) => a - b),
  };
}

/** The electric km that meet a threshold. */
export function neededKm(fleet: Fleet, threshold: number): number {
  return Math.max(0, threshold * fleetKm(fleet) - TOLERANCE_KM);
}
