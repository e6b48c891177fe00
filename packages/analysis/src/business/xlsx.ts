import type { CellObject } from 'write-excel-file/node';

export type Value = string | number | boolean | null | undefined;
export type Columns<Row> = Readonly<Record<string, (row: Row) => Value>>;

export interface Sheet {
  readonly sheet: string;
  readonly data: (CellObject | null)[][];
  readonly columns: { width: number }[];
  readonly stickyRowsCount: number;
}

export function sheet<Row>(name: string, rows: readonly Row[], columns: Columns<NoInfer<Row>>): Sheet {
  const values = rows.map((row) => Object.values(columns).map((read) => read(row)));
  const headers = Object.keys(columns);
  const longestText = (column: number): number =>
    values.reduce((most, row) => Math.max(most, typeof row[column] === 'string' ? row[column].length : 0), 0);
  return {
    sheet: name,
    data: [
      headers.map((value) => ({ value, fontWeight: 'bold', wrap: true })),
      ...values.map((row) => row.map(cellOf)),
    ],
    columns: headers.map((_, column) => ({ width: Math.min(90, Math.max(14, longestText(column) + 2)) })),
    stickyRowsCount: 1,
  };
}

function cellOf(value: Value): CellObject | null {
  if (value === null || value === undefined) return null;
  if (typeof value === 'boolean') return { value: value ? 'Yes' : 'No', type: String };
  if (typeof value === 'string') return { value, type: String };
  const isWhole = Number.isInteger(value) || Math.abs(value) >= 10_000;
  return { value, type: Number, format: isWhole ? '#,##0' : '#,##0.0##' };
}

/** Cells hold values, and text is never a formula. */
export async function xlsxOf(sheets: Sheet[]): Promise<Uint8Array> {
  const { default: write } = await import('write-excel-file/node');
  return write(sheets).toBuffer();
}
