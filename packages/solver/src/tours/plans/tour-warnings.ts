import { baseOf, type Fleet, fleetKm, isRest, RESTS_AT_A_BASE, type Truck, truckKm } from '@haulwatt/domain';
import { counted, figure, someOf } from '@haulwatt/domain/wording';
import type { Instance } from '../../plans/instance.js';

/** What a reader should know about a request by tours. */
export function tourWarnings({ network, request }: Instance): string[] {
  const warnings = network.fleets.flatMap((fleet, index) => {
    const gone = (request.electricTrucks[index] ?? []).filter((id) => fleet.trucks.every((truck) => truck.id !== id));
    const lacking = `Fleet "${fleet.name}" has ${counted(gone.length, 'truck')} given as electric but not in the network: ${someOf(gone)}.`;
    return [...baselessWarning(fleet), ...(gone.length > 0 ? [lacking] : [])];
  });
  if (request.charging.kind === 'timed') {
    warnings.push(
      'Timed charging is a rule of the trucks model, and was left aside: by tours, charging always takes time.',
    );
  }
  if (request.preferTraffic) warnings.push('Preferring traffic is an option of the trucks model, and was left aside.');
  return warnings;
}

function baselessWarning(fleet: Fleet): string[] {
  const baseless = fleet.trucks.filter((truck) => baseOf(truck) === null && truckKm(truck) > 0);
  if (baseless.length === 0) return [];
  const part = figure((100 * fleetKm({ ...fleet, trucks: baseless })) / fleetKm(fleet));
  const who = fleet.trucks.every((truck) => baseOf(truck) === null)
    ? 'no truck with a base'
    : `${counted(baseless.length, 'truck')} with no base, driving ${part}% of its km (${someOf(
        baseless.map(({ id }) => id),
        3,
      )})`;
  const remedy = baseless.some(restsAwayFromSites)
    ? 'If they rest at a yard that is no site, build the network again for tours; or name their bases in a truck list.'
    : `A base is a site with ${RESTS_AT_A_BASE} rests of 4 hours or more that can have chargers: give longer logs, or name the bases in a truck list.`;
  return [
    `Fleet "${fleet.name}" has ${who}. Such a truck has no charger at home and counts only if it can drive its whole ` +
      `log, so the promised share may not hold on other weeks. ${remedy}`,
  ];
}

function restsAwayFromSites(truck: Truck): boolean {
  const rests = truck.route.filter((site, visit) => site === null && isRest(truck, visit));
  return truck.base === undefined && rests.length >= RESTS_AT_A_BASE;
}
