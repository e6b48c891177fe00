import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { plainWords } from './words.js';

export const DAY_MS: number = 1000 * SECONDS_PER_DAY;

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** How they begin in English, Swedish, German, Dutch, French, Spanish, Portuguese, Italian and Polish. */
const MONTHS = `jan|ene|gen|sty feb|fev|lut mar|mrz|maer|maa|mrt apr|avr|abr|kwi may|maj|mai|mei|mag jun|juin|giu|cze
  jul|juil|lug|lip aug|aou|ago|sie sep|set|wrz oct|okt|out|ott|paz nov|lis dec|dez|dic|gru|des`
  .split(/\s+/)
  .map((names) => new RegExp(`^(${names})[a-z]{0,9}$`));
const FILLER =
  /^(t|at|a|de|om|kl|um|den|of|uhr|st|nd|rd|th|(mo|tu|we|fr|sa|su|di|mi|do|so|man|tis|ons|tor|lor|thu)[a-z]{0,8})$/;

/** Days since 1970, or NaN if there is no such date. */
export function dayNumber(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / DAY_MS : Number.NaN;
}

function fullYear(digits: string): number {
  if (digits.length === 2) return Number(digits) + (Number(digits) < 90 ? 2000 : 1900);
  return digits.length === 4 ? Number(digits) : Number.NaN;
}

/** The orders that a date of this form is written in. None if the form itself leaves no doubt, as 2024-02-05 does. */
export function ordersOf(text: string): readonly DateOrder[] {
  const [, mark, last] = /(?<!\d)\d{1,2}([-./ ]) ?\d{1,2}\1 ?(\d{4}|\d{2})(?!\d)/.exec(text) ?? [];
  if (mark === undefined) return [];
  return last.length === 2 && mark === '-' ? DATE_ORDERS : ['dmy', 'mdy'];
}

interface DateParts {
  readonly numbers: readonly string[];
  readonly words: readonly string[];
}

function monthOf(word: string): number {
  return MONTHS.findIndex((name) => name.test(word)) + 1;
}

function partsOf(text: string): DateParts {
  const tokens = plainWords(text).flatMap((word) => word.match(/\d+|\D+/g) ?? []);
  return {
    numbers: tokens.filter((token) => /^\d/.test(token)),
    words: tokens.filter((token) => /^\D/.test(token) && (monthOf(token) > 0 || !FILLER.test(token))),
  };
}

/** Days since 1970, or NaN. `order` matters only to the forms that `ordersOf` finds in doubt. */
export function parseDate(text: string, order: DateOrder): number {
  return dayOf(partsOf(text), order);
}

/** Days since 1970, in each order that gives a date. */
export function readingsOf(text: string): number[] {
  const parts = partsOf(text);
  return DATE_ORDERS.map((order) => dayOf(parts, order)).filter((day) => !Number.isNaN(day));
}

function dayOf({ numbers, words }: DateParts, order: DateOrder): number {
  const [first = '', second = '', third = ''] = numbers;

  if (words.length === 1 && numbers.length === 2) {
    const [year, day] = first.length === 4 ? [first, second] : [second, first];
    return dayNumber(fullYear(year), monthOf(words[0]), Number(day));
  }
  if (words.length > 0) return Number.NaN;
  if (numbers.length === 1 && first.length === 8) {
    return dayNumber(Number(first.slice(0, 4)), Number(first.slice(4, 6)), Number(first.slice(6)));
  }
  if (numbers.length !== 3) return Number.NaN;
  if (first.length === 4 || order === 'ymd') return dayNumber(fullYear(first), Number(second), Number(third));
  const [day, month] = order === 'dmy' ? [first, second] : [second, first];
  return dayNumber(fullYear(third), Number(month), Number(day));
}
