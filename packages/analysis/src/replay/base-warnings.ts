import { baseOf, type Network, type Plan } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';

/** By tours, a truck with no base is held to all of its log, as by trucks, and one new customer can undo it. */
export function baseWarnings(network: Network, { phases, request }: Pick<Plan, 'phases' | 'request'>): string[] {
  if (request.model !== 'tours') return [];
  return network.fleets.flatMap(({ name, trucks }, fleet) => {
    const electric = phases.at(-1)?.fleets[fleet]?.electricTrucks ?? [];
    const roaming = trucks.filter((truck) => electric.includes(truck.id) && baseOf(truck) === null).length;
    if (roaming === 0) return [];
    return [
      `The promise to fleet "${name}" may not hold on other weeks: it rests on ${counted(roaming, 'electric truck')} with no base, fitted to the logged route alone. Longer logs, or bases in the truck list, would help.`,
    ];
  });
}
