import { createReadStream, existsSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { InputError } from '@haulwatt/domain';

export const READ_BYTES: number = 2 ** 18;

/** A file, wherever it is kept. */
export interface LogSource {
  readonly name: string;
  readonly size?: number;
  /** The folder or archive in which it was found. Such a file is skipped, not refused, if it holds no telematics. */
  readonly folder?: string;
  /** The code page of its text, where that is not Unicode. */
  readonly encoding?: string;
  /** Called several times, and often left before the end. */
  open(): AsyncIterable<Uint8Array>;
}

/** What operating systems, office programs and data tools leave beside a user's files. */
export function isLitter(path: string): boolean {
  return /(^|\/)(\.[^./]|~\$|(__MACOSX|_delta_log|_spark_metadata|_temporary)(\/|$)|Thumbs\.db$|desktop\.ini$)/.test(
    path,
  );
}

/** The files at these paths, and in and below these folders, in the order of their names. */
export async function sourcesAt(paths: readonly string[]): Promise<LogSource[]> {
  const sources: LogSource[] = [];
  for (const path of paths) {
    const found = await filesAt(path, undefined, new Set()).catch((error: unknown) => {
      throw refusalOf(error, path);
    });
    if (found.length === 0) throw new InputError(`The folder ${path} holds no files.`);
    for (const source of found) sources.push(source);
  }
  return sources;
}

async function filesAt(path: string, folder: string | undefined, seenFolders: Set<string>): Promise<LogSource[]> {
  // A link that leads nowhere is no file of the folder's.
  if (folder !== undefined && !existsSync(path)) return [];
  const entry = await stat(path);
  if (entry.isFile()) return [{ name: path, size: entry.size, folder, open: () => bytesAt(path, entry.size) }];
  if (!entry.isDirectory()) return folder === undefined ? [await pipeAt(path)] : [];
  const real = await realpath(path);
  if (seenFolders.has(real)) return [];
  seenFolders.add(real);
  const found: LogSource[][] = [];
  for (const name of (await readdir(path)).sort()) {
    if (!isLitter(name)) found.push(await filesAt(join(path, name), folder ?? join(path, '.'), seenFolders));
  }
  return found.flat();
}

/** A pipe can be read only once, so it is kept in memory. */
async function pipeAt(path: string): Promise<LogSource> {
  const bytes = await buffer(bytesAt(path));
  return { name: path, size: bytes.length, open: () => Readable.from([bytes]) };
}

async function* bytesAt(path: string, size = READ_BYTES): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: Math.min(size + 1, READ_BYTES) });
  } catch (error) {
    throw refusalOf(error, path);
  }
}

function refusalOf(error: unknown, asked: string): unknown {
  const { code, path = asked } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return new InputError(`There is no file or folder ${path}.`);
  if (code === 'EACCES' || code === 'EPERM') return new InputError(`There is no permission to read ${path}.`);
  if (code === 'ELOOP' || code === 'ENAMETOOLONG') return new InputError(`The path ${path} leads nowhere.`);
  return error;
}
