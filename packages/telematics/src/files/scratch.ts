import { randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LogSource } from './source.js';

/** A file that can be read from anywhere, as one whose directory is at its end must be. */
export interface Seekable {
  readonly size: number;
  /** Fewer bytes than were asked for where the file ends before. */
  read(start: number, end: number): Promise<Buffer<ArrayBuffer>>;
}

/** The stream goes to a scratch file. It is nameless, so no crash leaves it behind. */
export async function scratchCopy(source: LogSource): Promise<Seekable & { close(): Promise<void> }> {
  const path = join(tmpdir(), `haulwatt-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  try {
    await unlink(path);
    for await (const chunk of source.open()) await file.appendFile(chunk);
    const { size } = await file.stat();
    async function read(start: number, end: number): Promise<Buffer<ArrayBuffer>> {
      const length = start >= 0 ? Math.max(0, Math.min(end, size) - start) : 0;
      const bytes = Buffer.alloc(length);
      return length === 0 ? bytes : bytes.subarray(0, (await file.read(bytes, 0, length, start)).bytesRead);
    }
    return { size, read, close: () => file.close() };
  } catch (error) {
    await file.close();
    throw error;
  }
}
