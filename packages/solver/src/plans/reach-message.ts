import { type BlockedTruck, type Fleet, fleetKm, neededKm, type Shortfall } from '@haulwatt/domain';
import { counted, percent, someOf } from '@haulwatt/domain/wording';
import type { Instance } from './instance.js';
import { percentAtMost, placeName, siteName } from './wording.js';

const TRUCKS_SHOWN = 3;

/** Says which fleet falls short and by how much, which trucks and legs are to blame, and what would help. */
export function outOfReachMessage(instance: Instance, shortfall: Shortfall, reachable: readonly number[]): string {
  const { fleet: name, phase, threshold, ceiling, blockedTrucks } = shortfall;
  const fleet = instance.network.fleets.find((other) => other.name === name) ?? { name, trucks: [] };
  const lackingKm = neededKm(fleet, threshold) - ceiling * fleetKm(fleet);
  const lead =
    lackingKm > 0
      ? `Fleet "${name}" cannot reach ${percent(threshold)} in phase ${phase + 1}: with a station on every allowed ` +
        `site, its highest share is ${percentAtMost(ceiling)}, as ${counted(blockedTrucks.length, 'truck')} would run flat.`
      : `Fleet "${name}" cannot keep its electric trucks in phase ${phase + 1}: with a station on every allowed site, ` +
        `${someOf(blockedTrucks.map(({ id }) => id))} would still run flat.`;
  // The trucks that ask least are the cheapest way to the threshold.
  const nearestFirst = blockedTrucks.toSorted((a, b) => a.neededRangeKm - b.neededRangeKm);
  let wonKm = 0;
  const last = nearestFirst.findIndex(({ km }) => {
    wonKm += km;
    return lackingKm > 0 && wonKm >= lackingKm;
  });
  const enough = last < 0 ? nearestFirst : nearestFirst.slice(0, last + 1);
  const rangeKm = Math.ceil(enough[enough.length - 1].neededRangeKm - 1e-7);
  const shown = enough.slice(-TRUCKS_SHOWN).reverse();
  const more = blockedTrucks.length - shown.length;
  return [
    lead,
    ...shown.map((blocked) => `  ${blame(instance, fleet, blocked, reachable)}`),
    ...(more > 0 ? [`  ${counted(more, 'more truck')} ${more === 1 ? 'has' : 'have'} such a stretch.`] : []),
    `  A range of ${rangeKm} km for ${someOf(enough.map(({ id }) => id))} would bring this within reach.`,
  ].join('\n');
}

function blame(instance: Instance, fleet: Fleet, blocked: BlockedTruck, reachable: readonly number[]): string {
  const { network, request } = instance;
  const { from, to, km } = blocked.stretch;
  const { route } = fleet.trucks.find(({ id }) => id === blocked.id) ?? { route: [] };
  const place = (visit: number): string => placeName(network, { route }, visit);
  const isBarred = (site: number): boolean => !reachable.includes(site) && !fleet.depotSites?.includes(site);
  const barred = [...new Set(route.slice(from + 1, to))].filter((site) => site !== null).filter(isBarred);
  const remedy =
    barred.length > 0
      ? `allowing ${someOf(
          barred.map((site) => siteName(network, site)),
          2,
        )} would help`
      : request.charging.kind === 'timed'
        ? 'more power, longer stops or a site at another of its stops would help'
        : 'a candidate site between the two would help';
  const margin = request.rangeMargin > 0 ? ` less a margin of ${percent(request.rangeMargin)}` : '';
  return (
    `Truck ${blocked.id} drives ${shortKm(km)} km from ${place(from)} to ${place(to)} on a range of ` +
    `${shortKm(blocked.rangeKm)} km${margin}; ${remedy}.`
  );
}

function shortKm(km: number): number {
  return Number(km.toFixed(1));
}
