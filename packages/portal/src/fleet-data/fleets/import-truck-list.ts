import { trucks } from '@haulwatt/db';
import { InputError, type ListedTruck } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { eq } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { requireEditor } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { deleteUploads } from '../uploads/discard-upload.js';
import { readList } from '../uploads/read-list.js';
import { getOwnFleet } from './read-fleets.js';
import { selectTrucks } from './read-trucks.js';
import { outdateNetworks } from './revision.js';
import type { RangeChange } from './set-truck-ranges.js';

/** Rows that name another fleet are passed over, so that one list serves all fleets of an operator. */
export async function importTruckList(
  { db }: Portal,
  actor: Actor,
  { fleetId, uploadId }: { fleetId: string; uploadId: string },
): Promise<RangeChange> {
  requireEditor(actor);
  const { name, operatorId } = await getOwnFleet(db, actor, fleetId);
  const { fileName, rows, warnings } = await readList<ListedTruck>(db, actor, uploadId, 'truckList');
  const listed = rows.filter(({ fleet = name }) => fleet.toLowerCase() === name.toLowerCase());
  if (listed.length === 0) throw new InputError(`${fileName} lists no truck of ${name}.`, 'uploadId');

  return db.transaction(async (tx) => {
    await outdateNetworks(tx, fleetId);
    const known = await selectTrucks(tx, actor, eq(trucks.fleetId, fleetId));
    const idOf = new Map(known.map((truck) => [truck.name, truck.id]));
    const changed: string[] = [];
    const unknownNames: string[] = [];
    for (const { truckId, range } of listed) {
      const id = idOf.get(truckId);
      if (id === undefined) {
        unknownNames.push(truckId);
        continue;
      }
      await tx.update(trucks).set({ range }).where(eq(trucks.id, id));
      changed.push(id);
    }
    if (changed.length === 0) {
      throw new InputError(`${name} has none of the trucks in ${fileName}. Import their logs first.`, 'uploadId');
    }
    await deleteUploads(tx, [uploadId]);
    const summary = `Set the ranges of ${counted(changed.length, 'truck')} of ${name} from ${fileName}`;
    await audit(tx, actor, { action: 'truck.range', summary, operatorId });
    return { trucks: await selectTrucks(tx, actor, hasId(trucks.id, changed)), unknownNames, warnings };
  });
}
