import { accountLinks, type Queryable, type Transaction, users } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { asc, eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor, User } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ConflictError, found } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { type Membership, membershipSchema, operatorFor } from './membership.js';

const { id, name, email, role, operatorId, createdAt } = users;
export const USER_COLUMNS = { id, name, email, role, operatorId, createdAt };

const roleChangeSchema = membershipSchema.extend({ id: z.string() });

/** Everyone, for an administrator; the colleagues at the same operator, for anyone else. */
export function listUsers({ db }: Portal, actor: Actor): Promise<User[]> {
  return db
    .select(USER_COLUMNS)
    .from(users)
    .where(actor.role === 'admin' ? undefined : eq(users.operatorId, actor.operatorId))
    .orderBy(asc(users.createdAt), asc(users.id));
}

export async function findUser(tx: Queryable, userId: string, field: string): Promise<User> {
  const [user] = await tx.select(USER_COLUMNS).from(users).where(hasId(users.id, userId));
  return found(user, 'user', field);
}

export async function changeRole({ db }: Portal, actor: Actor, input: Membership & { id: string }): Promise<User> {
  requireAdmin(actor);
  const change = parseInput(roleChangeSchema, input, 'change of role');
  return db.transaction(async (tx) => {
    const user = await findUser(tx, change.id, 'id');
    const membership = { role: change.role, operatorId: await operatorFor(tx, change) };
    if (change.role !== 'admin') {
      await requireAnotherAdmin(tx, user);
      await tx.delete(accountLinks).where(eq(accountLinks.issuedBy, user.id));
    }
    await tx.update(users).set(membership).where(eq(users.id, user.id));
    await audit(tx, actor, {
      action: 'member.change_role',
      summary: `Gave ${user.email} the role ${change.role}`,
      operatorId: membership.operatorId,
    });
    return { ...user, ...membership };
  });
}

/** Their sessions, API keys and open links go with them. */
export async function removeUser({ db }: Portal, actor: Actor, userId: string): Promise<void> {
  requireAdmin(actor);
  await db.transaction(async (tx) => {
    const user = await findUser(tx, userId, 'id');
    await requireAnotherAdmin(tx, user);
    await audit(tx, actor, { action: 'member.remove', summary: `Removed ${user.email}`, operatorId: user.operatorId });
    await tx.delete(users).where(eq(users.id, user.id));
  });
}

/** The lock keeps two administrators from removing each other at once. */
async function requireAnotherAdmin(tx: Transaction, leaving: User): Promise<void> {
  const admins = await tx
    .select({ id: users.id })
    .from(users)
    .where(eq(users.role, 'admin'))
    .orderBy(asc(users.id))
    .for('no key update');
  if (admins.every((admin) => admin.id === leaving.id)) {
    throw new ConflictError('The portal needs an administrator, so invite another one first.', 'id');
  }
}
