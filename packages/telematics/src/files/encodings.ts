import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '@haulwatt/domain';
import iconv from 'iconv-lite';
import { quoted } from '../quoted.js';

/** Takes the next bytes, or nothing at the end. */
export type Decoder = (bytes: Uint8Array | undefined) => string;

const LONGEST_HELD_BYTES = 1024;
const PLAIN = 'vehicle,2024-01-31T06:00+01:00;57.7\n';

/** A code page, or one of Unicode's encodings. The library also knows the likes of base64, which are neither. */
export function isEncoding(name: string): boolean {
  if (!/^[\w -]{2,30}$/.test(name) || /constructor|internal/i.test(name) || !iconv.encodingExists(name)) return false;
  return /^(utf|ucs)\W?(16|32|2|4)/i.test(name) || iconv.decode(Buffer.from(PLAIN), name) === PLAIN;
}

export function checkEncoding(encoding: string | undefined): void {
  if (encoding === undefined || isEncoding(encoding)) return;
  throw new InputError(`${quoted(encoding)} is not an encoding; use a name such as windows-1250.`, 'encoding');
}

export function decoded(bytes: Uint8Array, encoding: string): string {
  return iconv.decode(bufferOf(bytes), encoding);
}

/** What a file's first bytes show goes before `stated`, so that one setting serves a folder of mixed files. */
export function decoderFor(firstBytes: Uint8Array, stated: string | undefined): Decoder {
  const head = bufferOf(firstBytes);
  const wide = wideEncodingOf(head);
  if (wide !== undefined) return libraryDecoder(wide);
  if (stated === undefined || /^(utf|ucs)/i.test(stated) || head.toString('hex', 0, 3) === 'efbbbf') {
    return cutBetweenCharacters(mixedDecoder());
  }
  return cutBetweenCharacters(codePageDecoder(stated));
}

/** The same memory. What this file exports takes no Buffer, since the library's users need not have Node's types. */
function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function wideEncodingOf(head: Buffer): string | undefined {
  const mark = head.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return mark === 'fffe0000' ? 'utf-32le' : 'utf-32be';
  if (/^(fffe|feff)/.test(mark)) return mark.startsWith('fffe') ? 'utf-16le' : 'utf-16be';
  // Cells that are padded with zero bytes have them at both parities.
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.max(even, odd) <= head.length / 3 || Math.min(even, odd) > head.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function libraryDecoder(encoding: string): Decoder {
  const decoder = iconv.getDecoder(encoding);
  return (bytes) => (bytes === undefined ? (decoder.end() ?? '') : decoder.write(Buffer.from(bytes)));
}

/**
 * Each run of non-ASCII bytes is UTF-8 if it can be, and Windows-1252 otherwise. Deciding run by run serves files
 * whose first accent comes late, and files pasted together from both encodings.
 */
function mixedDecoder(): (bytes: Buffer) => string {
  const windows1252 = new TextDecoder('windows-1252');
  const decodeRun = (run: string): string => {
    const bytes = Buffer.from(run, 'latin1');
    // Node 20 mistakes this encoding for Latin-1 unless it is streaming.
    return isUtf8(bytes) ? bytes.toString() : windows1252.decode(bytes, { stream: true });
  };
  return (bytes) => {
    if (isAscii(bytes)) return bytes.toString('latin1');
    return isUtf8(bytes) ? bytes.toString() : bytes.toString('latin1').replace(/[\x80-\xff]+/g, decodeRun);
  };
}

/** The stated code page, unless the first piece that is not ASCII is UTF-8 by more than chance. */
function codePageDecoder(encoding: string): (bytes: Buffer) => string {
  // Where a character takes two bytes, one in ten is also one of UTF-8's characters of two bytes.
  const isTwoByte = iconv.decode(Buffer.from([0xc2, 0xb3]), encoding).length === 1 || /jis|932/i.test(encoding);
  let decode: ((bytes: Buffer) => string) | undefined;
  return (bytes) => {
    if (decode === undefined && isAscii(bytes)) return bytes.toString('latin1');
    decode ??=
      isUtf8(bytes) && (!isTwoByte || bytes.some((byte) => byte >= 0xe0)) ? mixedDecoder() : libraryDecoder(encoding);
    return decode(bytes);
  };
}

function cutBetweenCharacters(decode: (bytes: Buffer) => string): Decoder {
  let held: Buffer = Buffer.alloc(0);
  return (bytes) => {
    const next = bytes === undefined ? Buffer.alloc(0) : bufferOf(bytes);
    const all = held.length === 0 ? next : Buffer.concat([held, next]);
    const end = bytes === undefined ? all.length : lastSafeCut(all);
    held = all.subarray(end);
    return decode(all.subarray(0, end));
  };
}

/** After the last ASCII byte or, where that is far back, before the last byte that starts a UTF-8 character. */
function lastSafeCut(bytes: Buffer): number {
  const afterAscii = bytes.findLastIndex((byte) => byte < 0x80) + 1;
  if (bytes.length - afterAscii <= LONGEST_HELD_BYTES) return afterAscii;
  return Math.max(
    bytes.length - 4,
    bytes.findLastIndex((byte) => byte >= 0xc0),
  );
}
