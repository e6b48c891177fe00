import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { InputError } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import crc32 from 'crc-32';
import yauzl, { type Entry, type Options, type RandomAccessReader, type ZipFile } from 'yauzl';
import { LIMITS } from '../limits.js';
import type { LogSource } from './source.js';

export interface ZipEntry extends LogSource {
  readonly size: number;
}

export interface Zip {
  /** Named by their paths within the archive. Unpacking more than an entry's stated size is an error. */
  readonly entries: readonly ZipEntry[];
  close(): Promise<void>;
}

const READ_BYTES = 2 ** 18;

class FileReader extends yauzl.RandomAccessReader {
  constructor(private readonly file: FileHandle) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.range(start, end), { objectMode: false });
  }

  private async *range(start: number, end: number): AsyncGenerator<Buffer> {
    for (let position = start; position < end; position += READ_BYTES) {
      const length = Math.min(READ_BYTES, end - position);
      const { buffer, bytesRead } = await this.file.read(Buffer.alloc(length), 0, length, position);
      yield buffer.subarray(0, bytesRead);
      if (bytesRead < length) return;
    }
  }
}

/** A zip's directory is at its end, so the stream goes to a scratch file. It is nameless, so no crash leaves it behind. */
export async function openZip(source: LogSource): Promise<Zip> {
  const path = join(tmpdir(), `haulwatt-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  try {
    await unlink(path);
    for await (const chunk of source.open()) await file.appendFile(chunk);
    const entries = await entriesOf(source, new FileReader(file), (await file.stat()).size);
    return { entries, close: () => file.close() };
  } catch (error) {
    await file.close();
    throw error;
  }
}

async function entriesOf(source: LogSource, reader: RandomAccessReader, size: number): Promise<ZipEntry[]> {
  const damaged = new InputError(`${source.name} is a damaged or cut-off zip or Excel file.`);
  const read = promisify<RandomAccessReader, number, Options, ZipFile>(yauzl.fromRandomAccessReader);
  const zip = await read(reader, size, { autoClose: false, decodeStrings: false }).catch(() => Promise.reject(damaged));
  const entries: Entry[] = [];
  await new Promise<void>((resolve, reject) => {
    zip.on('end', resolve).on('error', () => reject(damaged));
    zip.on('entry', (entry: Entry) => entries.push(entry));
    if (zip.entryCount <= LIMITS.archiveEntries) return;
    zip.close();
    reject(new InputError(`${source.name} holds more than the limit of ${counted(LIMITS.archiveEntries, 'file')}.`));
  });
  if (entries.some((entry) => entry.isEncrypted())) throw new InputError(`${source.name} is locked with a password.`);

  async function* bytesOf(entry: Entry): AsyncGenerator<Uint8Array> {
    let checksum = 0;
    try {
      for await (const chunk of await promisify<Entry, Readable>(zip.openReadStream).call(zip, entry)) {
        checksum = crc32.buf(chunk, checksum);
        yield chunk;
      }
    } catch {
      throw damaged;
    }
    if (checksum >>> 0 !== entry.crc32) throw damaged;
  }

  return entries
    .map((entry) => ({ name: nameOf(entry), size: entry.uncompressedSize, open: () => bytesOf(entry) }))
    .filter(({ name }) => !name.endsWith('/'));
}

/** Some archivers write UTF-8 names without saying so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const utf8Flag = isUtf8(fileNameRaw) ? 0x800 : 0;
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag | utf8Flag, fileNameRaw, extraFields, false);
}
