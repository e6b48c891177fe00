import { listedSites, networkFleets, networkPlaces, networks, routes, type Transaction } from '@haulwatt/db';
import { and, eq, notInArray } from 'drizzle-orm';
import { siteIds } from './places.js';
import { plannedPlaces } from './sites-to-include.js';
import { loadNetwork } from './stored-network.js';

/**
 * Sites lie at real stops, so those that only an erased fleet visited still tell of its customers. This is the one
 * change that a network ever gets. Plans name sites by id, and only routes, bases and depots need numbering anew.
 */
export async function dropUnvisitedSites(tx: Transaction, networkId: string): Promise<void> {
  const { sites, fleets } = await loadNetwork(tx, networkId);
  const used = new Set<number | null>(fleets.flatMap((fleet) => fleet.depotSites));
  for (const { route, base = null } of fleets.flatMap((fleet) => fleet.trucks)) {
    for (const site of [...route, base]) used.add(site);
  }
  const listed = (await tx.select().from(listedSites)).map(siteIds());
  const pinned = new Set([...listed, ...(await plannedPlaces(tx)).map(({ id }) => id)]);

  const kept = [...sites.entries()].filter(([index, site]) => used.has(index) || pinned.has(site.id));
  const newIndex = new Map<number | null, number>(kept.map(([index], position) => [index, position]));
  await tx
    .update(networks)
    .set({ sites: kept.map(([, site]) => site) })
    .where(eq(networks.id, networkId));
  const keptIds = kept.map(([, site]) => site.id);
  await tx
    .delete(networkPlaces)
    .where(and(eq(networkPlaces.networkId, networkId), notInArray(networkPlaces.siteId, keptIds)));
  for (const { fleetId, depotSites, trucks } of fleets) {
    await tx
      .update(networkFleets)
      .set({ depotSites: depotSites.flatMap((site) => newIndex.get(site) ?? []) })
      .where(and(eq(networkFleets.networkId, networkId), eq(networkFleets.fleetId, fleetId)));
    for (const truck of trucks) {
      const route = truck.route.map((site) => newIndex.get(site) ?? null);
      const base = truck.base == null ? truck.base : newIndex.get(truck.base);
      await tx
        .update(routes)
        .set({ truck: { ...truck, route, base } })
        .where(and(eq(routes.networkId, networkId), eq(routes.fleetId, fleetId), eq(routes.truckName, truck.id)));
    }
  }
}
