import type { ParquetParsers, SchemaElement, SchemaTree } from 'hyparquet';
import { DAY_MS } from '../../cells/date.js';

/** One column of the table, which may be a field deep within one of the file's. */
export interface ParquetColumn {
  readonly header: string;
  /** The file's column, and the way from it to the field. */
  readonly path: readonly string[];
  textOf(value: unknown): string;
}

const UNITS_PER_MS = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 } as const;

/** Times stay numbers until a row is wanted, since a group of rows may hold millions of them. */
export const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (millis) => Number(millis),
  timestampFromMicroseconds: (micros) => Number(micros / 1000n),
  timestampFromNanoseconds: (nanos) => Number(nanos / 1_000_000n),
  dateFromDays: (days) => days * DAY_MS,
  jsonFromBytes: () => null,
};

/** Lists and maps have no one value for a row, so a column that has any is left out. */
export function columnsOf(schema: SchemaTree): ParquetColumn[] {
  const isSingle = ({ element, children }: SchemaTree): boolean =>
    element.repetition_type !== 'REPEATED' &&
    !/BSON|INTERVAL/.test(element.converted_type ?? '') &&
    children.every(isSingle);
  const leavesOf = ({ element, children, path }: SchemaTree): ParquetColumn[] =>
    children.length > 0 ? children.flatMap(leavesOf) : [{ header: path.join('.'), path, textOf: formatOf(element) }];
  return schema.children.filter(isSingle).flatMap(leavesOf);
}

export function cellOf({ path, textOf }: ParquetColumn, whole: unknown): string {
  let value = whole;
  for (let depth = 1; depth < path.length; depth++) value = (value as Record<string, unknown> | null)?.[path[depth]];
  return value === null || value === undefined ? '' : textOf(value);
}

function formatOf({ type, converted_type: older, logical_type: logical }: SchemaElement): (value: unknown) => string {
  // A time that is not adjusted to UTC is a wall clock's, which the time zone setting then places.
  if (logical?.type === 'TIMESTAMP') return (ms) => isoOf(ms).slice(0, logical.isAdjustedToUTC ? undefined : -1);
  if (type === 'INT96' || older?.startsWith('TIMESTAMP')) return isoOf;
  if (older === 'DATE') return (ms) => isoOf(ms).slice(0, 10);
  if (logical?.type === 'DATE') return (days) => isoOf(Number(days) * DAY_MS).slice(0, 10);
  if (logical?.type === 'TIME' || older?.startsWith('TIME_')) {
    const perMs = UNITS_PER_MS[logical?.type === 'TIME' ? logical.unit : older === 'TIME_MILLIS' ? 'MILLIS' : 'MICROS'];
    return (units) => isoOf(Number(units) / perMs).slice(11, 19);
  }
  return (value) => (typeof value === 'object' ? pointText(value) : String(value));
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => `${number}`.padStart(2, '0'));
/** Rows near each other share their day, and spelling that out is most of a cell's cost. */
let latestDay = { number: Number.NaN, text: '' };

/** To the second, which is all that a track keeps. */
function isoOf(milliseconds: unknown): string {
  const day = Math.floor(Number(milliseconds) / DAY_MS);
  if (day !== latestDay.number) latestDay = { number: day, text: new Date(day * DAY_MS).toJSON()?.slice(0, 10) ?? '?' };
  const seconds = Math.floor((Number(milliseconds) - day * DAY_MS) / 1000);
  const [hour, minute] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${latestDay.text}T${TWO_DIGITS[hour]}:${TWO_DIGITS[minute]}:${TWO_DIGITS[seconds % 60]}Z`;
}

/** GeoParquet's geometries come as GeoJSON. */
function pointText(value: { type?: unknown; coordinates?: unknown } | null): string {
  if (value?.type !== 'Point' || !Array.isArray(value.coordinates)) return '';
  return `POINT (${value.coordinates[0]} ${value.coordinates[1]})`;
}
