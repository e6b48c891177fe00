import { isDecimalPosition, parseCoordinate } from '../cells/coordinate.js';
import { splitClock, splitStamp } from '../cells/stamp.js';
import { truckIdOf } from '../cells/truck-id.js';
import { plainWords, tidied } from '../cells/words.js';
import { partitionsOf } from '../files/partitions.js';
import { NotALogError } from '../not-a-log.js';
import type { ColumnChoice } from '../options.js';
import { candidatesIn, countRoles } from '../tables/headers.js';
import { type Batch, cellAt, firstRows, isBlankRow, nameOf, type Row, type Table } from '../tables/table.js';
import { LOG_VOCABULARY } from './vocabulary.js';

const SAMPLE_ROWS = 2000;
const TITLE_ROWS = 100;

/** A table with its title rows and header told from its data. */
export interface Frame {
  readonly table: Table;
  /** Numbers from 1 where the table has no header. */
  readonly headers: Row;
  readonly hasHeader: boolean;
  /** The first rows of data. */
  readonly sample: readonly Row[];
  /** From a title such as "Vehicle: AB123". */
  readonly titleTruck?: string;
  /** The last columns, whose one value comes from a folder such as `vehicle=AB123`. */
  readonly partitions: readonly number[];
  /** All rows of data, with their cells under the right headers. */
  batches(): AsyncIterable<Batch>;
}

export async function frameOf(table: Table, choice: ColumnChoice): Promise<Frame> {
  const head = await firstRows(table, SAMPLE_ROWS);
  if (head.rows.length === 0) throw new NotALogError(`${nameOf(table)} is empty.`);
  const { headerAt, dataAt } = findHeader(head.rows.slice(0, TITLE_ROWS), choice);
  const rows = head.rows.slice(dataAt);
  const own = headerAt < 0 ? rows[0].map((_, column) => `${column + 1}`) : headersOf(head.rows[headerAt], rows);
  const inFolders = [...partitionsOf(table.source.name)].filter(([key]) => !own.some((it) => sameHeader(it, key)));
  const headers = [...own, ...inFolders.map(([key]) => key)];
  const align = withCells(
    alignerFor(table, own, rows),
    own.length,
    inFolders.map(([, value]) => value),
  );
  const lastTitleLine = head.lines[dataAt - 1] ?? -1;

  async function* batches(): AsyncGenerator<Batch> {
    for await (const batch of table.batches()) {
      const start = batch.lines.findIndex((line) => line > lastTitleLine);
      if (start < 0) continue;
      const data = start === 0 ? batch : { rows: batch.rows.slice(start), lines: batch.lines.slice(start) };
      yield align === undefined ? data : { rows: data.rows.map(align), lines: data.lines };
    }
  }
  const titleTruck = head.rows
    .slice(0, headerAt < 0 ? dataAt : headerAt)
    .map(truckInTitle)
    .findLast(Boolean);
  const partitions = inFolders.map((_, index) => own.length + index);
  const sample = align ? rows.map(align) : rows;
  return { table, headers, hasHeader: headerAt >= 0, sample, titleTruck, partitions, batches };
}

type Aligner = (row: Row) => Row;

/** Adds the same cells to every row of data, after its first `width`. */
function withCells(align: Aligner | undefined, width: number, cells: Row): Aligner | undefined {
  if (cells.length === 0) return align;
  return (given) => {
    const row = align?.(given) ?? given;
    if (row.length === 0 || isBlankRow(row)) return row;
    return (row.length === width ? row : Array.from({ length: width }, (_, column) => row[column] ?? '')).concat(cells);
  };
}

export function sameHeader(a: string, b: string): boolean {
  return a.trim() === b.trim() || (plainWords(a).length > 0 && plainWords(a).join('') === plainWords(b).join(''));
}

