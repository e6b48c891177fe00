import type { Network } from '@haulwatt/domain';

export interface CommonSite {
  readonly site: number;
  /** Their names, in the network's order. */
  readonly fleets: readonly string[];
}

/** The sites that the trucks of two or more fleets visit: where one station could serve several. */
export function commonSites(network: Network): CommonSite[] {
  const visitors = network.sites.map(() => new Set<string>());
  for (const fleet of network.fleets) {
    for (const truck of fleet.trucks) for (const site of truck.route) if (site !== null) visitors[site].add(fleet.name);
  }
  return visitors.flatMap((fleets, site) => (fleets.size > 1 ? [{ site, fleets: [...fleets] }] : []));
}
