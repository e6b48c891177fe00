import { isTimeZone, SECONDS_PER_DAY, wallClock } from '@haulwatt/domain';
import { countedClock } from '../cells/counted-clock.js';
import { DATE_ORDERS, type DateOrder, ordersOf, parseDate } from '../cells/date.js';
import { IsoTimeParser } from '../cells/iso-time.js';
import { parsePlainDecimal } from '../cells/number.js';
import {
  EARLIEST_SECONDS,
  LATEST_SECONDS,
  type Stamp,
  splitClock,
  splitLateStamp,
  splitStamp,
} from '../cells/stamp.js';
import { cellAt, type Row } from '../tables/table.js';
import type { TimeColumns } from './time-columns.js';

const MOST_DATES_REMEMBERED = 10_000;
const NEAR_MIDNIGHT_SECONDS = 3600;

/** A row's time, from one column or two. */
export function stampIn(
  row: Row,
  { time, date, isDateRounded, clockUnit, suffix, fallback }: TimeColumns,
): Stamp | undefined {
  const text = `${cellAt(row, time) || cellAt(row, fallback)} ${cellAt(row, suffix)}`.trim();
  const isCounted = clockUnit !== undefined && parsePlainDecimal(text) >= 0;
  const counted: Stamp | undefined = isCounted ? { date: '', seconds: countedClock(text, clockUnit) } : undefined;
  const clock = date === undefined ? undefined : (counted ?? splitClock(text));
  if (clock === undefined) {
    const stamp = splitStamp(text);
    return stamp?.date === '' ? undefined : stamp;
  }
  const day = splitStamp(cellAt(row, date));
  if (day === undefined) return undefined;
  const midnight = (isDateRounded ? Math.round : Math.floor)((day.seconds ?? 0) / SECONDS_PER_DAY) * SECONDS_PER_DAY;
  return { date: day.date, seconds: midnight + (clock.seconds ?? 0), offsetSeconds: clock.offsetSeconds };
}

/** The zone of a column's times: what its header states for certain, else the user's setting, else its hint. */
export function zoneOf(header: string, setting: string | undefined): string | undefined {
  const [, utc, sign, hours] =
    /(?<![A-Z])(UTC|GMT|Utc|(?<![a-zA-Z])(?:utc|gmt))(?![a-zA-Z])(?:\s*([+-])(\d\d?)(?::?00)?(?![\d:]))?/.exec(
      header,
    ) ?? [];
  if (utc !== undefined && !/(utc|gmt)\s*[+-]/i.test(header)) return 'UTC';
  const named = /[A-Z][a-z]+\/[A-Z]\w+/.exec(header)?.[0];
  if (named !== undefined && isTimeZone(named)) return named;
  // The signs of the Etc zones are the reverse of everyone else's.
  const fixed = sign === undefined ? undefined : `Etc/GMT${sign === '+' ? '-' : '+'}${Number(hours)}`;
  const hint = /\b(CES?T|MES?Z)\b/.test(header) ? 'Europe/Berlin' : fixed;
  return setting ?? (hint !== undefined && isTimeZone(hint) ? hint : undefined);
}

export class TimeReader {
  /** For the last time read: how much later it is instead, if it is the second pass through an hour that repeats. */
  laterSeconds = 0;
  /** Some time had no offset and no zone was given. */
  hasAssumedUtc = false;
  /** The last time read, on the clock that the file shows. */
  lastWall = Number.NaN;
  readonly #iso = new IsoTimeParser();
  readonly #days = new Map<string, number>();
  readonly #wallClock: ((seconds: number) => number) | undefined;
  #hasLateHours = false;
  #offsets = { day: Number.NaN, before: 0, after: 0 };

  constructor(
    readonly columns: TimeColumns,
    private readonly order: DateOrder | undefined,
    timeZone: string | undefined,
  ) {
    this.#wallClock = timeZone === undefined ? undefined : wallClock(timeZone);
  }

