import { operators } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import * as field from '../../core/input/fields.js';
import { withUniqueName } from '../../core/input/unique-name.js';
import type { Portal } from '../../core/portal.js';
import { getOperator, type Operator } from './read-operators.js';

const schema = z.object({ id: z.string(), name: field.name });

export async function renameOperator({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<Operator> {
  requireAdmin(actor);
  const { id, name } = parseInput(schema, input, 'operator');
  return db.transaction(async (tx) => {
    const operator = await getOperator(tx, actor, id);
    await withUniqueName(tx.update(operators).set({ name }).where(eq(operators.id, id)), 'operator');
    const summary = `Renamed the operator ${operator.name} to ${name}`;
    await audit(tx, actor, { action: 'operator.rename', summary, isForAll: true });
    return { ...operator, name };
  });
}
