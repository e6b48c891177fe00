import { fleets, operators } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import * as field from '../../core/input/fields.js';
import { withUniqueName } from '../../core/input/unique-name.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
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
