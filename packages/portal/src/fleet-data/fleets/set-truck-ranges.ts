import { trucks } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { NotFoundError } from '../../core/access/refusals.js';
import { requireEditor } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import * as field from '../../core/input/fields.js';
import { groupBy } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { describeRange } from './describe-range.js';
import { getOwnFleet } from './read-fleets.js';
import { selectTrucks, type Truck } from './read-trucks.js';
import { outdateNetworks } from './revision.js';

const MAX_TRUCKS = 20_000;

const schema = z.object({
  truckIds: z.array(z.string()).min(1, 'it names no truck').max(MAX_TRUCKS),
  range: field.range.nullish(),
});

export interface RangeChange {
  readonly trucks: readonly Truck[];
  readonly unknownNames: readonly string[];
  readonly warnings: readonly string[];
}

/** With no range, the trucks go back to their fleet's. */
export async function setTruckRanges(
  { db }: Portal,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<RangeChange> {
  requireEditor(actor);
  const { truckIds, range = null } = parseInput(schema, input, 'change of range');
  const chosen = hasId(trucks.id, truckIds);
  return db.transaction(async (tx) => {
    const before = await selectTrucks(tx, actor, chosen);
    if (before.length < new Set(truckIds).size) throw new NotFoundError('truck', 'truckIds');
    for (const [fleetId, { length }] of groupBy(before, (truck) => truck.fleetId)) {
      const { name, operatorId } = await getOwnFleet(tx, actor, fleetId);
      await outdateNetworks(tx, fleetId);
      const to = range === null ? "the fleet's" : describeRange(range);
      const summary = `Set the range of ${counted(length, 'truck')} of ${name} to ${to}`;
      await audit(tx, actor, { action: 'truck.range', summary, operatorId });
    }
    await tx.update(trucks).set({ range }).where(chosen);
    return { trucks: await selectTrucks(tx, actor, chosen), unknownNames: [], warnings: [] };
  });
}
