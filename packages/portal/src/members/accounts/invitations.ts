import { accountLinks, users } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { and, asc, eq, gt, sql } from 'drizzle-orm';
import type { Actor, User } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ConflictError, NotFoundError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { INVITATION_MAIL } from '../mail/account-mails.js';
import { emailField } from './fields.js';
import { type IssuedLink, issueLink } from './links.js';
import { type Membership, membershipSchema, operatorFor } from './membership.js';

export type Invitation = Omit<User, 'name'> & { readonly expiresAt: Date };

const invitationSchema = membershipSchema.extend({ email: emailField });
const isInvitation = eq(accountLinks.kind, 'invitation');

/** Replaces any earlier invitation to the same address. */
export async function inviteUser(
  { db, publicUrl }: Portal,
  actor: Actor,
  input: Membership & { email: string },
): Promise<IssuedLink> {
  requireAdmin(actor);
  const { email, ...membership } = parseInput(invitationSchema, input, 'invitation');
  const { role } = membership;
  return db.transaction(async (tx) => {
    const operatorId = await operatorFor(tx, membership);
    if ((await tx.$count(users, eq(users.email, email))) > 0) {
      throw new ConflictError(`${email} has an account already.`, 'email');
    }
    await tx.delete(accountLinks).where(and(isInvitation, eq(accountLinks.email, email)));
    await audit(tx, actor, { action: 'member.invite', summary: `Invited ${email} as ${role}`, operatorId });
    return issueLink(
      tx,
      publicUrl,
      { kind: 'invitation', email, role, operatorId, issuedBy: actor.userId },
      INVITATION_MAIL,
    );
  });
}

/** Those not yet accepted, withdrawn or expired. */
export async function listInvitations({ db }: Portal, actor: Actor): Promise<Invitation[]> {
  requireAdmin(actor);
  const { id, role, operatorId, createdAt, expiresAt } = accountLinks;
  return db
    .select({ id, email: sql<string>`${accountLinks.email}`, role, operatorId, createdAt, expiresAt })
    .from(accountLinks)
    .where(and(isInvitation, gt(expiresAt, sql`now()`)))
    .orderBy(asc(createdAt));
}

export async function revokeInvitation({ db }: Portal, actor: Actor, id: string): Promise<void> {
  requireAdmin(actor);
  await db.transaction(async (tx) => {
    const [link] = await tx
      .delete(accountLinks)
      .where(and(isInvitation, hasId(accountLinks.id, id)))
      .returning();
    if (link === undefined) throw new NotFoundError('invitation', 'id');
    await audit(tx, actor, {
      action: 'member.revoke_invitation',
      summary: `Withdrew the invitation to ${link.email}`,
      operatorId: link.operatorId,
    });
  });
}
