import { listedSites } from '@haulwatt/db';
import { and } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { found } from '../../core/access/refusals.js';
import { requireEditor } from '../../core/access/rights.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { getOwnFleet } from '../fleets/read-fleets.js';
import { outdateNetworks } from '../fleets/revision.js';

export async function removeListedSite({ db }: Portal, actor: Actor, { id }: { id: string }): Promise<void> {
  requireEditor(actor);
  await db.transaction(async (tx) => {
    const [row] = await tx
      .delete(listedSites)
      .where(and(hasId(listedSites.id, id), ofOwnFleet(actor, listedSites.fleetId)))
      .returning();
    const { name, kind, fleetId } = found(row, 'listed site', 'id');
    const fleet = fleetId === null ? undefined : await getOwnFleet(tx, actor, fleetId);
    await outdateNetworks(tx, fleetId);
    const summary = `Took ${name ?? 'a site'} (${kind}) off the list of sites`;
    await audit(tx, actor, { action: 'site.unlist', summary, operatorId: fleet?.operatorId });
  });
}
