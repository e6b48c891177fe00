import { InputError } from '@haulwatt/domain';
import Papa from 'papaparse';
import { parseNumber } from '../cells/number.js';
import { splitStamp } from '../cells/stamp.js';
import type { LogSource } from '../files/source.js';
import { type LineBlock, lineBlocksOf } from '../files/text.js';
import { LIMITS } from '../limits.js';
import { counted } from '../wording.js';
import { countRoles, type Vocabulary } from './headers.js';
import type { Batch, Row, Table } from './table.js';

/** On a tie the earlier wins: a comma is the likeliest to be part of a cell. */
const DELIMITERS = ['\t', ';', '|', ','];
const WIDE_SPACE = '  ';
const SPACES = [WIDE_SPACE, ' '];
const LINES_JUDGED = 60;
/** An open quote that is not closed within this many lines is a slip, and must not swallow the file. */
const LONGEST_CELL_LINES = 12;

/** CSV and its kin. */
export function delimitedTable(source: LogSource, head: string, vocabulary: Vocabulary<string>): Table {
  const delimiter = delimiterOf(head, vocabulary);
  const limit = counted(LIMITS.lineCharacters, 'character');
  const tooLong = (line: number): Error =>
    new InputError(`${source.name}, line ${line} is longer than the limit of ${limit}.`);

  async function* batches(): AsyncGenerator<Batch> {
    let held: LineBlock = { lines: [], firstLine: 1 };
    for await (const block of lineBlocksOf(source, LIMITS.lineCharacters, tooLong)) {
      const whole = held.lines.length === 0 ? block : { ...held, lines: held.lines.concat(block.lines) };
      const { batch, used } = parseBlock(whole, delimiter, false);
      held = { lines: whole.lines.slice(used), firstLine: whole.firstLine + used };
      yield batch;
    }
    yield parseBlock(held, delimiter, true).batch;
  }
  return { source, unit: 'line', isSpaced: SPACES.includes(delimiter), batches };
}

/** The right delimiter is the one that lays bare the most known headers, numbers and times. */
function delimiterOf(head: string, vocabulary: Vocabulary<string>): string {
  const lines = head
    .split('\n')
    .filter((line) => /[\p{L}\d]/u.test(line))
    .slice(0, LINES_JUDGED);
  const isValue = (cell: string): boolean => !Number.isNaN(parseNumber(cell)) || splitStamp(cell) !== undefined;
  const bestOf = (delimiters: string[]): { delimiter: string; score: number } =>
    delimiters
      .map((delimiter) => {
        const rows = parseBlock({ lines, firstLine: 1 }, delimiter, true).batch.rows.filter((row) => row.length > 1);
        const values = rows.flat().filter(isValue).length / Math.max(1, lines.length);
        const headers = Math.max(0, ...rows.map((row) => countRoles(row, vocabulary)));
        return { delimiter, score: values + headers + rows.length / (10 * lines.length + 1) };
      })
      .reduce((best, next) => (next.score > best.score ? next : best));
  const [marked, spaced] = [bestOf(DELIMITERS), bestOf(SPACES)];
  return (marked.score >= 2 || marked.score >= spaced.score ? marked : spaced).delimiter;
}

/** `used` counts the lines dealt with. The others begin a quoted cell that may go on in the next block. */
function parseBlock(block: LineBlock, delimiter: string, isLast: boolean): { batch: Batch; used: number } {
  const rows: Row[] = [];
  const lines: number[] = [];
  let used = 0;
  while (used < block.lines.length) {
    const line = block.lines[used];
    let span = 1;
    let row: Row | undefined;
    if (SPACES.includes(delimiter)) row = splitAtSpaces(line, delimiter === WIDE_SPACE);
    else if (!line.includes('"')) row = splitPlain(line, delimiter);
    else {
      row = splitQuoted(line, delimiter);
      const ahead = row === undefined ? block.lines.slice(used + 1, used + LONGEST_CELL_LINES) : [];
      if (row === undefined && !isLast && ahead.length < LONGEST_CELL_LINES - 1) break;
      for (let more = 1; row === undefined && more <= ahead.length; more++) {
        if (ahead[more - 1].includes('"')) row = splitQuoted([line, ...ahead.slice(0, more)].join('\n'), delimiter);
        if (row !== undefined) span += more;
      }
      row ??= splitPlain(line.replaceAll('"', ''), delimiter);
    }
    if (line !== '') {
      rows.push(row);
      lines.push(block.firstLine + used);
    }
    used += span;
  }
  return { batch: { rows, lines }, used };
}

/** On short lines this is about twice as quick as `split`. */
function splitPlain(line: string, delimiter: string): Row {
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(delimiter); end >= 0; end = line.indexOf(delimiter, start)) {
    cells.push(line.slice(start, end));
    start = end + 1;
  }
  cells.push(line.slice(start));
  return cells;
}

/** One record, or nothing if its quotes do not pair up. */
function splitQuoted(record: string, delimiter: string): Row | undefined {
  // People type a space after the delimiter, which would make the quote that follows an ordinary character.
  const text = record.includes(' "') ? record.replace(/(^|[,;|\t]) +"(?=[^",;|\t])/g, '$1"') : record;
  const { data, errors }: Papa.ParseResult<string[]> = new Papa.Parser({ delimiter, newline: '\n' }).parse(
    text,
    0,
    false,
  );
  if (errors.length > 0 || data.length !== 1) return undefined;
  const [row] = data;
  // Excel, given a delimiter that it does not expect, keeps the line in one cell and saves it in quotes.
  return row.length === 1 && row[0] !== text && row[0].includes(delimiter) ? splitQuoted(row[0], delimiter) : row;
}

function splitAtSpaces(line: string, isWide: boolean): Row {
  const cells = line.match(isWide ? /"[^"]*"|\S+(?: \S+)*/g : /"[^"]*"|\S+/g) ?? [''];
  return cells.map((cell) => cell.replace(/^"(.*)"$/, '$1'));
}
