import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import { type Database, uploadChunks, uploads } from '@haulwatt/db';
import { InputError, parseInput } from '@haulwatt/domain';
import { and, eq, isNull, lt, not, or, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireEditor } from '../../core/access/rights.js';
import * as field from '../../core/input/fields.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { deleteUploads } from './discard-upload.js';
import { isBeingImported, type Upload } from './read-uploads.js';

const CHUNK_BYTES = 1 << 20;
const deflate = promisify(deflateRaw);
const schema = z.object({ name: field.name });

/** Holds one chunk in memory at a time, and no transaction while it waits for the sender. */
export async function storeUpload(
  { db }: Portal,
  actor: Actor,
  query: Readonly<Record<string, unknown>>,
  body: AsyncIterable<Uint8Array>,
): Promise<Upload> {
  requireEditor(actor);
  const { name } = parseInput(schema, query, 'upload');
  await sweepUploads(db);
  const { id } = onlyRow(await db.insert(uploads).values({ name, operatorId: actor.operatorId }).returning());
  const touch = (sizeBytes?: number): Promise<unknown> =>
    db.update(uploads).set({ sizeBytes, touchedAt: sql`now()` }).where(eq(uploads.id, id));
  try {
    let sizeBytes = 0;
    let position = 0;
    for await (const chunk of inChunks(body)) {
      // Logs shrink fivefold even at the quickest level, and PostgreSQL would do it more slowly.
      const deflated = await deflate(chunk, { level: 1, chunkSize: CHUNK_BYTES });
      await db.insert(uploadChunks).values({ uploadId: id, position: position++, deflated });
      await touch();
      sizeBytes += chunk.length;
    }
    if (sizeBytes === 0) throw new InputError(`${name} is empty.`, 'body');
    await touch(sizeBytes);
    return { id, name, sizeBytes };
  } catch (error) {
    await deleteUploads(db, [id]);
    throw error;
  }
}

async function* inChunks(body: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let filled = 0;
  for await (let piece of body) {
    while (piece.length > 0) {
      const taken = Math.min(piece.length, CHUNK_BYTES - filled);
      chunk.set(piece.subarray(0, taken), filled);
      piece = piece.subarray(taken);
      filled = (filled + taken) % CHUNK_BYTES;
      // The buffer is used again, which is safe because the consumer is done with it before it asks for more.
      if (filled === 0) yield chunk;
    }
  }
  if (filled > 0) yield chunk.subarray(0, filled);
}

/** What a killed server left half sent, and what nobody came back to import. */
async function sweepUploads(db: Database): Promise<void> {
  const halfSent = and(isNull(uploads.sizeBytes), lt(uploads.touchedAt, sql`now() - interval '1 hour'`));
  const forgotten = and(lt(uploads.touchedAt, sql`now() - interval '7 days'`), not(isBeingImported));
  await db.delete(uploads).where(or(halfSent, forgotten));
}
