import {
  chargersOf,
  completesRoute,
  electrification,
  neededKm,
  type PhaseFleet,
  TOLERANCE_KM,
  truckKm,
} from '@haulwatt/domain';
import { counted, someOf } from '@haulwatt/domain/wording';
import { pauseIfDue } from '../portfolio/pause.js';
import type { Instance } from './instance.js';

/** What the stations do for each fleet, by the replay in the domain package, which shares no code with the methods. */
export async function replayFleets(
  { network, request }: Instance,
  sites: readonly number[],
  thresholds: readonly number[],
): Promise<PhaseFleet[]> {
  const fleets: PhaseFleet[] = [];
  for (const [index, fleet] of network.fleets.entries()) {
    const replayed = electrification(fleet, sites, request.charging);
    const kept = request.electricTrucks[index] ?? [];
    const lost = fleet.trucks.find(({ id }) => kept.includes(id) && !replayed.electricTrucks.includes(id));
    if (lost !== undefined)
      throw new Error(`The replay strands truck "${lost.id}", which the solver had kept electric.`);
    fleets.push({ name: fleet.name, threshold: thresholds[index], ...replayed });
    await pauseIfDue();
  }
  return fleets;
}

/** Far below the replay's own tolerance, and far above what the order of a sum can change. */
const SUMMING_ERROR_KM = 1e-7;

export function meetsThresholds({ network }: Instance, fleets: readonly PhaseFleet[]): boolean {
  return fleets.every(
    ({ electricKm, threshold }, index) => electricKm + SUMMING_ERROR_KM >= neededKm(network.fleets[index], threshold),
  );
}

/** What a reader should know about the input. */
export function inputWarnings({ network, request, standing }: Instance): string[] {
  return network.fleets.flatMap((fleet, index) => {
    const kept = request.electricTrucks[index] ?? [];
    const chargers = chargersOf(fleet, standing);
    const idsWhere = (test: (truck: (typeof fleet.trucks)[number]) => boolean): string[] =>
      fleet.trucks.filter(test).map(({ id }) => id);
    const groups: [ids: string[], what: string][] = [
      [
        idsWhere((truck) => truckKm(truck) <= truck.rangeKm + TOLERANCE_KM),
        'whose whole log fits in one battery, which counts as electric but proves nothing',
      ],
      [
        idsWhere((truck) => kept.includes(truck.id) && !completesRoute(truck, chargers, request.charging)),
        'that went electric earlier and would run flat with the standing stations, so the plan builds for them again',
      ],
      [kept.filter((id) => fleet.trucks.every((truck) => truck.id !== id)), 'given as electric but not in the network'],
    ];
    return groups
      .filter(([ids]) => ids.length > 0)
      .map(([ids, what]) => `Fleet "${fleet.name}" has ${counted(ids.length, 'truck')} ${what}: ${someOf(ids)}.`);
  });
}
