import { fleets, networkFleets, networks, type Queryable, routes, type StoredSite } from '@haulwatt/db';
import { type Fleet, NETWORK_FORMAT_VERSION, type Network, type Truck } from '@haulwatt/domain';
import { and, eq, gt, inArray, type SQL, sql } from 'drizzle-orm';
import { found } from '../../core/access/refusals.js';
import { statement } from '../../core/lookups/statement.js';

/** Few enough that parsing and replaying them holds the thread for milliseconds. */
const ROUTES_PER_BATCH = 10;

export interface FleetHead {
  readonly fleetId: string;
  readonly operatorId: string;
  readonly name: string;
  readonly km: number;
  readonly ceiling: number;
  readonly depotSites: readonly number[];
}

/** A network less its routes. */
export interface NetworkHead extends Omit<Network, 'sites' | 'fleets'> {
  readonly id: string;
  readonly sites: readonly StoredSite[];
  readonly fleets: readonly FleetHead[];
}

export interface StoredNetwork extends NetworkHead {
  readonly fleets: readonly (FleetHead & Fleet)[];
}

const networkById = statement('network_by_id', (db) =>
  db
    .select({ sites: networks.sites, synthetic: networks.synthetic, recipe: networks.recipe })
    .from(networks)
    .where(eq(networks.id, sql.placeholder('id'))),
);

/** @param whichFleets A condition on `networkFleets`. */
export async function loadHead(db: Queryable, id: string, whichFleets?: SQL): Promise<NetworkHead> {
  const [row] = await networkById(db).execute({ id });
  const { sites, synthetic, recipe } = found(row, 'network');
  const { fleetId, km, ceiling, depotSites } = networkFleets;
  const heads = await db
    .select({ fleetId, km, ceiling, depotSites, name: fleets.name, operatorId: fleets.operatorId })
    .from(networkFleets)
    .innerJoin(fleets, eq(fleets.id, fleetId))
    .where(and(eq(networkFleets.networkId, id), whichFleets))
    .orderBy(networkFleets.position);
  return { id, formatVersion: NETWORK_FORMAT_VERSION, synthetic, timeZone: recipe.timeZone, sites, fleets: heads };
}

/** A fleet's trucks in order, a few at a time, so that whoever serves requests can go on between them. */
export async function* routeBatches(
  db: Queryable,
  networkId: string,
  fleetId: string,
  names?: readonly string[],
): AsyncGenerator<Truck[]> {
  const wanted = and(
    eq(routes.networkId, networkId),
    eq(routes.fleetId, fleetId),
    names && inArray(routes.truckName, [...names]),
  );
  for (let last: number | undefined = -1; last !== undefined; ) {
    const rows: { position: number; truck: Truck }[] = await db
      .select({ position: routes.position, truck: routes.truck })
      .from(routes)
      .where(and(wanted, gt(routes.position, last)))
      .orderBy(routes.position)
      .limit(ROUTES_PER_BATCH);
    if (rows.length > 0) yield rows.map(({ truck }) => truck);
    last = rows[ROUTES_PER_BATCH - 1]?.position;
  }
}

export async function loadNetwork(db: Queryable, id: string): Promise<StoredNetwork> {
  const head = await loadHead(db, id);
  const whole: StoredNetwork['fleets'][number][] = [];
  for (const fleet of head.fleets) {
    const trucks: Truck[] = [];
    for await (const batch of routeBatches(db, id, fleet.fleetId)) trucks.push(...batch);
    whole.push({ ...fleet, trucks });
  }
  return { ...head, fleets: whole };
}
