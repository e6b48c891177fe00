import { InputError } from '@haulwatt/domain';

/*
 * A backup is a gzip stream of frames, each a 32-bit length and that many bytes. The first holds the manifest as JSON.
 * Then come the tables in the manifest's order, as the text of PostgreSQL's COPY, each closed by an empty frame.
 */

export const FORMAT = 'haulwatt-backup';
export const FORMAT_VERSION = 1;
const LENGTH_BYTES = 4;
const MAX_FRAME_BYTES = 1 << 20;

export interface StoredTable {
  readonly name: string;
  readonly columns: readonly string[];
}

export interface Manifest {
  readonly format: typeof FORMAT;
  readonly formatVersion: number;
  readonly createdAt: string;
  /** The migrations that shaped the tables. A later release applies these, loads the rows, and applies the rest. */
  readonly migrations: readonly number[];
  readonly tables: readonly StoredTable[];
}

export const END_OF_TABLE: Buffer = Buffer.alloc(LENGTH_BYTES);

export function* toFrames(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += MAX_FRAME_BYTES) {
    const content = bytes.subarray(start, start + MAX_FRAME_BYTES);
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32BE(content.length);
    yield Buffer.concat([length, content]);
  }
}

export function notABackup(): InputError {
  return new InputError('The file is not a whole Haulwatt backup, so nothing was restored.');
}

export async function* readFrames(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  let pending: Buffer = Buffer.alloc(0);
  try {
    for await (const chunk of bytes) {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= LENGTH_BYTES) {
        const length = pending.readUInt32BE();
        if (length > MAX_FRAME_BYTES) throw notABackup();
        if (pending.length < LENGTH_BYTES + length) break;
        yield pending.subarray(LENGTH_BYTES, LENGTH_BYTES + length);
        pending = pending.subarray(LENGTH_BYTES + length);
      }
    }
  } catch (error) {
    const isZlibError = error instanceof Error && 'code' in error && String(error.code).startsWith('Z_');
    throw isZlibError ? notABackup() : error;
  }
  if (pending.length > 0) throw notABackup();
}

export function parseManifest(frame: Buffer | undefined): Manifest {
  const text = frame?.toString() ?? '';
  if (!text.startsWith(`{"format":"${FORMAT}"`)) throw notABackup();
  try {
    return JSON.parse(text);
  } catch {
    throw notABackup();
  }
}
