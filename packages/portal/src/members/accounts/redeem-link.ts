import { accountLinks, type Database, type Transaction, users } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { hashPassword } from 'better-auth/crypto';
import { and, eq, gt, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Actor, actorOf, type User } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { requireUncommon } from './common-passwords.js';
import { emailField, nameField, passwordField } from './fields.js';
import { describeLink, needsSetup, noSuchLink, openLinkWith } from './links.js';
import { replacePassword } from './passwords.js';
import { clearSecondFactor } from './second-factors.js';
import { findUser, USER_COLUMNS } from './users.js';

const redemptionSchema = z.object({
  token: z.string(),
  password: passwordField,
  name: z.unknown().optional(),
  email: z.unknown().optional(),
  refuseCommon: z.boolean().optional(),
});
const newcomerSchema = z.object({ name: nameField, email: emailField });

/** Makes an account, or gives one a new password. A refusal leaves the link as it was. */
export async function redeemLink(portal: Portal, input: unknown): Promise<Actor> {
  const { token, password, name, email, refuseCommon } = parseInput(redemptionSchema, input, 'form');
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
    if (refuseCommon) await requireUncommon(password, user, 'password');
    await replacePassword(tx, user.id, hash);
    const lostSecondFactor = link.clearsSecondFactor && (await clearSecondFactor(tx, user.id));
    await tx.delete(accountLinks).where(eq(accountLinks.kind, 'setup'));
    const actor = actorOf(user);
    await audit(tx, actor, {
      ...(link.kind === 'reset'
        ? {
            action: 'member.change_password',
            summary: `Chose a new password${lostSecondFactor ? ', and removed their second factor' : ''}`,
          }
        : { action: 'member.join', summary: `Joined as ${user.role}` }),
      operatorId: user.operatorId,
    });
    return actor;
  });
}

/** Whether a verified address is a member's. If it has an open invitation, that is taken up, with no password. */
export function admitByAddress(db: Database, email: string, givenName: unknown): Promise<boolean> {
  return db.transaction(async (tx) => {
    const [link] = await tx
      .delete(accountLinks)
      .where(
        and(eq(accountLinks.kind, 'invitation'), eq(accountLinks.email, email), gt(accountLinks.expiresAt, sql`now()`)),
      )
      .returning();
    if ((await tx.$count(users, eq(users.email, email))) > 0) return true;
    if (link === undefined) return false;
    const name = nameField.safeParse(givenName).data ?? email.slice(0, email.indexOf('@'));
    const user = await createUser(tx, link, { name, email });
    const summary = `Joined as ${user.role}, by single sign-on`;
    await audit(tx, actorOf(user), { action: 'member.join', summary, operatorId: user.operatorId });
    return true;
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