  /** Unix seconds, or NaN. */
  read(row: Row): number {
    this.laterSeconds = 0;
    const { time, suffix } = this.columns;
    const text = suffix === undefined && time < row.length ? row[time] : '';
    let wall = this.#iso.parse(text);
    let offset = this.#iso.offsetSeconds;
    if (Number.isNaN(wall)) {
      const unix = text.length === 13 ? Math.floor(parsePlainDecimal(text) / 1000) : parsePlainDecimal(text);
      if (unix >= EARLIEST_SECONDS && unix < LATEST_SECONDS) return Math.floor(unix);
      const stamp = stampIn(row, this.columns) ?? this.#lateStamp(text);
      if (stamp === undefined) return Number.NaN;
      wall = this.#dayOf(stamp.date) * SECONDS_PER_DAY + (stamp.seconds ?? 0);
      // Some programs write midnight as the date alone. Among rows of other hours, it has lost its time instead.
      if (stamp.seconds === undefined && Math.abs(wall - this.lastWall) > NEAR_MIDNIGHT_SECONDS) return Number.NaN;
      offset = stamp.offsetSeconds ?? Number.NaN;
    }
    if (!(wall >= EARLIEST_SECONDS && wall < LATEST_SECONDS)) return Number.NaN;
    this.lastWall = wall;
    return Number.isNaN(offset) ? this.#instantOf(wall) : wall - offset;
  }

  /** The same time on the clock, a day after a time that was read. It sets `laterSeconds` as reading does. */
  dayAfter(wall: number, seconds: number): number {
    const isInZone = this.#wallClock !== undefined && this.#instantOf(wall) === seconds;
    this.laterSeconds = 0;
    return isInZone ? this.#instantOf(wall + SECONDS_PER_DAY) : seconds + SECONDS_PER_DAY;
  }

  textOf(row: Row): string {
    return `${cellAt(row, this.columns.date)} ${cellAt(row, this.columns.time)}`.trim();
  }

  /** In a whole time stamp, an hour from 24 up is damage, unless the log has been seen to run on through midnight. */
  #lateStamp(text: string): Stamp | undefined {
    const stamp = splitLateStamp(text);
    if (stamp === undefined) return undefined;
    const wall = this.#dayOf(stamp.date) * SECONDS_PER_DAY + (stamp.seconds ?? 0);
    this.#hasLateHours ||= Math.abs(wall - this.lastWall) <= NEAR_MIDNIGHT_SECONDS;
    return this.#hasLateHours ? stamp : undefined;
  }

  #dayOf(date: string): number {
    let day = this.#days.get(date);
    if (day === undefined) {
      const possible = ordersOf(date);
      const orders = this.order !== undefined && possible.includes(this.order) ? [this.order] : possible;
      // A date whose order was never settled is read only if a single reading exists.
      const days = new Set((orders.length > 0 ? orders : [DATE_ORDERS[0]]).map((order) => parseDate(date, order)));
      days.delete(Number.NaN);
      day = days.size === 1 ? [...days][0] : Number.NaN;
      if (this.#days.size < MOST_DATES_REMEMBERED) this.#days.set(date, day);
    }
    return day;
  }

  #instantOf(wall: number): number {
    const toWall = this.#wallClock;
    if (toWall === undefined) {
      this.hasAssumedUtc = true;
      return wall;
    }
    const day = Math.floor(wall / SECONDS_PER_DAY);
    if (day !== this.#offsets.day) {
      const [before, after] = [day - 1, day + 2].map((near) => toWall(near * SECONDS_PER_DAY) - near * SECONDS_PER_DAY);
      this.#offsets = { day, before, after };
    }
    const { before, after } = this.#offsets;
    if (before === after || toWall(wall - after) !== wall) return wall - before;
    if (toWall(wall - before) !== wall) return wall - after;
    this.laterSeconds = before - after;
    return wall - before;
  }
}
