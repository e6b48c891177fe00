import { fleets, imports, networkFleets, phaseFleets } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireEditor } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { getOwnFleet } from './read-fleets.js';

export async function deleteFleet({ db }: Portal, actor: Actor, { id }: { id: string }): Promise<void> {
  requireEditor(actor);
  await db.transaction(async (tx) => {
    const { name, operatorId } = await getOwnFleet(tx, actor, id, 'id');
    // An import or a build that is about to refer to the fleet now waits, and then fails.
    await tx.select({ id: fleets.id }).from(fleets).where(eq(fleets.id, id)).for('update');
    if ((await tx.$count(imports, eq(imports.fleetId, id))) > 0) {
      throw new ConflictError(`${name} has imports. Remove those first.`, 'id');
    }
    for (const table of [networkFleets, phaseFleets]) {
      if ((await tx.$count(table, eq(table.fleetId, id))) > 0) {
        throw new ConflictError(`${name} is part of a network, so it has to stay.`, 'id');
      }
    }
    await tx.delete(fleets).where(eq(fleets.id, id));
    await audit(tx, actor, { action: 'fleet.delete', summary: `Deleted the fleet ${name}`, operatorId });
  });
}
