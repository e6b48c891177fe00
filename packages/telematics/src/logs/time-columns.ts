import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { type ClockUnit, LATEST_CLOCK_SECONDS } from '../cells/counted-clock.js';
import { readingsOf } from '../cells/date.js';
import { parsePlainDecimal } from '../cells/number.js';
import { type Stamp, splitClock, splitStamp } from '../cells/stamp.js';
import { headerWords } from '../tables/headers.js';
import { cellAt } from '../tables/table.js';
import type { Frame } from './frame.js';

export interface TimeColumns {
  readonly time: number;
  /** Where `time` holds only the time of day. */
  readonly date?: number;
  /** `date` holds a local midnight as an instant, which in UTC may fall on the evening before. */
  readonly isDateRounded?: boolean;
  /** Where the time of day is a bare number. */
  readonly clockUnit?: ClockUnit;
  /** Where AM and PM, or the offset from UTC, have the next column to themselves. */
  readonly suffix?: number;
  /** Used where `time` is blank. */
  readonly fallback?: number;
}

export type TimeContent = 'instant' | 'date' | 'clock' | 'other';

const CELLS_JUDGED = 200;

/** Guessing asks about the same column many times over, so each answer is worked out once for a frame. */
function oncePerColumn<Answer>(
  workOut: (frame: Frame, column: number) => Answer,
): (frame: Frame, column: number) => Answer {
  const byFrame = new WeakMap<Frame, Answer[]>();
  return (frame, column) => {
    const answers = byFrame.get(frame) ?? [];
    byFrame.set(frame, answers);
    answers[column] ??= workOut(frame, column);
    return answers[column];
  };
}

export const filledCells = oncePerColumn(({ sample }, column): readonly string[] => {
  const cells = sample.map((row) => cellAt(row, column)).filter((cell) => cell !== '');
  const every = Math.ceil(cells.length / CELLS_JUDGED);
  return cells.filter((_, index) => index % every === 0);
});

/** Of those filled cells that hold one. */
const stampsIn = oncePerColumn((frame, column): readonly Stamp[] =>
  filledCells(frame, column).flatMap((cell) => splitStamp(cell) ?? []),
);

const clockCount = oncePerColumn(
  // 45327 is one of Excel's dates, though it would pass for 4:53:27.
  (frame, column): number =>
    filledCells(frame, column).filter((cell) => splitClock(cell) && !/^[34]\d{4}$/.test(cell)).length,
);

/** Of several columns for one role, the first that has something in it. */
export function firstFilled(frame: Frame, columns: readonly number[] = []): number | undefined {
  return columns.find((column) => filledCells(frame, column).length > 0) ?? columns.at(0);
}

/** A column's times, near enough to compare with another's: with no zone, and in the first date order that reads. */
export const roughSecondsOf = oncePerColumn((frame, column): readonly number[] => {
  const stamps = stampsIn(frame, column);
  const days = new Map([...new Set(stamps.map(({ date }) => date))].map((date) => [date, readingsOf(date).at(0)]));
  return stamps.flatMap(({ date, seconds = 0, offsetSeconds = 0 }) => {
    const day = days.get(date);
    return day === undefined ? [] : [day * SECONDS_PER_DAY + seconds - offsetSeconds];
  });
});

/** @param isDateFirst Takes 05.02.24 as a date, and not as two minutes past five. */
export function timeContentOf(frame: Frame, column: number, isDateFirst = false): TimeContent {
  const cells = filledCells(frame, column);
  const stamps = stampsIn(frame, column).filter(({ date }) => date !== '');
  const clocks = clockCount(frame, column);
  if (clocks > cells.length / 2 && !(isDateFirst && stamps.length >= clocks)) return 'clock';
  if (stamps.length <= cells.length / 4) return 'other';
  return stamps.some(({ seconds = 0 }) => seconds % SECONDS_PER_DAY !== 0) ? 'instant' : 'date';
}

