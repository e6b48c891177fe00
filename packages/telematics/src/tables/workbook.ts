import { InputError } from '@haulwatt/domain';
import { headOf } from '../files/head.js';
import type { LogSource } from '../files/source.js';
import { NotALogError } from '../not-a-log.js';
import { isBlankRow, type Row, type Table } from './table.js';

/** A table for each sheet that has rows. */
export async function workbookTables(source: LogSource): Promise<Table[]> {
  const { default: readWorkbook } = await import('read-excel-file/node');
  const bytes = await headOf(source, Number.POSITIVE_INFINITY);
  const sheets = await readWorkbook(bytes, { parseNumber: (text) => text }).catch(() => {
    throw new InputError(`${source.name} is a damaged Excel file.`);
  });
  const filled = sheets
    .map(({ sheet, data }) => ({
      sheet,
      rows: data.map((cells): Row => (cells.length > 0 ? cells.map(textOf) : [''])),
    }))
    .filter(({ rows }) => !rows.every(isBlankRow));
  if (filled.length === 0) throw new NotALogError(`${source.name} is empty.`);
  return filled.map(({ sheet, rows }) => ({
    source,
    sheet: filled.length > 1 ? sheet : undefined,
    unit: 'row',
    batches: () => [{ rows: splitIfOneColumn(rows), lines: rows.map((_, index) => index + 1) }],
  }));
}

/** Excel has no zones: the library labels its wall-clock times as UTC, and the label is left out here. */
function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  const time = new Date(Math.round(cell.getTime() / 1000) * 1000);
  if (Number.isNaN(time.getTime())) return '#DATE';
  const [date, clock] = time.toISOString().split(/[T.]/);
  return time.getUTCFullYear() <= 1904 ? clock : `${date} ${clock}`;
}

/** Excel opens a CSV file with a delimiter foreign to it as whole lines in column A, and people save it so. */
function splitIfOneColumn(rows: readonly Row[]): readonly Row[] {
  if (rows.some((row) => row.length > 1)) return rows;
  const middle = rows[Math.floor(rows.length / 2)][0];
  const delimiter = [';', '|', ','].find((mark) => middle.includes(mark));
  return delimiter === undefined ? rows : rows.map(([line]) => line.split(delimiter));
}
