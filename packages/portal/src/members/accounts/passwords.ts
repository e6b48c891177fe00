import { accountLinks, credentials, type Queryable, sessions, type Transaction, users } from '@haulwatt/db';
import { InputError, parseInput } from '@haulwatt/domain';
import { hashPassword, verifyPassword } from 'better-auth/crypto';
import { and, eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { passwordField } from './fields.js';
import { type IssuedLink, issueLink } from './links.js';
import { findUser } from './users.js';

const changeSchema = z.object({ currentPassword: z.string().max(1000), newPassword: passwordField });

/** Sets or, given null, clears a password. Whoever knew the old one is signed out, and open reset links lapse. */
export async function replacePassword(
  tx: Transaction,
  userId: string,
  hash: string | null,
  keptSessionId?: string,
): Promise<void> {
  await tx.delete(credentials).where(eq(credentials.userId, userId));
  await tx.insert(credentials).values({ userId, providerId: 'credential', accountId: userId, password: hash });
  const others = keptSessionId === undefined ? undefined : ne(sessions.id, keptSessionId);
  await tx.delete(sessions).where(and(eq(sessions.userId, userId), others));
  await tx.delete(accountLinks).where(eq(accountLinks.userId, userId));
}

async function isPasswordOf(db: Queryable, userId: string, password: string): Promise<boolean> {
  const [stored] = await db.select().from(credentials).where(eq(credentials.userId, userId));
  return stored?.password != null && verifyPassword({ hash: stored.password, password });
}

export async function changePassword({ db }: Portal, actor: Actor, input: z.input<typeof changeSchema>): Promise<void> {
  const { currentPassword, newPassword } = parseInput(changeSchema, input, 'change of password');
  if (!(await isPasswordOf(db, actor.userId, currentPassword))) {
    throw new InputError('The current password is wrong.', 'currentPassword');
  }
  const hash = await hashPassword(newPassword);
  await db.transaction(async (tx) => {
    await replacePassword(tx, actor.userId, hash, actor.sessionId);
    await audit(tx, actor, {
      action: 'member.change_password',
      summary: 'Changed their password',
      operatorId: actor.operatorId,
    });
  });
}

/** A link by which the user chooses a new password. The old one stops working at once, unless it is the caller's. */
export async function resetPassword({ db, publicUrl }: Portal, actor: Actor, userId: string): Promise<IssuedLink> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { id, email, role, operatorId } = await findUser(tx, userId, 'userId');
    if (id !== actor.userId) await replacePassword(tx, id, null);
    await audit(tx, actor, { action: 'member.reset_password', summary: `Reset the password of ${email}`, operatorId });
    return issueLink(tx, publicUrl, { kind: 'reset', userId: id, email, role, operatorId, issuedBy: actor.userId });
  });
}

/** The way back in for a sole administrator who has lost the password. Only the command line, on the server, has it. */
export async function recoverAccount(
  { db, publicUrl }: Pick<Portal, 'db' | 'publicUrl'>,
  address: string,
): Promise<IssuedLink> {
  return db.transaction(async (tx) => {
    const [user] = await tx.select().from(users).where(eq(users.email, address.trim().toLowerCase()));
    if (user === undefined) throw new InputError(`No account has the address ${address}.`);
    const { id, email, role, operatorId } = user;
    await audit(tx, null, { action: 'member.reset_password', summary: `Issued a reset link for ${email}`, operatorId });
    return issueLink(tx, publicUrl, { kind: 'reset', userId: id, email, role, operatorId });
  });
}
