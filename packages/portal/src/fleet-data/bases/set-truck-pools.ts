import { parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireEditor } from '../../core/access/rights.js';
import * as field from '../../core/input/fields.js';
import type { Portal } from '../../core/portal.js';
import { changeTrucks, type TruckChange, truckIds } from '../fleets/change-trucks.js';

const schema = z.object({ truckIds, pool: field.name.nullish() });

/** With no pool, the trucks join the others of their base and range again. */
export async function setTruckPools({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<TruckChange> {
  requireEditor(actor);
  const { truckIds, pool = null } = parseInput(schema, input, 'change of pool');
  return changeTrucks(db, actor, truckIds, { setting: 'pool', value: pool, inWords: pool ?? 'the common one' });
}
