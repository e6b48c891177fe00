import { accountLinks, operators, type Queryable, users } from '@haulwatt/db';
import { and, eq, gt, lt, type SQL, sql } from 'drizzle-orm';
import { NotFoundError } from '../../core/access/refusals.js';
import type { Portal } from '../../core/portal.js';
import type { Wording } from '../mail/account-mails.js';
import { queueLinkMail } from '../mail/queue-mail.js';
import { hashOf, randomToken } from './tokens.js';

type Link = typeof accountLinks.$inferSelect;

const LIFETIME_DAYS: Readonly<Record<Link['kind'], number>> = { setup: 7, invitation: 7, reset: 1 };

// A fragment is never sent, so the token reaches no proxy's log.
const PATH_BEFORE_TOKEN = '/join/#token=';

/** Shown once, to be passed on by any means. */
export interface IssuedLink {
  readonly id: string;
  readonly token: string;
  readonly path: string;
  readonly url: string;
  readonly expiresAt: Date;
  /** A mail with it has been queued as well. */
  readonly isMailed: boolean;
}

interface LinkDescription extends Pick<Link, 'kind' | 'email' | 'role'> {
  readonly operatorName: string | null;
}

export async function issueLink(
  tx: Queryable,
  publicUrl: string,
  purpose: Omit<typeof accountLinks.$inferInsert, 'tokenHash' | 'expiresAt'>,
  mail?: Wording,
): Promise<IssuedLink> {
  await tx.delete(accountLinks).where(lt(accountLinks.expiresAt, sql`now()`));
  const token = randomToken();
  const expiresAt = sql`now() + make_interval(days => ${LIFETIME_DAYS[purpose.kind]})`;
  const [link] = await tx
    .insert(accountLinks)
    .values({ ...purpose, tokenHash: hashOf(token), expiresAt })
    .returning({ id: accountLinks.id, expiresAt: accountLinks.expiresAt });
  if (link === undefined) throw new Error('The link was not stored.');
  const { email: address } = purpose;
  const isMailed =
    mail !== undefined &&
    address != null &&
    (await queueLinkMail(tx, { ...mail, path: PATH_BEFORE_TOKEN }, { id: link.id, address, token }));
  const path = PATH_BEFORE_TOKEN + token;
  return { ...link, token, path, url: publicUrl + path, isMailed };
}

export function openLinkWith(token: string): SQL | undefined {
  return and(eq(accountLinks.tokenHash, hashOf(token)), gt(accountLinks.expiresAt, sql`now()`));
}

export function noSuchLink(): NotFoundError {
  return new NotFoundError('link: it has been used or withdrawn, or it has expired', 'token');
}

export async function describeLink({ db }: Portal, token: string): Promise<LinkDescription> {
  const [link] = await db
    .select({
      kind: accountLinks.kind,
      email: accountLinks.email,
      role: accountLinks.role,
      operatorName: operators.name,
    })
    .from(accountLinks)
    .leftJoin(operators, eq(operators.id, accountLinks.operatorId))
    .where(openLinkWith(token));
  if (link === undefined) throw noSuchLink();
  return link;
}

export async function needsSetup(db: Queryable): Promise<boolean> {
  return (await db.$count(users, eq(users.role, 'admin'))) === 0;
}

/** A link that creates the first administrator, or nothing once there is one. */
export async function issueSetupLink({ db, publicUrl }: Portal): Promise<IssuedLink | undefined> {
  return (await needsSetup(db)) ? issueLink(db, publicUrl, { kind: 'setup', role: 'admin' }) : undefined;
}
