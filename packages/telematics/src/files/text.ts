import { isAscii, isUtf8 } from 'node:buffer';
import { headOf } from './head.js';
import type { LogSource } from './source.js';

/** Pieces this small stay in the young heap, and so do the rows cut from them. */
const PIECE_BYTES = 2 ** 15;
const LONGEST_HELD_BYTES = 1024;

/** The text of a file in UTF-8, UTF-16 or Windows-1252, piece by piece, with no byte-order mark and `\n` for line ends. */
export async function* textOf(source: LogSource): AsyncGenerator<string> {
  const decode = decoderFor(await headOf(source, 512));
  let afterReturn = false;
  const tidy = (piece: string): string => {
    if (piece === '') return piece;
    let text = afterReturn ? piece.replace(/^\r*\n/, '') : piece;
    afterReturn = text.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\r?\n|\r/g, '\n');
    // Files that were joined end to end have a mark at every joint.
    return text.includes('\uFEFF') ? text.replaceAll('\uFEFF', '') : text;
  };
  for await (const chunk of source.open()) {
    for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
      yield tidy(decode(chunk.subarray(start, start + PIECE_BYTES)));
    }
  }
  yield tidy(decode(undefined));
}

export async function textHeadOf(source: LogSource, characters: number): Promise<string> {
  let head = '';
  for await (const piece of textOf(source)) {
    head += piece;
    if (head.length >= characters) break;
  }
  return head;
}

/** Takes the next bytes, or nothing at the end. */
type Decoder = (bytes: Uint8Array | undefined) => string;

function decoderFor(head: Buffer): Decoder {
  const mostlyZero = (parity: number): boolean =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length / 3;
  const mark = head.toString('hex', 0, 2);
  const isLittle = mark === 'fffe' || mostlyZero(1);
  if (!isLittle && mark !== 'feff' && !mostlyZero(0)) return eightBitDecoder();
  const decoder = new TextDecoder(isLittle ? 'utf-16le' : 'utf-16be');
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

/**
 * Each run of non-ASCII bytes is UTF-8 if it can be, and Windows-1252 otherwise. Deciding run by run serves files
 * whose first accent comes late, and files pasted together from both encodings.
 */
function eightBitDecoder(): Decoder {
  const windows1252 = new TextDecoder('windows-1252');
  const decodeRun = (run: string): string => {
    const bytes = Buffer.from(run, 'latin1');
    // Node 20 mistakes this encoding for Latin-1 unless it is streaming.
    return isUtf8(bytes) ? bytes.toString() : windows1252.decode(bytes, { stream: true });
  };
  let held: Buffer = Buffer.alloc(0);
  return (bytes) => {
    const next = bytes === undefined ? Buffer.alloc(0) : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const all = held.length === 0 ? next : Buffer.concat([held, next]);
    const end = bytes === undefined ? all.length : lastSafeCut(all);
    held = all.subarray(end);
    const ready = all.subarray(0, end);
    if (isAscii(ready)) return ready.toString('latin1');
    return isUtf8(ready) ? ready.toString() : ready.toString('latin1').replace(/[\x80-\xff]+/g, decodeRun);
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

/**
 * The text in blocks of whole lines, each with its line end, but for a last line that has none. `tooLong` makes the error for a line of more than
 * `longest` characters.
 */
export async function* lineBlocksOf(source: LogSource, longest: number, tooLong: () => Error): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of textOf(source)) {
    const end = piece.lastIndexOf('\n') + 1;
    if (rest.length + (end === 0 ? piece.length : piece.indexOf('\n')) > longest) throw tooLong();
    // Unlike `+`, a join gives one flat string, which is quicker to search and cut.
    if (end > 0) yield [rest, piece.slice(0, end)].join('');
    rest = end > 0 ? piece.slice(end) : rest + piece;
  }
  if (rest !== '') yield rest;
}

export function linesIn(block: string): string[] {
  return block.replace(/\n$/, '').split('\n');
}
