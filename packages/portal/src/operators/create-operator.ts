import { fleets, operators } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import { requireAdmin } from '../access/rights.js';
import type { Actor } from '../accounts/actor.js';
import { audit } from '../audit/audit.js';
import * as field from '../input/fields.js';
import { withUniqueName } from '../input/unique-name.js';
import type { Portal } from '../portal.js';
import { onlyRow } from '../reading/lookup.js';
import type { Operator } from './read-operators.js';

const schema = z.object({ name: field.name, fleetName: field.name.nullish() });

/** Most operators have one fleet, so it comes with them. */
export async function createOperator(
  { db }: Portal,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<Operator & { readonly fleetId: string }> {
  requireAdmin(actor);
  const { name, fleetName } = parseInput(schema, input, 'operator');
  return db.transaction(async (tx) => {
    const operator = onlyRow(await withUniqueName(tx.insert(operators).values({ name }).returning(), 'operator'));
    const firstFleet = tx.insert(fleets).values({ operatorId: operator.id, name: fleetName ?? name });
    const fleet = onlyRow(await withUniqueName(firstFleet.returning(), 'fleet', 'fleetName'));
    await audit(tx, actor, { action: 'operator.create', summary: `Added the operator ${name}`, isForAll: true });
    return { ...operator, fleetId: fleet.id };
  });
}
