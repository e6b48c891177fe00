import { networkFleets, networks, type Queryable } from '@haulwatt/db';
import type { Position } from '@haulwatt/domain';
import { and, eq } from 'drizzle-orm';
import { routeBatches } from '../networks/stored-network.js';
import { baseSitesOf, type FleetPlaces, recordPlaces } from './record-places.js';

export const UNRECORDED = and(eq(networks.isReady, true), eq(networks.hasPlaces, false));

/** Release 0.1.0 recorded no places, so its networks get theirs from their maps and routes when first asked for. */
export async function recordOlderNetworks(db: Queryable): Promise<void> {
  if ((await db.$count(networks, UNRECORDED)) === 0) return;
  await db.transaction(async (tx) => {
    // Whoever comes second waits here, and then finds none left.
    const older = await tx
      .select({ id: networks.id, sites: networks.sites })
      .from(networks)
      .where(UNRECORDED)
      .orderBy(networks.createdAt, networks.id)
      .for('no key update');
    for (const { id, sites } of older) await recordPlaces(tx, id, sites, await storedPlaces(tx, id));
  });
}

async function storedPlaces(db: Queryable, networkId: string): Promise<FleetPlaces[]> {
  const { fleetId, stops, depotSites } = networkFleets;
  const fleets = await db
    .select({ fleetId, stops, depotSites })
    .from(networkFleets)
    .where(eq(networkFleets.networkId, networkId));
  const places: FleetPlaces[] = [];
  for (const fleet of fleets) {
    const bases: FleetPlaces['bases'][number][] = [];
    for await (const trucks of routeBatches(db, networkId, fleet.fleetId)) {
      bases.push(...baseSitesOf(trucks));
    }
    places.push({ ...fleet, stops: positionsOf(fleet.stops), bases, basesWithoutChargers: [] });
  }
  return places;
}

function positionsOf(points: readonly number[]): Position[] {
  return Array.from({ length: points.length / 3 }, (_, place) => ({
    lon: points[3 * place] ?? 0,
    lat: points[3 * place + 1] ?? 0,
  }));
}
