import { credentials, secondFactors, sessions, type Transaction, users, verifications } from '@haulwatt/db';
import { and, eq, isNotNull, ne, sql } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import { byId, type Lookup } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { mailAboutSignIn } from '../mail/account-mails.js';
import { changePortalSettings, readPortalSettings } from './portal-settings.js';
import { findUser } from './users.js';

export interface SignInMethods {
  readonly id: string;
  readonly hasPassword: boolean;
  readonly hasSecondFactor: boolean;
}

/** One's own, or anyone's for an administrator. */
export const findSignInMethods: Lookup<SignInMethods> = async ({ db }, actor, ids) => {
  const rows = await db
    .select({
      id: users.id,
      hasSecondFactor: users.twoFactorEnabled,
      hasPassword: sql<boolean>`${credentials.id} is not null`,
    })
    .from(users)
    .leftJoin(credentials, and(eq(credentials.userId, users.id), isNotNull(credentials.password)))
    .where(and(hasId(users.id, ids), actor.role === 'admin' ? undefined : eq(users.id, actor.userId)));
  return byId(rows);
};

export async function requiresSecondFactor({ db }: Portal): Promise<boolean> {
  return (await readPortalSettings(db)).requiresSecondFactor ?? false;
}

/** A session of a member who has none is then good only for setting one up. API keys are not touched. */
export async function setSecondFactorRequired(
  { db }: Portal,
  actor: Actor,
  { isRequired }: { readonly isRequired: boolean },
): Promise<void> {
  requireAdmin(actor);
  await db.transaction(async (tx) => {
    await changePortalSettings(tx, { requiresSecondFactor: isRequired });
    await audit(tx, actor, {
      action: 'portal.require_second_factor',
      summary: isRequired ? 'Required a second factor of every member' : 'Made the second factor optional',
      isForAll: true,
    });
  });
}

/** For a member who has lost both the app and the recovery codes. */
export async function resetSecondFactor({ db }: Portal, actor: Actor, userId: string): Promise<void> {
  requireAdmin(actor);
  await db.transaction(async (tx) => {
    const { id, email, operatorId } = await findUser(tx, userId, 'memberId');
    // That would be a way to remove it without the password.
    if (id === actor.userId)
      throw new ConflictError('Your own second factor is changed under Your account.', 'memberId');
    if (!(await clearSecondFactor(tx, id))) throw new ConflictError(`${email} has no second factor.`, 'memberId');
    await signOutEverywhere(tx, id);
    await mailAboutSignIn(tx, id, 'An administrator has reset your second factor');
    await audit(tx, actor, {
      action: 'member.reset_second_factor',
      summary: `Reset the second factor of ${email}`,
      operatorId,
    });
  });
}

/** False if there was none. */
export async function clearSecondFactor(tx: Transaction, userId: string): Promise<boolean> {
  await tx.delete(secondFactors).where(eq(secondFactors.userId, userId));
  const cleared = await tx
    .update(users)
    .set({ twoFactorEnabled: false })
    .where(and(eq(users.id, userId), eq(users.twoFactorEnabled, true)));
  return cleared.rowCount === 1;
}

/** Also ends each sign-in that only waits for its code. */
export async function signOutEverywhere(tx: Transaction, userId: string, keptSessionId?: string): Promise<void> {
  const others = keptSessionId === undefined ? undefined : ne(sessions.id, keptSessionId);
  await tx.delete(sessions).where(and(eq(sessions.userId, userId), others));
  await tx.delete(verifications).where(eq(verifications.value, userId));
}
