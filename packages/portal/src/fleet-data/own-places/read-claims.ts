import { fleets, networkPlaces, networks, type Place, placeChoices, type Queryable, siteTies } from '@haulwatt/db';
import { type Column, desc, eq, type SQL, sql } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { claimOf, type SiteClaims } from '../../core/access/site-claims.js';
import { ADMINISTRATORS_VIEW, operatorsView, type PlaceView } from '../../core/access/visible-places.js';
import { groupBy } from '../../core/lookups/lookup.js';
import { recordOlderNetworks } from './record-older-networks.js';

type Sites = readonly Pick<Place, 'id'>[];

/** How the actor is shown these sites, or any site if none are named. */
export async function placeView(db: Queryable, actor: Actor, sites?: Sites): Promise<PlaceView> {
  return actor.role === 'admin' ? ADMINISTRATORS_VIEW : operatorsView(actor.operatorId, await readClaims(db, sites));
}

/**
 * Of these sites, or of all. Every network that has a site has a say in it, so that a station looks the same in all
 * phases and plans. Nothing is hidden here.
 */
export async function readClaims(db: Queryable, sites?: Sites): Promise<SiteClaims> {
  if (sites?.length === 0) return new Map();
  await recordOlderNetworks(db);
  const ids = sites && [...new Set(sites.map(({ id }) => id))];
  const wanted = (column: Column): SQL | undefined => ids && sql`${column} = any(${sql.param(ids)}::text[])`;
  const { siteId, name, lat, lon, town, alias, isListed } = networkPlaces;
  const places = await db
    .selectDistinctOn([siteId], {
      place: { id: siteId, name, lat, lon },
      town,
      alias,
      isListed: sql<boolean>`bool_or(${isListed}) over (partition by ${siteId})`,
    })
    .from(networkPlaces)
    .innerJoin(networks, eq(networks.id, networkPlaces.networkId))
    .where(wanted(siteId))
    .orderBy(siteId, desc(networks.createdAt));
  const ties = await db
    .selectDistinct({ siteId: siteTies.siteId, operatorId: fleets.operatorId, kind: siteTies.kind })
    .from(siteTies)
    .innerJoin(fleets, eq(fleets.id, siteTies.fleetId))
    .where(wanted(siteTies.siteId))
    .orderBy(fleets.operatorId);
  const tiesAt = groupBy(ties, (tie) => tie.siteId);
  const choices = await db.select().from(placeChoices);
  return new Map(
    places.map((facts) => [facts.place.id, claimOf({ ...facts, ties: tiesAt.get(facts.place.id) ?? [] }, choices)]),
  );
}
