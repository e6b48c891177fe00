import type { Network, PhaseFleet, PhasePool } from '@haulwatt/domain';
import { figure, someOf } from '@haulwatt/domain/wording';
import { siteLabel } from '../terminal/format.js';

// What a plan by tours adds to a report. For a plan by trucks, each of these is empty.

export function spareDieselsHeader(fleets: readonly PhaseFleet[] = []): string[] {
  return fleets.some(({ pools }) => pools !== undefined) ? ['Spare diesels'] : [];
}

export function spareDiesels({ pools }: PhaseFleet): number[] {
  return pools === undefined ? [] : [pools.reduce((sum, pool) => sum + pool.spareDieselCount, 0)];
}

/** A line for each fleet that gains electric trucks on the phase before. */
export function trucksToBuy(
  network: Network,
  fleets: readonly PhaseFleet[],
  before: readonly PhaseFleet[] = [],
): string[] {
  return fleets.flatMap(({ name, pools = [] }, fleet) => {
    const gained = pools
      .map((pool, index) => ({
        pool,
        count: pool.electricTruckCount - (before[fleet]?.pools?.[index]?.electricTruckCount ?? 0),
      }))
      .filter(({ count }) => count > 0);
    const places = [...new Set(gained.map(({ pool }) => pool.base))].map((base) => {
      const here = gained.filter(({ pool }) => pool.base === base);
      if (base === null) return `with no depot, ${someOf(here.flatMap(({ pool }) => pool.trucks))}`;
      return `at ${siteLabel(network, base)}, ${someOf(
        here.map(({ pool, count }) => kindOf(pool, count)),
        here.length,
      )}`;
    });
    return places.length === 0 ? [] : [`  Trucks for ${name}: ${places.join('; ')}`];
  });
}

function kindOf({ rangeKm, name, rosterTypes }: PhasePool, count: number): string {
  return `${count} of ${rosterTypes?.at(-1) ?? `${figure(rangeKm)} km`}${name === undefined ? '' : ` (${name})`}`;
}
