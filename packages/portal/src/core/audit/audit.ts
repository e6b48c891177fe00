import { auditEntries, type Queryable } from '@haulwatt/db';
import type { Actor } from '../access/actor.js';
import { type Audience, announceChange } from './changes.js';

/** Its audience may read the entry, and their open screens hear of it. */
interface AuditNote extends Audience {
  readonly action: string;
  readonly summary: string;
}

export const PORTAL_ITSELF = 'Haulwatt';

/** Records a change in the transaction that makes it. A null actor is the portal itself. */
export async function audit(tx: Queryable, actor: Actor | null, note: AuditNote): Promise<void> {
  await tx.insert(auditEntries).values({ ...note, actorName: actor?.name ?? PORTAL_ITSELF });
  await announceChange(tx, note);
}
