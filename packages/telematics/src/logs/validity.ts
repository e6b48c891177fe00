import { isNo, isYes } from '../cells/ignition.js';
import { plainWords } from '../cells/words.js';
import { cellAt, type Row } from '../tables/table.js';
import { SIGNAL } from '../track/truck-log.js';
import type { Frame } from './frame.js';
import type { Candidates } from './layout.js';
import { codeReader } from './signal-reader.js';
import { filledCells, firstFilled } from './time-columns.js';

const INVALID = /^(v|void|invalid|notvalid|no(gps|gnss)?(fix|signal)|nogps|notfixed|lost|ogiltig|ungue?ltig)$/;
/** Under such a header, a yes marks the fix as invalid. */
const NEGATED_HEADER = /invalid|nofix|ogiltig|ungue?ltig/;

const plain = (text: string): string => plainWords(text).join('');

/** Gives `SIGNAL.invalid` for a row whose tracker marks its position as invalid. Nothing if no column says so. */
export function invalidityReader(frame: Frame, found: Candidates): ((row: Row) => number) | undefined {
  // A plain "status" column is a validity flag if it holds NMEA's letters, A for active and V for void.
  const isLettered = (column: number): boolean => {
    const cells = filledCells(frame, column);
    return cells.length > 0 && cells.every((cell) => /^[AV]$/.test(cell));
  };
  const column = firstFilled(frame, found.valid) ?? found.valid?.[0] ?? found.event?.find(isLettered);
  if (column === undefined) return undefined;
  const marksInvalid = NEGATED_HEADER.test(plain(cellAt(frame.headers, column))) ? isYes : isNo;
  return codeReader(column, (cell) => (marksInvalid(cell) || INVALID.test(plain(cell)) ? SIGNAL.invalid : 0));
}
