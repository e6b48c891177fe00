import { listedSites } from '@haulwatt/db';
import { ofOwnFleet } from '../access/visibility.js';
import type { Actor } from '../accounts/actor.js';
import type { Reader } from '../reading/lookup.js';

export type ListedSite = typeof listedSites.$inferSelect;

export const LISTING_ORDER = [listedSites.createdAt, listedSites.id] as const;

export function listListedSites({ db }: Reader, actor: Actor): Promise<ListedSite[]> {
  return db
    .select()
    .from(listedSites)
    .where(ofOwnFleet(actor, listedSites.fleetId))
    .orderBy(...LISTING_ORDER);
}
