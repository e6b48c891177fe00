import { auditEntries } from '@haulwatt/db';
import { desc } from 'drizzle-orm';
import type { Actor } from '../access/actor.js';
import { visibleAuditEntry } from '../access/visibility.js';
import type { Reader } from '../lookups/lookup.js';
import { type Page, type PageRequest, readPage } from '../lookups/page.js';

export type AuditEntry = typeof auditEntries.$inferSelect;

export function listAuditLog({ db }: Reader, actor: Actor, request: PageRequest): Promise<Page<AuditEntry>> {
  const visible = visibleAuditEntry(actor);
  return readPage(
    request,
    (limit, offset) =>
      db
        .select()
        .from(auditEntries)
        .where(visible)
        .orderBy(desc(auditEntries.at), auditEntries.id)
        .limit(limit)
        .offset(offset),
    () => db.$count(auditEntries, visible),
  );
}
