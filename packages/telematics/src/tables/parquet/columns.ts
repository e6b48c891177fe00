import type { ParquetParsers, SchemaElement, SchemaTree } from 'hyparquet';
import { DAY_MS } from '../../cells/date.js';

/** One column of the table, which may be a field deep within one of the file's. */
export interface ParquetColumn {
  readonly header: string;
  /** The file's column, and the way from it to the field. */
  readonly path: readonly string[];
  readonly isInt96: boolean;
  textOf(value: unknown): string;
}

const UNITS_PER_MS = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 } as const;
/** That of a 256-bit decimal, the widest that writers have. */
const MOST_DECIMALS = 76;
/** A floating-point number keeps any 15 digits. */
const EXACT_BELOW = 1e15;

/** Times stay numbers until a row is wanted, since a group of rows may hold millions of them. */
export const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (millis) => Number(millis),
  timestampFromMicroseconds: (micros) => Number(micros / 1000n),
  timestampFromNanoseconds: (nanos) => Number(nanos / 1_000_000n),
  dateFromDays: (days) => days * DAY_MS,
  jsonFromBytes: () => null,
};

/** Lists and maps have no one value for a row, so they are left out. The fields beside them in a struct are kept. */
function plainChildren({ children }: SchemaTree): SchemaTree[] {
  return children.filter(
    (child) =>
      child.element.repetition_type !== 'REPEATED' &&
      !/BSON|INTERVAL/.test(child.element.converted_type ?? '') &&
      child.element.logical_type?.type !== 'VARIANT' &&
      (child.children.length === 0 || plainChildren(child).length > 0),
  );
}

/** @param isInt96Utc The type does not say whether its times are UTC or local, but the file's writer may. */
export function columnsOf(schema: SchemaTree, isInt96Utc: boolean): ParquetColumn[] {
  return plainChildren(schema).flatMap((child) => {
    const { element, children, path } = child;
    if (children.length > 0) return columnsOf(child, isInt96Utc);
    return [{ header: path.join('.'), path, isInt96: element.type === 'INT96', textOf: formatOf(element, isInt96Utc) }];
  });
}

/**
 * The schema that the library is given, with the plain columns only. The library would round a decimal to 15 digits,
 * so a decimal is declared as its bare integer or bytes, and all other bytes as text.
 */
export function schemaToRead(schema: SchemaTree): SchemaElement[] {
  const { element } = schema;
  if (schema.children.length > 0) {
    const children = plainChildren(schema);
    return [{ ...element, num_children: children.length }, ...children.flatMap(schemaToRead)];
  }
  if (scaleOf(element) !== undefined) return [{ ...element, converted_type: undefined, logical_type: undefined }];
  const isText =
    element.type === 'BYTE_ARRAY' && !/^(JSON|GEO)/.test(element.logical_type?.type ?? element.converted_type ?? '');
  return [isText ? { ...element, converted_type: 'UTF8' } : element];
}

/** A decimal's number of digits after the point. Nothing for any other type. */
function scaleOf({ converted_type: older, logical_type: logical, scale = 0 }: SchemaElement): number | undefined {
  return logical?.type === 'DECIMAL' ? logical.scale : older === 'DECIMAL' ? scale : undefined;
}

function decimalText(value: unknown, scale: number): string {
  const rough = value instanceof Uint8Array ? roughIntegerOf(value) : Number(value);
  if (Math.abs(rough) < EXACT_BELOW) return String(rough / 10 ** scale);
  const text = String(value instanceof Uint8Array ? integerOf(value) : value);
  if (scale <= 0 || scale > MOST_DECIMALS) return scale === 0 ? text : '';
  const sign = text.startsWith('-') ? '-' : '';
  const digits = text.slice(sign.length).padStart(scale + 1, '0');
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`.replace(/\.?0*$/, '');
}

/** From big-endian two's complement. It is exact for most values, and far quicker than a bigint. */
function roughIntegerOf(bytes: Uint8Array): number {
  let value = bytes[0] > 127 ? -1 : 0;
  for (let index = 0; index < bytes.length; index++) value = value * 256 + bytes[index];
  return value;
}

function integerOf(bytes: Uint8Array): bigint {
  const hex = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex');
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${hex}`));
}

export function cellOf({ path, textOf }: ParquetColumn, whole: unknown): string {
  let value = whole;
  for (let depth = 1; depth < path.length; depth++) value = (value as Record<string, unknown> | null)?.[path[depth]];
  return value === null || value === undefined ? '' : textOf(value);
}

function formatOf(element: SchemaElement, isInt96Utc: boolean): (value: unknown) => string {
  const { type, converted_type: older, logical_type: logical } = element;
  const scale = scaleOf(element);
  if (scale !== undefined) return (value) => decimalText(value, scale);
  // A time that is not adjusted to UTC is a wall clock's, which the time zone setting then places.
  if (logical?.type === 'TIMESTAMP') return (ms) => isoOf(ms).slice(0, logical.isAdjustedToUTC ? undefined : -1);
  if (type === 'INT96') return isInt96Utc ? isoOf : (ms) => isoOf(ms).slice(0, -1);
  if (older?.startsWith('TIMESTAMP')) return isoOf;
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
