import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '@haulwatt/domain';
import { LIMITS } from '../limits.js';
import { Allowance, metered } from './allowance.js';
import { headOf } from './head.js';
import { isLitter, type LogSource } from './source.js';
import { checkWorkbookSize } from './workbook-size.js';
import { openZip } from './zip.js';

/** A file with its packing taken off. It can be opened until the next one is asked for. */
export interface Document extends LogSource {
  readonly isWorkbook: boolean;
}

/** The source itself, or what is inside it if it is gzip or zip. Packing is known by content, never by name. */
export function documentsIn(source: LogSource): AsyncGenerator<Document> {
  const allowance = new Allowance(source);
  return unpack(allowance.source, allowance, 0);
}

async function* unpack(source: LogSource, allowance: Allowance, depth: number): AsyncGenerator<Document> {
  const magic = (await headOf(source, 4)).toString('hex');
  const isGzip = magic.startsWith('1f8b');
  if (!isGzip && magic !== '504b0304' && magic !== '504b0506') return yield { ...source, isWorkbook: false };
  if (depth >= LIMITS.archiveDepth) {
    throw new InputError(`${source.name} has archives nested deeper than the limit of ${LIMITS.archiveDepth}.`);
  }
  if (isGzip) {
    const inner = { name: source.name, folder: source.folder, open: () => gunzipped(source) };
    return yield* unpack(
      metered(inner, (bytes) => allowance.spend(bytes)),
      allowance,
      depth + 1,
    );
  }
  const zip = await openZip(source);
  try {
    allowance.spend(zip.entries.reduce((sum, { size }) => sum + size, 0));
    if (zip.entries.some(({ name }) => name === 'xl/workbook.xml')) {
      await checkWorkbookSize(source.name, zip.entries);
      return yield { ...source, isWorkbook: true };
    }
    // Other office files are zips too, but their parts are of no use: they are turned away whole, as binary.
    if (zip.entries.some(({ name }) => name === 'mimetype' || name === '[Content_Types].xml')) {
      return yield { ...source, isWorkbook: false };
    }
    for (const entry of zip.entries.filter(({ name }) => !isLitter(name))) {
      yield* unpack({ ...entry, name: `${source.name}/${entry.name}`, folder: source.name }, allowance, depth + 1);
    }
  } finally {
    await zip.close();
  }
}

async function* gunzipped(source: LogSource): AsyncGenerator<Uint8Array> {
  try {
    // Errors reach this loop through the last stream, so the callback has nothing to do.
    yield* pipeline(
      Readable.from(source.open(), { objectMode: false }),
      createGunzip({ chunkSize: 2 ** 17 }),
      () => {},
    );
  } catch (error) {
    const isZlib = String((error as NodeJS.ErrnoException).code).startsWith('Z_');
    throw isZlib ? new InputError(`${source.name} is a damaged or cut-off gzip file.`) : error;
  }
}
