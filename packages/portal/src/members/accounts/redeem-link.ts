import { accountLinks, type Transaction, users } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { hashPassword } from 'better-auth/crypto';
import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Actor, actorOf, type User } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { emailField, nameField, passwordField } from './fields.js';
import { describeLink, needsSetup, noSuchLink, openLinkWith } from './links.js';
import { replacePassword } from './passwords.js';
import { findUser, USER_COLUMNS } from './users.js';

const redemptionSchema = z.object({
  token: z.string(),
  password: passwordField,
  name: z.unknown().optional(),
  email: z.unknown().optional(),
});
const newcomerSchema = z.object({ name: nameField, email: emailField });

/** The only way that an account comes to be. A refusal leaves the link as it was. */
export async function redeemLink(portal: Portal, input: unknown): Promise<Actor> {
  const { token, password, name, email } = parseInput(redemptionSchema, input, 'form');
  // Hashing is slow on purpose, so a stranger with no link must not get that far.
  await describeLink(portal, token);
  const hash = await hashPassword(password);
  return portal.db.transaction(async (tx) => {
    // Several processes may each have printed a setup link, and only one may win.
    await tx.execute(sql`lock table ${accountLinks} in exclusive mode`);
    const [link] = await tx.delete(accountLinks).where(openLinkWith(token)).returning();
    if (link === undefined || (link.kind === 'setup' && !(await needsSetup(tx)))) throw noSuchLink();
    const user =
      link.userId === null
        ? await createUser(tx, link, parseInput(newcomerSchema, { name, email: link.email ?? email }, 'form'))
        : await findUser(tx, link.userId, 'token');
    await replacePassword(tx, user.id, hash);
    await tx.delete(accountLinks).where(eq(accountLinks.kind, 'setup'));
    const actor = actorOf(user);
    await audit(tx, actor, {
      ...(link.kind === 'reset'
        ? { action: 'member.change_password', summary: 'Chose a new password' }
        : { action: 'member.join', summary: `Joined as ${user.role}` }),
      operatorId: user.operatorId,
    });
    return actor;
  });
}

async function createUser(
  tx: Transaction,
  { role, operatorId }: Pick<User, 'role' | 'operatorId'>,
  person: Pick<User, 'name' | 'email'>,
): Promise<User> {
  const [user] = await tx
    .insert(users)
    .values({ ...person, role, operatorId })
    .onConflictDoNothing()
    .returning(USER_COLUMNS);
  if (user === undefined) throw new ConflictError(`${person.email} has an account already.`, 'email');
  return user;
}
