import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { InputError } from '@haulwatt/domain';
import { onPath } from './file-faults.js';

/** Just under the longest string that Node can hold. */
const MOST_UNPACKED_BYTES = 500 * 2 ** 20;

/** Reads JSON, gzipped or not, in any of the encodings that editors and Windows shells save it in. */
export async function readJson(path: string): Promise<unknown> {
  const text = await readJsonText(path);
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError(`${path} is not valid JSON, or is cut short.`);
  }
}

export function readJsonText(path: string): Promise<string> {
  return onPath('read', path, async () => {
    const file = await readFile(path);
    const bytes =
      file[0] === 0x1f && file[1] === 0x8b ? gunzipSync(file, { maxOutputLength: MOST_UNPACKED_BYTES }) : file;
    return decode(bytes, path);
  });
}

function decode(bytes: Uint8Array, path: string): string {
  // JSON starts with an ASCII character, so UTF-16 shows itself even with no byte-order mark.
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const encoding = isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new InputError(`${path} is not JSON in UTF-8 or UTF-16: save it as UTF-8.`);
  }
}
