import { fleets } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { isInYard } from '@haulwatt/network';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { found } from '../../core/access/refusals.js';
import { requireEditor } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import * as field from '../../core/input/fields.js';
import type { Portal } from '../../core/portal.js';
import { type Fleet, fleetFor, getOwnFleet } from '../fleets/read-fleets.js';
import { outdateNetworks } from '../fleets/revision.js';
import { baseAt, readBases } from './read-bases.js';

const schema = z.object({ fleetId: z.string(), ...field.position.shape, canHaveChargers: z.boolean() });

/** It is said of the yard and not of its trucks, so it also holds for a truck that comes to be based there later. */
export async function setBaseChargers(portal: Portal, actor: Actor, input: z.input<typeof schema>): Promise<Fleet> {
  requireEditor(actor);
  const { fleetId, canHaveChargers, ...position } = parseInput(schema, input, 'change of base');
  const fleet = await getOwnFleet(portal.db, actor, fleetId);
  const { bases } = await readBases(portal, actor, { fleetId });
  const base = found(baseAt([...bases], position), 'base', 'lat');
  if (base.canHaveChargers === canHaveChargers) return fleetFor(actor, fleet);

  await portal.db.transaction(async (tx) => {
    // This locks the fleet's row, so what is read next is not lost to a change of another base.
    await outdateNetworks(tx, fleetId);
    const { name, operatorId, basesWithoutChargers } = await getOwnFleet(tx, actor, fleetId);
    const others = basesWithoutChargers.filter((other) => !isInYard(base, other));
    await tx
      .update(fleets)
      .set({ basesWithoutChargers: canHaveChargers ? others : [...others, { lat: base.lat, lon: base.lon }] })
      .where(eq(fleets.id, fleetId));
    const summary = `Said that the base of ${name} at ${base.name} ${canHaveChargers ? 'can' : 'cannot'} have chargers`;
    await audit(tx, actor, { action: 'base.chargers', summary, operatorId });
  });
  return fleetFor(actor, fleet);
}
