import { fleets } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import { NotFoundError } from '../access/refusals.js';
import { requireEditor } from '../access/rights.js';
import { isOwn } from '../access/visibility.js';
import type { Actor } from '../accounts/actor.js';
import { audit } from '../audit/audit.js';
import * as field from '../input/fields.js';
import { withUniqueName } from '../input/unique-name.js';
import { getOperator } from '../operators/read-operators.js';
import type { Portal } from '../portal.js';
import { onlyRow } from '../reading/lookup.js';
import { type Fleet, fleetFor } from './read-fleets.js';

const schema = z.object({ operatorId: z.string(), name: field.name, range: field.range.nullish() });

export async function createFleet({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<Fleet> {
  requireEditor(actor);
  const { operatorId, name, range } = parseInput(schema, input, 'fleet');
  if (!isOwn(actor, operatorId)) throw new NotFoundError('operator', 'operatorId');
  return db.transaction(async (tx) => {
    await getOperator(tx, actor, operatorId, 'operatorId');
    const insert = tx.insert(fleets).values({ operatorId, name, range: range ?? undefined });
    const fleet = onlyRow(await withUniqueName(insert.returning(), 'fleet'));
    await audit(tx, actor, { action: 'fleet.create', summary: `Added the fleet ${name}`, operatorId });
    return fleetFor(actor, fleet);
  });
}
