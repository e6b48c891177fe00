import { auditEntries, type Queryable } from '@haulwatt/db';
import type { Actor } from '../access/actor.js';

export interface AuditNote {
  readonly action: string;
  readonly summary: string;
  /** That operator may read the entry. Without it, administrators only. */
  readonly operatorId?: string | null;
  /** Every operator may read it. */
  readonly isForAll?: boolean;
}

export const PORTAL_ITSELF = 'Haulwatt';

/** Records a change in the transaction that makes it. A null actor is the portal itself. */
export async function audit(tx: Queryable, actor: Actor | null, note: AuditNote): Promise<void> {
  await tx.insert(auditEntries).values({ ...note, actorName: actor?.name ?? PORTAL_ITSELF });
}
