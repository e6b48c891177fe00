import {
  type BlockedTruck,
  chargersOf,
  completesRoute,
  type Fleet,
  fleetKm,
  hardestStretch,
  neededKm,
  OutOfReachError,
  type Shortfall,
  truckKm,
} from '@haulwatt/domain';
import { pauseIfDue } from '../portfolio/pause.js';
import type { Instance } from './instance.js';
import { outOfReachMessage } from './reach-message.js';

/** The most that a fleet can reach, with a station on every allowed site. */
export interface Ceiling {
  readonly fleet: string;
  readonly ceiling: number;
  /** The trucks that no plan can electrify, most km first. By tours: those with tours that no plan makes drivable. */
  readonly blockedTrucks: readonly BlockedTruck[];
}

export function ceilingOf({ request }: Instance, fleet: Fleet, sites: readonly number[]): Ceiling {
  const chargers = chargersOf(fleet, sites);
  const blocked = fleet.trucks.filter((truck) => !completesRoute(truck, chargers, request.charging));
  const reachableKm = fleetKm({ ...fleet, trucks: fleet.trucks.filter((truck) => !blocked.includes(truck)) });
  const blockedTrucks = blocked.map((truck): BlockedTruck => {
    const { stretch, neededRangeKm } = hardestStretch(truck, chargers, request.charging);
    // Ranges are told as the user gave them, before the margin.
    const usable = 1 - request.rangeMargin;
    return {
      id: truck.id,
      km: truckKm(truck),
      rangeKm: truck.rangeKm / usable,
      stretch,
      neededRangeKm: neededRangeKm / usable,
    };
  });
  return {
    fleet: fleet.name,
    ceiling: reachableKm === 0 ? 0 : reachableKm / fleetKm(fleet),
    blockedTrucks: blockedTrucks.sort((a, b) => b.km - a.km),
  };
}

/** A phase, and the sites that could be stations in it. */
export interface Prospect {
  readonly phase: number;
  readonly thresholds: readonly number[];
  readonly sites: readonly number[];
}

/** Refuses thresholds that no plan can meet, and electric trucks that no plan can keep. */
export async function checkReach(instance: Instance, prospects: readonly Prospect[]): Promise<void> {
  const shortfalls: Shortfall[] = [];
  for (const [index, fleet] of instance.network.fleets.entries()) {
    const kept = instance.request.electricTrucks[index] ?? [];
    let known: { readonly sites: string; readonly ceiling: Ceiling } | undefined;
    for (const { phase, thresholds, sites } of prospects) {
      if (known?.sites !== sites.join()) known = { sites: sites.join(), ceiling: ceilingOf(instance, fleet, sites) };
      await pauseIfDue();
      const { ceiling, blockedTrucks } = known.ceiling;
      const tooHigh = ceiling * fleetKm(fleet) < neededKm(fleet, thresholds[index]);
      const toBlame = tooHigh ? blockedTrucks : blockedTrucks.filter(({ id }) => kept.includes(id));
      if (toBlame.length === 0) continue;
      shortfalls.push({ fleet: fleet.name, phase, threshold: thresholds[index], ceiling, blockedTrucks: toBlame });
      break;
    }
  }
  if (shortfalls.length === 0) return;
  const sitesIn = (phase: number): readonly number[] => prospects.find((p) => p.phase === phase)?.sites ?? [];
  const message = shortfalls.map((shortfall) => outOfReachMessage(instance, shortfall, sitesIn(shortfall.phase)));
  throw new OutOfReachError(message.join('\n'), shortfalls);
}
