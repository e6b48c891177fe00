import { operators, type Queryable, ROLES } from '@haulwatt/db';
import { InputError } from '@haulwatt/domain';
import { z } from 'zod';
import type { Role } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { found } from '../../core/access/refusals.js';

export interface Membership {
  readonly role: Role;
  readonly operatorId?: string | null;
}

export const membershipSchema = z.object({ role: z.enum(ROLES), operatorId: z.string().nullish() });

/** The operator that goes with the role: none for an administrator, and one that exists for anyone else. */
export async function operatorFor(tx: Queryable, { role, operatorId }: Membership): Promise<string | null> {
  if (role === 'admin') {
    if (operatorId != null) throw new InputError('An administrator belongs to no operator.', 'operatorId');
    return null;
  }
  if (operatorId == null) throw new InputError(`A ${role} needs an operator.`, 'operatorId');
  const [operator] = await tx
    .select({ id: operators.id })
    .from(operators)
    .where(hasId(operators.id, operatorId))
    .for('key share');
  return found(operator, 'operator', 'operatorId').id;
}
