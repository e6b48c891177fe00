import { unguarded } from './words.js';

export const KM_PER_MILE = 1.609344;

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [MINUS, COMMA, POINT, ZERO] = [...'-,.0'].map((character) => character.charCodeAt(0));

/** Digits with at most one point or comma, which is the decimal mark; otherwise NaN. The path of nearly every cell. */
export function parsePlainDecimal(text: string): number {
  const { length } = text;
  if (length === 0 || length >= POWERS_OF_TEN.length) return Number.NaN;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let mark = -1;
  for (let index = start; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (mark < 0 && (code === POINT || code === COMMA)) mark = index;
    else return Number.NaN;
  }
  if (length - start === (mark < 0 ? 0 : 1)) return Number.NaN;
  const value = mark < 0 ? digits : digits / POWERS_OF_TEN[length - 1 - mark];
  return start === 1 ? -value : value;
}

/** A number as any locale writes it, or NaN. A lone point or comma is taken as the decimal mark. */
export function parseNumber(text: string): number {
  const plain = parsePlainDecimal(text);
  if (!Number.isNaN(plain) || text.length > 40) return plain;
  const signed = unguarded(text.normalize('NFKC'))
    .replace(/^[−–]/, '-')
    .replace(/^\+/, '')
    .replace(/^\((.*)\)$|^(\d.*)-$/, '-$1$2');
  if (/^-?\d+([.,]\d*)?(e[+-]?\d+)?$/i.test(signed)) return Number(signed.replace(',', '.'));
  const [, whole, separator, mark, decimals = ''] =
    /^(-?\d{1,3}([.,'’\s])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/.exec(signed) ?? [];
  if (whole === undefined || mark === separator) return Number.NaN;
  return Number(`${whole.replaceAll(separator, '')}.${decimals}`);
}

/** `1.234` and `1,234` are a little over one in some countries, and over a thousand in others. */
export function mayBeGrouped(text: string): boolean {
  return /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);
}

/** The decimal mark, if some of a column's numbers leave no doubt of it. */
export function decimalMarkOf(texts: readonly string[]): string | undefined {
  for (const text of texts) {
    const marks = mayBeGrouped(text) || Number.isNaN(parseNumber(text)) ? null : text.match(/[.,]/g);
    if (marks === null) continue;
    const last = marks[marks.length - 1];
    if (marks.length === 1 || marks[0] !== last) return last;
    return last === '.' ? ',' : '.';
  }
  return undefined;
}

/** Like `parseNumber`, but the mark that is known not to be the decimal one groups thousands. */
export function parseAmount(text: string, decimalMark: string | undefined): number {
  const isGrouped = decimalMark !== undefined && mayBeGrouped(text) && !text.includes(decimalMark);
  return parseNumber(isGrouped ? text.replace(/[.,]/, '') : text);
}
