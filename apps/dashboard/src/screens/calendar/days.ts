const DAY_MS = 86_400_000;

/** Days since 1970, both included. */
export interface Period {
  readonly first: number;
  readonly last: number;
}

export const STATES = ['driven', 'parked', 'silent'] as const;
export type State = (typeof STATES)[number];

/** A fleet or a truck. What is in none of the states was not logged. */
export interface Logged extends Period {
  readonly truckCount: number;
  countOn(day: number, state: State): number;
}

export const dayOf = (date: string): number => Date.parse(date) / DAY_MS;
export const dateOf = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);
export const lengthOf = ({ first, last }: Period): number => last - first + 1;
/** From Monday as 0. */
const weekdayOf = (day: number): number => (day + 3) % 7;

const LETTERS = { driven: 'D', parked: 'P', silent: '?' };

export function loggedTruck({ from, days }: { readonly from: string; readonly days: string }): Logged {
  const first = dayOf(from);
  const countOn = (day: number, state: State): number => Number(days[day - first] === LETTERS[state]);
  return { first, last: first + days.length - 1, truckCount: 1, countOn };
}

type Counts = { readonly from: string } & { readonly [Key in `${State}Counts`]: readonly number[] };

export function loggedFleet(counts: Counts, truckCount: number): Logged {
  const first = dayOf(counts.from);
  const byState = { driven: counts.drivenCounts, parked: counts.parkedCounts, silent: counts.silentCounts };
  const countOn = (day: number, state: State): number => byState[state][day - first] ?? 0;
  return { first, last: first + counts.drivenCounts.length - 1, truckCount, countOn };
}

/** Truck-days. */
export function tally(logged: Logged, { first, last }: Period, state: State): number {
  let sum = 0;
  for (let day = Math.max(first, logged.first); day <= Math.min(last, logged.last); day++)
    sum += logged.countOn(day, state);
  return sum;
}

/** The days on which at least one truck is known to have driven or stood. */
export function loggedDayCount(logged: Logged, { first, last }: Period): number {
  let days = 0;
  for (let day = Math.max(first, logged.first); day <= Math.min(last, logged.last); day++) {
    if (logged.countOn(day, 'driven') + logged.countOn(day, 'parked') > 0) days++;
  }
  return days;
}

const LEAST_BAR_PIXELS = 3;

/** The days of each bar: one where there is room for that, and otherwise whole weeks from a Monday. */
export function barsOf(period: Period, pixels: number): Period[] {
  const days = (LEAST_BAR_PIXELS * lengthOf(period)) / Math.max(1, pixels);
  const size = days <= 1 ? 1 : 7 * Math.ceil(days / 7);
  const bars: Period[] = [];
  for (let day = period.first - (size === 1 ? 0 : weekdayOf(period.first)); day <= period.last; day += size) {
    bars.push({ first: Math.max(day, period.first), last: Math.min(day + size - 1, period.last) });
  }
  return bars;
}

const TICK_PIXELS = 70;
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 600];

/** Days, Mondays or the firsts of months, as far apart as their labels need. */
export function ticksOf(period: Period, pixels: number): { day: number; label: string }[] {
  const apart = (TICK_PIXELS * lengthOf(period)) / Math.max(1, pixels);
  const months = apart <= 14 ? 0 : (MONTH_STEPS.find((step) => step * 30 >= apart) ?? 1200);
  const isTick = (day: number): boolean => {
    if (months === 0) return apart <= 1 || (weekdayOf(day) === 0 && (apart <= 7 || day % 2 === 1));
    const date = new Date(day * DAY_MS);
    return date.getUTCDate() === 1 && (date.getUTCFullYear() * 12 + date.getUTCMonth()) % months === 0;
  };
  const parts =
    months === 0 ? ({ day: 'numeric', month: 'short' } as const) : ({ month: 'short', year: 'numeric' } as const);
  const format = new Intl.DateTimeFormat('en-GB', { ...parts, timeZone: 'UTC' });
  return Array.from({ length: lengthOf(period) }, (_, at) => period.first + at)
    .filter((day) => day + 0.85 * apart <= period.last + 1 && isTick(day))
    .map((day) => ({ day, label: format.format(day * DAY_MS) }));
}
