import { type FleetReplay, replayFleet, replayTours } from './fleet-replay.js';
import { type Fleet, fleetKm } from './network.js';
import { type ChargingRule, INSTANT_CHARGING, TOLERANCE_KM } from './replay.js';
import { type PhasePool, phasePool } from './tours/phase-pool.js';
import type { TourRules } from './tours/settings.js';

/** What a set of stations does for one fleet. */
export interface Electrification {
  readonly share: number;
  readonly electricKm: number;
  /** Every truck that completes its route. */
  readonly electricTrucks: readonly string[];
  /** The stations that one of those trucks visits, in rising order. */
  readonly sitesUsed: readonly number[];
}

/** `electricTrucks` names the first trucks of each pool, as many as it has electric ones. */
export interface TourElectrification extends Electrification {
  readonly pools: readonly PhasePool[];
}

/** Replays every truck of the fleet on its own route. */
export function electrification(
  fleet: Fleet,
  stations: readonly number[],
  rule: ChargingRule = INSTANT_CHARGING,
): Electrification {
  return electrificationOf(replayFleet(fleet, stations, rule));
}

/** What stations and electric trucks do for a fleet in a plan by tours. */
export function tourElectrification(
  fleet: Fleet,
  stations: readonly number[],
  electricTrucks: readonly string[],
  rules: TourRules,
): TourElectrification {
  const replay = replayTours(fleet, stations, { ...rules, electricTrucks });
  return { ...electrificationOf(replay), pools: replay.dispatched.map(phasePool) };
}

export function electrificationOf({ stations, pools, share, electricKm }: FleetReplay): Electrification {
  const visited = new Set<number | null | undefined>();
  for (const { truck, fromVisit, toVisit } of pools.flatMap(({ pieces }) => pieces)) {
    for (let visit = fromVisit; visit <= toVisit; visit++) visited.add(truck.route[visit]);
  }
  const electric = pools.flatMap(({ trucks, electricTrucks }) => trucks.slice(0, electricTrucks.length));
  return {
    share,
    electricKm,
    electricTrucks: electric.map(({ id }) => id),
    sitesUsed: stations.filter((site) => visited.has(site)).sort((a, b) => a - b),
  };
}

/** The electric km that meet a threshold. */
export function neededKm(fleet: Fleet, threshold: number): number {
  return Math.max(0, threshold * fleetKm(fleet) - TOLERANCE_KM);
}
