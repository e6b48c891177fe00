import { listedSites, type Queryable } from '@haulwatt/db';
import { gridUpgradeFault, InputError, LISTED_SITE_KINDS, siteChargingSchema } from '@haulwatt/domain';
import { and, eq, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { ForbiddenError } from '../../core/access/refusals.js';
import * as field from '../../core/input/fields.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import type { GivenPosition } from '../fleets/check-positions.js';
import type { ListedSite } from './read-listed-sites.js';

export const listedSiteSchema = z.object({
  name: field.listedName.nullish(),
  ...field.position.shape,
  kind: z.enum(LISTED_SITE_KINDS),
  costEur: field.siteCost.nullish(),
  fleetId: z.string().nullish(),
  charging: z.preprocess((given) => field.withoutNulls(given ?? {}), siteChargingSchema).optional(),
});

/** A depot is compared with its own fleet's logs, and any other site with all logs. */
export function positionOf({ name, lat, lon, fleetId }: z.output<typeof listedSiteSchema>): GivenPosition {
  return { name, lat, lon, fleetIds: fleetId == null ? [] : [fleetId] };
}

/** Replaces what was listed at the very same place, so that a list can be mended and read again. */
export async function saveListedSite(
  tx: Queryable,
  actor: Actor,
  { fleetId = null, ...site }: z.output<typeof listedSiteSchema>,
): Promise<ListedSite> {
  if (actor.role !== 'admin' && (site.kind !== 'depot' || site.costEur != null)) {
    throw new ForbiddenError("A manager may list its own depots only. Other sites and costs are the administrator's.");
  }
  if ((site.kind === 'depot') !== (fleetId !== null)) {
    throw new InputError('A depot must name its fleet, and no other kind of site may.', 'fleetId');
  }
  const fault = gridUpgradeFault(site.charging ?? {});
  if (fault !== undefined) throw new InputError(`${site.name ?? 'The site'} ${fault}.`, 'charging');
  const sameOwner = fleetId === null ? isNull(listedSites.fleetId) : eq(listedSites.fleetId, fleetId);
  await tx.delete(listedSites).where(and(eq(listedSites.lat, site.lat), eq(listedSites.lon, site.lon), sameOwner));
  // The clock's time keeps a file's rows in their order.
  const row = { ...site, fleetId, createdAt: sql`clock_timestamp()` };
  return onlyRow(await tx.insert(listedSites).values(row).returning());
}
