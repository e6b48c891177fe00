import clsx from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CsvValue } from '@/text/download';
import { number } from '@/text/format';
import { Button } from './button';
import { type Column, type ColumnKinds, columnKinds } from './columns';

export interface TableProps<Row> {
  readonly label: string;
  readonly columns: (column: ColumnKinds<Row>) => readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** Needed where rows hold state, such as an open dialog, and may change places. */
  readonly rowKey?: (row: Row) => string;
  readonly empty?: string;
  /** How many rows show at first. */
  readonly limit?: number;
  readonly footer?: ReactNode;
}

interface Order {
  readonly column: number;
  readonly sign: 1 | -1;
}

/** As a `limit`. */
export const ALL_ROWS = Number.POSITIVE_INFINITY;

const ALIGN = { left: 'text-left', center: 'text-center', right: 'text-right' };
const MORE_ROWS = 200;
const collator = new Intl.Collator(undefined, { numeric: true });

function compare(a: CsvValue, b: CsvValue, sign: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b)));
}

export function Table<Row>({
  label,
  columns: makeColumns,
  rows,
  rowKey,
  empty = 'Nothing yet.',
  limit = 25,
  footer,
}: TableProps<Row>): ReactNode {
  const [order, setOrder] = useState<Order>();
  const [added, setAdded] = useState(0);
  if (rows.length === 0) return <p className="rounded-lg bg-sunken px-4 py-6 text-center text-muted">{empty}</p>;

  const columns = makeColumns(columnKinds());
  const sortValue = order && columns[order.column]?.value;
  const keyed = rows.map((row, index) => ({ row, key: rowKey?.(row) ?? index }));
  if (sortValue) keyed.sort((a, b) => compare(sortValue(a.row), sortValue(b.row), order.sign));
  const shown = keyed.slice(0, limit + added);
  const placed = columns.map((column, place) => ({
    ...column,
    place,
    // Text would otherwise touch the figures before it.
    padding: clsx(
      'px-2.5 py-2 first:pl-0.5 last:pr-0.5 print:py-1',
      !column.align && columns[place - 1]?.align === 'right' && 'pl-7',
    ),
    sign: order?.column === place ? order.sign : 0,
  }));

  return (
    <div className="min-w-0">
      {/* Its sort buttons let the keyboard reach, and so scroll, every column. */}
      <div className="scrolls-sideways relative print:overflow-visible">
        <table aria-label={label} className="w-full text-[13px] tabular-nums print:text-[11px]">
          <thead>
            <tr className="border-b border-edge text-xs text-muted">
              {placed.map(({ header, bare, value, align = 'left', place, padding, sign }) => (
                <th
                  key={place}
                  scope="col"
                  aria-sort={sign === 0 ? undefined : sign === 1 ? 'ascending' : 'descending'}
                  className={clsx(padding, 'align-bottom font-medium', ALIGN[align])}
                >
                  {value ? (
                    <button
                      type="button"
                      className={clsx('-outline-offset-1 hover:text-ink', ALIGN[align])}
                      onClick={() => setOrder({ column: place, sign: sign === 1 ? -1 : 1 })}
                    >
                      {header}
                      {sign === 1 && <ArrowUp className="ml-1 inline size-3" />}
                      {sign === -1 && <ArrowDown className="ml-1 inline size-3" />}
                    </button>
                  ) : (
                    <span className={bare ? 'sr-only' : undefined}>{header}</span>
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody className="divide-y">
            {shown.map(({ row, key }) => (
              <tr key={key} className="break-inside-avoid">
                {placed.map(({ cell, align = 'left', place, padding }) => (
                  <td
                    key={place}
                    className={clsx(
                      padding,
                      'first:font-medium',
                      ALIGN[align],
                      align === 'right' && 'whitespace-nowrap',
                    )}
                  >
                    {cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="-mb-2 flex flex-wrap items-center justify-end gap-x-3 gap-y-1 border-t pt-2 text-xs text-muted empty:hidden print:hidden">
        {shown.length < rows.length && (
          <div className="mr-auto flex items-center gap-3">
            <Button small onClick={() => setAdded(added + MORE_ROWS)}>
              Show more
            </Button>
            {number(shown.length)} of {number(rows.length)} rows
          </div>
        )}
        {footer}
      </div>
    </div>
  );
}
