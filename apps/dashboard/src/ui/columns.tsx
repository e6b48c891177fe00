import type { ReactNode } from 'react';
import type { CsvValue } from '@/text/download';
import {
  chosenPercent,
  exactEuros,
  fineEuros,
  km,
  kw,
  kwh,
  minutes,
  moment,
  number,
  percent,
  seconds,
  toPercent,
} from '@/text/format';

export interface Column<Row> {
  readonly header: string;
  /** The header is then read out but not shown. */
  readonly bare?: boolean;
  /** What the column is sorted by and what its download holds. A column of buttons has none. */
  readonly value?: (row: Row) => CsvValue;
  readonly cell: Cell<Row>;
  /** For the download, whose cells are bare numbers. */
  readonly unit?: string;
  readonly align?: 'left' | 'center' | 'right';
}

type Cell<Row> = (row: Row) => ReactNode;

/** `cell` draws the value in another way than the kind of column would. */
type Maker<Row, Value> = (header: string, get: (row: Row) => Value | null | undefined, cell?: Cell<Row>) => Column<Row>;

type Figure =
  'count' | 'degrees' | 'euros' | 'km' | 'kw' | 'kwh' | 'minutes' | 'price' | 'seconds' | 'share' | 'threshold';

/** One maker for each kind of value, so that no figure shows without its unit. */
export interface ColumnKinds<Row> extends Readonly<Record<Figure, Maker<Row, number>>> {
  readonly text: Maker<Row, string>;
  readonly time: Maker<Row, string>;
  readonly actions: (cell: Cell<Row>) => Column<Row>;
}

export const NO_VALUE = '–';

/** Up to this many letters stay on one line. */
const SHORT_TEXT = 24;

export function columnKinds<Row>(): ColumnKinds<Row> {
  function kind<Value>(
    format: (value: Value) => ReactNode,
    plain: (value: Value) => CsvValue,
    look?: Partial<Column<Row>>,
  ): Maker<Row, Value> {
    return (header, get, cell) => ({
      ...look,
      header,
      value: (row) => {
        const value = get(row) ?? null;
        return value === null ? null : plain(value);
      },
      cell: (row) => {
        const value = get(row) ?? null;
        return value === null ? NO_VALUE : (cell?.(row) ?? format(value));
      },
    });
  }
  const figure = (
    format: (value: number) => string,
    unit?: string,
    inUnit: (value: number) => number = Number,
  ): Maker<Row, number> => kind(format, (value) => Number(inUnit(value).toFixed(6)), { unit, align: 'right' });
  return {
    text: kind<string>(
      (text) => (
        <span className={text.length > SHORT_TEXT ? 'block min-w-44 wrap-anywhere' : 'whitespace-nowrap'}>{text}</span>
      ),
      String,
    ),
    time: kind<string>((time) => <span className="whitespace-nowrap">{moment(time)}</span>, String),
    count: figure(number),
    degrees: figure((value) => `${value.toFixed(4)}°`),
    euros: figure(exactEuros, 'EUR'),
    km: figure(km, 'km'),
    kw: figure(kw, 'kW'),
    kwh: figure(kwh, 'kWh'),
    minutes: figure(minutes, 'min'),
    price: figure(fineEuros, 'EUR'),
    seconds: figure(seconds, 's'),
    share: figure(percent, '%', toPercent),
    threshold: figure(chosenPercent, '%', toPercent),
    actions: (cell) => ({
      header: 'Actions',
      bare: true,
      cell: (row) => <div className="-my-1 flex items-center justify-end gap-1">{cell(row)}</div>,
    }),
  };
}

/** The column, unless none of the rows has a value in it. */
export function ifFilled<Row>(rows: readonly Row[], column: Column<Row>): Column<Row>[] {
  return rows.some((row) => column.value?.(row) != null) ? [column] : [];
}

export function positionColumns<Row extends { readonly lat: number; readonly lon: number }>(
  column: ColumnKinds<Row>,
): Column<Row>[] {
  return [column.degrees('Latitude', ({ lat }) => lat), column.degrees('Longitude', ({ lon }) => lon)];
}
