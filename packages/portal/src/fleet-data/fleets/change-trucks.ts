import { type Database, trucks } from '@haulwatt/db';
import { counted } from '@haulwatt/domain/wording';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { NotFoundError } from '../../core/access/refusals.js';
import { audit } from '../../core/audit/audit.js';
import { groupBy } from '../../core/lookups/lookup.js';
import { getOwnFleet } from './read-fleets.js';
import { selectTrucks, type Truck } from './read-trucks.js';
import { outdateNetworks } from './revision.js';

const MAX_TRUCKS = 20_000;

export const truckIds = z.array(z.string()).min(1, 'it names no truck').max(MAX_TRUCKS);

export type TruckSettings = Pick<typeof trucks.$inferSelect, 'range' | 'base' | 'pool'>;

export interface TruckChange {
  readonly trucks: readonly Truck[];
  readonly warnings: readonly string[];
}

/** The fleets of those of these trucks that the caller may see. */
export async function fleetIdsOf(db: Database, actor: Actor, ids: readonly string[]): Promise<string[]> {
  return [...new Set((await selectTrucks(db, actor, hasId(trucks.id, ids))).map(({ fleetId }) => fleetId))];
}

/**
 * Gives all these trucks one setting, which counts in networks built from now on.
 * @param inWords The value, for the audit log.
 */
export function changeTrucks<Name extends keyof TruckSettings>(
  db: Database,
  actor: Actor,
  ids: readonly string[],
  { setting, value, inWords }: { setting: Name; value: TruckSettings[Name]; inWords: string },
): Promise<TruckChange> {
  const chosen = hasId(trucks.id, ids);
  return db.transaction(async (tx) => {
    const before = await selectTrucks(tx, actor, chosen);
    if (before.length < new Set(ids).size) throw new NotFoundError('truck', 'truckIds');
    for (const [fleetId, { length }] of groupBy(before, (truck) => truck.fleetId)) {
      const { name, operatorId } = await getOwnFleet(tx, actor, fleetId);
      await outdateNetworks(tx, fleetId);
      const summary = `Set the ${setting} of ${counted(length, 'truck')} of ${name} to ${inWords}`;
      await audit(tx, actor, { action: `truck.${setting}`, summary, operatorId });
    }
    await tx
      .update(trucks)
      .set({ [setting]: value })
      .where(chosen);
    return { trucks: await selectTrucks(tx, actor, chosen), warnings: [] };
  });
}