/** Whether a column holds bare numbers that could count the time of day. Excel's time stamps would match the dates. */
export function holdsCounts(frame: Frame, column: number, date: number): boolean {
  const cells = filledCells(frame, column);
  const counts = cells.map(parsePlainDecimal).filter((count) => count >= 0 && count < 1000 * LATEST_CLOCK_SECONDS);
  if (column === date || counts.length <= cells.length / 2) return false;
  const [ours, theirs] = [column, date].map((it) => roughSecondsOf(frame, it));
  const isOnDate = (seconds: number): boolean => theirs.some((day) => Math.abs(seconds - day) < LATEST_CLOCK_SECONDS);
  return ours.filter(isOnDate).length <= cells.length / 2;
}

/** Of the columns whose headers speak of time or date, the surest that between them hold both. */
export function timeColumnsAmong(
  frame: Frame,
  times: readonly number[],
  dates: readonly number[],
): TimeColumns | undefined {
  const contents = new Map(
    [...times, ...dates].map((column) => [column, timeContentOf(frame, column, !times.includes(column))]),
  );
  const holding = (content: TimeContent, columns: readonly number[]): number[] =>
    columns.filter((column) => contents.get(column) === content);
  const [day] = [
    ...holding('date', dates),
    ...holding('instant', dates).filter((it) => holdsMidnights(frame, it) && stampsIn(frame, it).length > 2),
  ];
  const isWritten = (column: number): boolean => /^(instant|clock)$/.test(contents.get(column) ?? '');
  const isCounted = (column: number): boolean => day !== undefined && holdsCounts(frame, column, day);
  const counted = times.some((it) => isWritten(it) && !isCounted(it)) ? undefined : times.find(isCounted);
  if (counted !== undefined) return { time: counted, date: day, isDateRounded: holdsMidnights(frame, day) };

  const [first] = [...contents].find(([, content]) => content === 'instant' || content === 'clock') ?? [];
  const [date] = [...holding('date', [...dates, ...times]), ...holding('instant', dates)];
  if (first !== undefined && contents.get(first) === 'clock' && date !== undefined) {
    return { time: first, date, isDateRounded: holdsMidnights(frame, date), suffix: suffixOf(frame, first) };
  }

  const instants = holding('instant', [...times, ...dates]);
  const says = (column: number, word: RegExp): boolean =>
    headerWords(frame.headers[column]).some((it) => word.test(it));
  // Of a local time and UTC side by side, only UTC is sure, unless the local time states its offset.
  const utc = instants.find((column) => says(column, /^(utc|gmt)$/) && !says(column, /^(server|received|created)/));
  const hasOffsets = (column: number): boolean => stampsIn(frame, column).every((it) => it.offsetSeconds !== undefined);
  const isFirstSurer = utc !== undefined && hasOffsets(instants[0]) && !hasOffsets(utc);
  const time = (isFirstSurer ? undefined : utc) ?? instants[0] ?? times[0] ?? dates[0];
  return time === undefined ? undefined : { time, suffix: suffixOf(frame, time) };
}

/** Every cell is the same whole or half hour of its day, or one of two where the clocks change. */
function holdsMidnights(frame: Frame, column: number): boolean {
  const stamps = stampsIn(frame, column);
  const ofDay = [...new Set(stamps.map(({ seconds = 0 }) => seconds % SECONDS_PER_DAY))];
  return stamps.every((it) => it.offsetSeconds === 0) && ofDay.length <= 2 && ofDay.every((it) => it % 1800 === 0);
}

function suffixOf(frame: Frame, time: number): number | undefined {
  const isZone = /zon|offset|tz/i.test(frame.headers[time + 1] ?? '');
  const form = isZone ? /^((UTC|GMT)?[+-]\d\d:?\d\d|UTC|CES?T)$/ : /^[ap]\.?m\.?$/i;
  const cells = filledCells(frame, time + 1);
  if (cells.filter((cell) => form.test(cell)).length <= cells.length / 2) return undefined;
  const isBare = filledCells(frame, time).every(
    (cell) => (splitStamp(cell)?.offsetSeconds === undefined && cell.includes(':')) || !/\d/.test(cell),
  );
  const isLocal = !isZone || !/utc|gmt/i.test(frame.headers[time]);
  return isBare && isLocal ? time + 1 : undefined;
}
