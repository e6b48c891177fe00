import { notices } from '@haulwatt/db';
import { and, isNull } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { announceToMembers } from '../../core/audit/changes.js';
import type { Portal } from '../../core/portal.js';
import { inInboxOf } from './read-inbox.js';

/** Without ids, all. An id that is not in the caller's inbox is passed over. */
export async function markNoticesRead(
  { db }: Portal,
  actor: Actor,
  { ids }: { ids?: readonly string[] | null },
): Promise<void> {
  await db.transaction(async (tx) => {
    const { rowCount } = await tx
      .update(notices)
      .set({ readAt: new Date() })
      .where(and(inInboxOf(actor), isNull(notices.readAt), ids == null ? undefined : hasId(notices.id, ids)));
    if (rowCount !== 0) await announceToMembers(tx, [actor.userId]);
  });
}
