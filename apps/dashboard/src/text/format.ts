// One locale for every reader, so that a figure reads the same in two operators' board papers.
const LOCALE = 'en-GB';
const NO_BREAK = '\u00a0';

export function number(value: number, decimals = 0): string {
  return value.toLocaleString(LOCALE, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

function withUnit(unit: string): (value: number) => string {
  return (value) => `${number(value, value !== 0 && Math.abs(value) < 9.95 ? 1 : 0)}${NO_BREAK}${unit}`;
}

export const km = withUnit('km');
export const kw = withUnit('kW');
export const kwh = withUnit('kWh');
export const minutes = withUnit('min');
export const seconds = withUnit('s');
export const tonnes = withUnit('t');

/** A share, always to a tenth: 0.122 is "12.2%". */
export function percent(fraction: number): string {
  return `${number(fraction * 100, 1)}%`;
}

/** A fraction as the number that a user types for it: 0.07 is 7, not 7.000000000000001. */
export function toPercent(fraction: number): number {
  return Number((fraction * 100).toFixed(6));
}

/** A figure that somebody chose, as they chose it: 0.3 is "30%". */
export function chosenPercent(fraction: number): string {
  return `${toPercent(fraction)}%`;
}

/** A difference between two shares. */
export function points(fraction: number): string {
  return `${number(fraction * 100, 1)}${NO_BREAK}points`;
}

export function euros(value: number): string {
  const size = Math.abs(value);
  const sign = value <= -0.5 ? '−' : '';
  return size >= 1e6 ? `${sign}€${number(size / 1e6, 2)}${NO_BREAK}m` : `${sign}€${number(size)}`;
}

export function bytes(value: number): string {
  if (value < 1e6) return withUnit('kB')(value / 1e3);
  return value < 1e9 ? withUnit('MB')(value / 1e6) : withUnit('GB')(value / 1e9);
}

/** "1 truck", "2 trucks". */
export function count(value: number, one: string, many = `${one}s`): string {
  return `${number(value)}${NO_BREAK}${value === 1 ? one : many}`;
}

export function list(items: readonly string[]): string {
  return new Intl.ListFormat(LOCALE).format(items);
}

/** A calendar day, the same in every time zone. */
export function day(isoDate: string): string {
  return new Date(isoDate).toLocaleDateString(LOCALE, { dateStyle: 'medium', timeZone: 'UTC' });
}

/** An instant, on the reader's own clock. */
export function moment(isoTime: string): string {
  return new Date(isoTime).toLocaleString(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });
}

/** "OUT_OF_ORDER" and "outOfOrder" both become "Out of order". */
export function sentenceCase(name: string): string {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_.-]/g, ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function period({ from, to }: { readonly from: string | null; readonly to: string | null }): string {
  return from && to ? `${day(from)} to ${day(to)}` : 'The whole of the logs';
}
