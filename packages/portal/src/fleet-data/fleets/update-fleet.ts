import { isDeepStrictEqual } from 'node:util';
import { fleets } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireEditor } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import * as field from '../../core/input/fields.js';
import { withUniqueName } from '../../core/input/unique-name.js';
import type { Portal } from '../../core/portal.js';
import { describeRange } from './describe-range.js';
import { type Fleet, fleetFor, getOwnFleet } from './read-fleets.js';
import { outdateNetworks } from './revision.js';
import { setTimeZone } from './set-time-zone.js';

const schema = z.object({
  id: z.string(),
  name: field.listedName.nullish(),
  range: field.range.nullish(),
  timeZone: field.timeZone.nullish(),
});

export async function updateFleet({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<Fleet> {
  requireEditor(actor);
  const { id, name, range, timeZone } = parseInput(schema, input, 'fleet');
  return db.transaction(async (tx) => {
    const fleet = await getOwnFleet(tx, actor, id, 'id');
    const { operatorId } = fleet;
    if (name != null && name !== fleet.name) {
      await withUniqueName(tx.update(fleets).set({ name }).where(eq(fleets.id, id)), 'fleet');
      const summary = `Renamed the fleet ${fleet.name} to ${name}`;
      await audit(tx, actor, { action: 'fleet.rename', summary, operatorId });
    }
    if (range != null && !isDeepStrictEqual(range, fleet.range)) {
      await tx.update(fleets).set({ range }).where(eq(fleets.id, id));
      await outdateNetworks(tx, id);
      const summary = `Set the range of ${fleet.name} to ${describeRange(range)}`;
      await audit(tx, actor, { action: 'fleet.range', summary, operatorId });
    }
    if (timeZone != null && timeZone !== fleet.timeZone) {
      await setTimeZone(tx, id, timeZone);
      const summary = `Set the time zone of ${name ?? fleet.name} to ${timeZone}`;
      await audit(tx, actor, { action: 'fleet.time_zone', summary, operatorId });
    }
    return fleetFor(actor, await getOwnFleet(tx, actor, id));
  });
}
