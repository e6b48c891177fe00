import { type Database, networkFleets, networks, trucks } from '@haulwatt/db';
import { desc, eq, sql } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import type { Portal } from '../../core/portal.js';
import { askThread } from '../../core/request-threads/run-in-thread.js';
import type { FleetStops } from '../networks/read-network-map.js';

/** By fleet id. Screens ask again at every change, and the answer holds for as long as the logs are the same. */
const drawn = new Map<string, { readonly logs: string; readonly points: Promise<number[]> }>();

/** Where each of the caller's fleets stops: as its newest network has it, and before it is in any, by its latest logs. */
export async function listOwnStops({ db }: Portal, actor: Actor): Promise<FleetStops[]> {
  const { fleetId, stops } = networkFleets;
  const stored = await db
    .selectDistinctOn([fleetId], { fleetId, points: stops })
    .from(networkFleets)
    .innerJoin(networks, eq(networks.id, networkFleets.networkId))
    .where(ofOwnFleet(actor, fleetId))
    .orderBy(fleetId, desc(networks.createdAt));
  const logged = await db
    .select({ fleetId: trucks.fleetId, logs: sql<string>`concat(sum(${trucks.fixCount}), max(${trucks.lastFixAt}))` })
    .from(trucks)
    .where(ofOwnFleet(actor, trucks.fleetId))
    .groupBy(trucks.fleetId)
    .orderBy(trucks.fleetId);
  for (const fleet of stored) drawn.delete(fleet.fleetId);
  const unbuilt = logged.filter((fleet) => !stored.some((other) => other.fleetId === fleet.fleetId));
  return [...stored, ...(await Promise.all(unbuilt.map((fleet) => fromLogs(db, fleet.fleetId, fleet.logs))))];
}

async function fromLogs(db: Database, fleetId: string, logs: string): Promise<FleetStops> {
  const known = drawn.get(fleetId);
  const points = known?.logs === logs ? known.points : askThread<number[]>(db, 'latestStops', { fleetId });
  drawn.set(fleetId, { logs, points });
  try {
    return { fleetId, points: await points };
  } catch (error) {
    drawn.delete(fleetId);
    throw error;
  }
}
