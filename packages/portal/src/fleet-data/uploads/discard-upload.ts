import { type Queryable, uploads } from '@haulwatt/db';
import { and } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireEditor } from '../../core/access/rights.js';
import type { Portal } from '../../core/portal.js';
import { getUpload, isBeingImported } from './read-uploads.js';

export async function discardUpload({ db }: Portal, actor: Actor, { id }: { id: string }): Promise<void> {
  requireEditor(actor);
  await db.transaction(async (tx) => {
    await getUpload(tx, actor, id);
    await claimUploads(tx, [id], 'id');
    await deleteUploads(tx, [id]);
  });
}

/** Locks the uploads, and refuses any that an import is reading. */
export async function claimUploads(tx: Queryable, ids: readonly string[], field: string): Promise<void> {
  const chosen = hasId(uploads.id, ids);
  await tx.select({ id: uploads.id }).from(uploads).where(chosen).orderBy(uploads.id).for('update');
  const [busy] = await tx.select({ name: uploads.name }).from(uploads).where(and(chosen, isBeingImported));
  if (busy !== undefined) throw new ConflictError(`${busy.name} is being imported.`, field);
}

export async function deleteUploads(tx: Queryable, ids: readonly string[]): Promise<void> {
  await tx.delete(uploads).where(hasId(uploads.id, ids));
}
