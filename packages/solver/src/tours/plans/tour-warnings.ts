import { missingDepotWarnings } from '@haulwatt/domain';
import { counted, someOf } from '@haulwatt/domain/wording';
import type { Instance } from '../../plans/instance.js';

/** What a reader should know about a request by tours. */
export function tourWarnings({ network, request }: Instance): string[] {
  const warnings = network.fleets.flatMap((fleet, index) => {
    const gone = (request.electricTrucks[index] ?? []).filter((id) => fleet.trucks.every((truck) => truck.id !== id));
    const lacking = `Fleet "${fleet.name}" has ${counted(gone.length, 'truck')} given as electric but not in the network: ${someOf(gone)}.`;
    return [...missingDepotWarnings(fleet), ...(gone.length > 0 ? [lacking] : [])];
  });
  if (request.charging.kind === 'timed') {
    warnings.push(
      'Timed charging is a rule of the trucks model, and was left aside: by tours, charging always takes time.',
    );
  }
  if (request.preferTraffic) warnings.push('Preferring traffic is an option of the trucks model, and was left aside.');
  return warnings;
}
