import { notices } from '@haulwatt/db';
import { and, desc, eq, isNull, type SQL, sql } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import type { Reader } from '../../core/lookups/lookup.js';
import { type Page, type PageRequest, readPage } from '../../core/lookups/page.js';

export type Notice = typeof notices.$inferSelect;

/** A member whose role or operator has changed no longer reads what was meant for the old one. */
export function inInboxOf(actor: Actor): SQL | undefined {
  return and(
    eq(notices.userId, actor.userId),
    sql`${notices.readerOperatorId} is not distinct from ${actor.operatorId}`,
  );
}

export function listNotices(
  { db }: Reader,
  actor: Actor,
  { unreadOnly, ...request }: PageRequest & { readonly unreadOnly?: boolean | null },
): Promise<Page<Notice>> {
  const wanted = and(inInboxOf(actor), unreadOnly ? isNull(notices.readAt) : undefined);
  return readPage(
    request,
    (limit, offset) =>
      db.select().from(notices).where(wanted).orderBy(desc(notices.at), notices.id).limit(limit).offset(offset),
    () => db.$count(notices, wanted),
  );
}