function findHeader(rows: readonly Row[], choice: ColumnChoice): { headerAt: number; dataAt: number } {
  const names = Object.values(choice).filter((name) => name && !/^\d+$/.test(name));
  const firstData = rows.findIndex(isDataRow);
  const scoreOf = (row: Row): number =>
    isDataRow(row)
      ? 0
      : countRoles(row, LOG_VOCABULARY) + names.filter((name) => row.some((cell) => sameHeader(cell, name))).length;
  // Another table may follow the first, so the header is sought above the data, though a title may look like data too.
  const near = firstData < 0 ? [] : rows.slice(0, firstData + 3).map(scoreOf);
  const above = near.some((score) => score >= 2) ? near : rows.map(scoreOf);
  const best = Math.max(...above);
  if (best >= 2) return { headerAt: above.indexOf(best), dataAt: above.indexOf(best) + 1 };
  if (firstData < 0) return { headerAt: 0, dataAt: 1 };
  const before = rows[firstData - 1]?.filter((cell) => cell.trim() !== '') ?? [];
  // A data frame's index has a blank header.
  const namesAll = before.length + Number(rows[firstData - 1]?.[0] === '') === rows[firstData].length;
  const isWide = before.length > Math.max(2, rows[firstData].length / 2) || (namesAll && !truckInTitle(before));
  const isHeader = isWide && !before.some((cell) => splitStamp(cell));
  if (isHeader) return { headerAt: firstData - 1, dataAt: firstData };
  return {
    headerAt: -1,
    dataAt: rows.findIndex((row) => row.length >= rows[firstData].length && row.some(splitStamp)),
  };
}

function isDataRow(row: Row): boolean {
  const numbers = row.filter((cell) => !Number.isNaN(parseCoordinate(cell, 'lat')) || parseCoordinate(cell, 'lon'));
  const isPlaced = numbers.length >= 2 || row.some(isDecimalPosition);
  return isPlaced && row.some((cell) => splitStamp(cell) !== undefined);
}

function headersOf(row: Row, data: readonly Row[]): Row {
  const headers = row.map((cell) => tidied(cell));
  // R and some scripts write a row number that has no header, not even a blank one.
  const hasRowNumbers =
    data.length > 1 &&
    data.every((cells, index) => cells.length === row.length + 1 && Number(cells[0]) === Number(data[0][0]) + index);
  return hasRowNumbers ? ['', ...headers] : headers;
}

/** Joins the cells that an unquoted address, or an id or time with a space in it, was cut into. */
function alignerFor(table: Table, headers: Row, sample: readonly Row[]): Aligner | undefined {
  const { address, position, time, date, vehicle } = candidatesIn(headers, LOG_VOCABULARY);
  const endsInDelimiter = sample.every((row) => row.length > headers.length && row[row.length - 1] === '');
  const width = headers.length + (endsInDelimiter ? 1 : 0);
  const joined = (row: Row, column: number, extra: number, glue: string): Row =>
    row.toSpliced(column, extra + 1, row.slice(column, column + extra + 1).join(glue));
  const loose = (address ?? position)?.[0];
  if (table.isSpaced) {
    const column = (time ?? date)?.[0];
    const follows = vehicle !== undefined && vehicle[0] + 1 === (date ?? time)?.[0];
    return (cells) => {
      const idWords = follows ? cells.slice(vehicle[0] + 1).findIndex(splitStamp) : 0;
      const row = follows && idWords > 0 && cells.length > width ? joined(cells, vehicle[0], idWords, ' ') : cells;
      const isCut = column !== undefined && row.length > width && splitClock(cellAt(row, column + 1)) !== undefined;
      const whole = isCut ? joined(row, column, /^[ap]m$/i.test(cellAt(row, column + 2)) ? 2 : 1, ' ') : row;
      return loose === undefined || whole.length <= width ? whole : joined(whole, loose, whole.length - width, ' ');
    };
  }
  if (loose === undefined) return undefined;
  return (row) => (row.length > width ? joined(row, loose, row.length - width, ',') : row);
}

/** Reports often name the truck once, above its rows. */
export function truckInTitle(row: Row): string | undefined {
  const cells = row.map((cell) => cell.trim()).filter((cell) => cell !== '');
  const [, label, id] = /^([^:]{1,40}):[\s:]*(.+)$/.exec(cells.join(':')) ?? [];
  if (cells.length > 2 || id === undefined) return undefined;
  return candidatesIn([label], LOG_VOCABULARY).vehicle === undefined ? undefined : truckIdOf(id);
}

/** Up to `count` rows of data that pass, for what the first rows alone cannot show. */
export async function rowsOf(frame: Frame, count: number, passes: (row: Row) => boolean): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of frame.batches()) {
    for (const row of batch.rows) if (passes(row) && rows.push(row) === count) return rows;
  }
  return rows;
}
