import { networkPlaces, type Place, placeChoices, type Queryable } from '@haulwatt/db';
import { KM_PER_DEGREE } from '@haulwatt/domain/distance';
import { and, eq, sql } from 'drizzle-orm';
import { isKeptPrivate, SAME_PLACE_KM } from '../../core/access/site-claims.js';
import { groupBy } from '../../core/lookups/lookup.js';
import { readClaims } from './read-claims.js';

/** By the id of the network that has them as sites. */
export type PrivatePlaces = ReadonlyMap<string, readonly { readonly site: Place }[]>;

/** The sites that their operators keep private. Nothing is hidden here. */
export async function privatePlaces(db: Queryable): Promise<PrivatePlaces> {
  const { networkId, siteId: id, name, lat, lon } = networkPlaces;
  const mayBeNear = sql`abs(${lat} - ${placeChoices.lat}) <= ${SAME_PLACE_KM / KM_PER_DEGREE}`;
  const rows = await db
    .selectDistinct({ networkId, site: { id, name, lat, lon } })
    .from(networkPlaces)
    .innerJoin(placeChoices, and(eq(placeChoices.choice, 'private'), mayBeNear))
    .orderBy(id);
  const claims = await readClaims(
    db,
    rows.map(({ site }) => site),
  );
  const kept = new Set([...claims.values()].filter(isKeptPrivate).map(({ place }) => place.id));
  return groupBy(
    rows.filter(({ site }) => kept.has(site.id)),
    (row) => row.networkId,
  );
}
