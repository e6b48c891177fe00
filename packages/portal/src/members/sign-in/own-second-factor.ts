import { type Queryable, users } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { signOutEverywhere } from '../accounts/second-factors.js';
import { mailAboutSignIn } from '../mail/account-mails.js';

/** A member at a browser. An API key is not enough to change how its owner signs in. */
export interface Visitor {
  readonly actor: Actor;
  readonly cookie: string;
}

const passwordSchema = z.object({ password: z.string().max(128).optional() });
export const codeSchema = z.object({ code: z.string().max(100) });

export async function beginSecondFactor(
  portal: Portal,
  { actor, cookie }: Visitor,
  input: unknown,
): Promise<{ uri: string; key: string; recoveryCodes: string[] }> {
  const { password } = parseInput(passwordSchema, input, 'form');
  await requireNone(portal, actor);
  const begun = await portal.authenticators.begin(cookie, password);
  return { ...begun, key: new URL(begun.uri).searchParams.get('secret') ?? '' };
}

/** Their other sessions end, since no code was given for them. */
export async function confirmSecondFactor(portal: Portal, { actor, cookie }: Visitor, input: unknown): Promise<void> {
  const { code } = parseInput(codeSchema, input, 'form');
  await requireNone(portal, actor);
  await portal.authenticators.confirm(cookie, code);
  await portal.db.transaction(async (tx) => {
    await signOutEverywhere(tx, actor.userId, actor.sessionId);
    await record(tx, actor, 'member.add_second_factor', 'Set up a second factor');
  });
}

/** Where a second factor is required, the member is then asked for a new one. */
export async function removeSecondFactor(portal: Portal, { actor, cookie }: Visitor, input: unknown): Promise<void> {
  const { password } = parseInput(passwordSchema, input, 'form');
  if (!(await hasOne(portal, actor))) throw new ConflictError('You have no second factor.');
  await portal.authenticators.remove(cookie, password);
  await portal.db.transaction(async (tx) => {
    await signOutEverywhere(tx, actor.userId, actor.sessionId);
    await record(tx, actor, 'member.remove_second_factor', 'Removed their second factor');
    await mailAboutSignIn(tx, actor.userId, 'Your second factor was removed');
  });
}

export async function renewRecoveryCodes(
  portal: Portal,
  { actor, cookie }: Visitor,
  input: unknown,
): Promise<string[]> {
  const codes = await portal.authenticators.renewRecoveryCodes(
    cookie,
    parseInput(passwordSchema, input, 'form').password,
  );
  await record(portal.db, actor, 'member.renew_recovery_codes', 'Made new recovery codes');
  return codes;
}

async function hasOne({ db }: Portal, { userId }: Actor): Promise<boolean> {
  return (await db.$count(users, and(eq(users.id, userId), eq(users.twoFactorEnabled, true)))) > 0;
}

async function requireNone(portal: Portal, actor: Actor): Promise<void> {
  if (await hasOne(portal, actor)) throw new ConflictError('You have a second factor already.');
}

function record(tx: Queryable, actor: Actor, action: string, summary: string): Promise<void> {
  return audit(tx, actor, { action, summary, operatorId: actor.operatorId });
}
