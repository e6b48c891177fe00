import { listedSites } from '@haulwatt/db';
import type { Actor } from '../../core/access/actor.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import type { Reader } from '../../core/lookups/lookup.js';

export type ListedSite = typeof listedSites.$inferSelect;

export const LISTING_ORDER = [listedSites.createdAt, listedSites.id] as const;

export function listListedSites({ db }: Reader, actor: Actor): Promise<ListedSite[]> {
  return db
    .select()
    .from(listedSites)
    .where(ofOwnFleet(actor, listedSites.fleetId))
    .orderBy(...LISTING_ORDER);
}
