import { isRest, mapTrucks, type Network, type Truck } from '../network.js';

/** With fewer rests at a place, it may be a lay-by that the truck happened to come back to. */
export const RESTS_AT_A_BASE = 3;

/**
 * The base that the truck states, or else the site where it rests most often. Ties go to the lower index. A network that
 * is built for tours states every base. Stored plans on other networks depend on this count, so it must not change.
 */
export function baseOf(truck: Truck): number | null {
  if (truck.base !== undefined) return truck.base;
  const rests = new Map<number, number>();
  truck.route.forEach((site, visit) => {
    if (site !== null && isRest(truck, visit)) rests.set(site, (rests.get(site) ?? 0) + 1);
  });
  const [most] = [...rests].sort(([siteA, restsA], [siteB, restsB]) => restsB - restsA || siteA - siteB);
  return most !== undefined && most[1] >= RESTS_AT_A_BASE ? most[0] : null;
}

/** The network with every base stated, so that a part of a route keeps the base of the whole. */
export function withBases(network: Network): Network {
  return mapTrucks(network, (truck) => ({ ...truck, base: baseOf(truck) }));
}
