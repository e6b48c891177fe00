import { networkFleets, networks, type SiteVisits, type StoredTrafficLine } from '@haulwatt/db';
import { chargingOf, type Position, type SiteCharging } from '@haulwatt/domain';
import { and, type SQL } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ifAdmin, ofOwnFleet, visibleNetwork } from '../../core/access/visibility.js';
import { groupBy, type Reader } from '../../core/lookups/lookup.js';
import { placeView } from '../own-places/read-claims.js';

export interface SiteTraffic extends SiteVisits {
  readonly fleetId: string;
  readonly isDepot: boolean;
}

export interface NetworkSite extends Position {
  readonly id: string;
  readonly name: string;
  readonly status: 'candidate' | 'existing' | 'banned';
  readonly costEur: number | null;
  readonly charging: SiteCharging | null;
  readonly fleets: readonly SiteTraffic[];
}

export interface FleetStops {
  readonly fleetId: string;
  readonly points: readonly number[];
}

export interface TrafficLine {
  readonly fleetId: string;
  readonly path: readonly number[];
  readonly passes: number;
  readonly electricPasses: readonly number[];
}

export type PassCounter = (line: StoredTrafficLine) => number;

function ownFleetsOf(actor: Actor, networkId: string): SQL | undefined {
  return and(hasId(networkFleets.networkId, networkId), ofOwnFleet(actor, networkFleets.fleetId));
}

/** With `common`, the sites that several of the visible fleets visit. */
export async function listNetworkSites(
  { db }: Reader,
  actor: Actor,
  { networkId, common }: { networkId: string; common?: boolean | null },
): Promise<NetworkSite[]> {
  const [network] = await db
    .select({ sites: networks.sites })
    .from(networks)
    .where(and(hasId(networks.id, networkId), visibleNetwork(actor)));
  const sites = network?.sites ?? [];
  const { fleetId, siteVisits, depotSites } = networkFleets;
  const own = await db
    .select({ fleetId, siteVisits, depotSites })
    .from(networkFleets)
    .where(ownFleetsOf(actor, networkId))
    .orderBy(networkFleets.position);
  const visitors = groupBy(
    own.flatMap((fleet) => {
      const depots = new Set(fleet.depotSites.map((index) => sites[index]?.id));
      return fleet.siteVisits.map((site) => ({ ...site, fleetId: fleet.fleetId, isDepot: depots.has(site.siteId) }));
    }),
    (visitor) => visitor.siteId,
  );
  const view = await placeView(db, actor, sites);
  return sites
    .filter((site) => view.seesCandidate(site))
    .map(({ id, name, lat, lon, status, costEur, ...stated }): NetworkSite => {
      const shown = { status: status ?? 'candidate', costEur: ifAdmin(actor, costEur) ?? null } as const;
      return {
        id,
        name,
        lat,
        lon,
        ...shown,
        charging: ifAdmin(actor, chargingOf(stated)),
        fleets: visitors.get(id) ?? [],
      };
    })
    .filter((site) => !common || site.fleets.filter(({ visits }) => visits > 0).length > 1);
}

export function listStops({ db }: Reader, actor: Actor, { networkId }: { networkId: string }): Promise<FleetStops[]> {
  return db
    .select({ fleetId: networkFleets.fleetId, points: networkFleets.stops })
    .from(networkFleets)
    .where(ownFleetsOf(actor, networkId))
    .orderBy(networkFleets.position);
}

/** @param countersOf For a fleet, what counts the electric passes of a line in each phase. */
export async function listTraffic(
  { db }: Reader,
  actor: Actor,
  { networkId }: { networkId: string },
  countersOf: (fleetId: string) => readonly PassCounter[] = () => [],
): Promise<TrafficLine[]> {
  const own = await db
    .select({ fleetId: networkFleets.fleetId, traffic: networkFleets.traffic })
    .from(networkFleets)
    .where(ownFleetsOf(actor, networkId))
    .orderBy(networkFleets.position);
  return own.flatMap(({ fleetId, traffic }) => {
    const counters = countersOf(fleetId);
    return traffic.map(({ path, passes }) => ({
      fleetId,
      path,
      passes: passes.reduce((sum, [, count]) => sum + count, 0),
      electricPasses: counters.map((count) => count({ path, passes })),
    }));
  });
}
