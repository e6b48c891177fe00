import { auditEntries } from '@haulwatt/db';
import { desc } from 'drizzle-orm';
import { visibleAuditEntry } from '../access/visibility.js';
import type { Actor } from '../accounts/actor.js';
import type { Reader } from '../reading/lookup.js';
import { type Page, type PageRequest, readPage } from '../reading/page.js';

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
