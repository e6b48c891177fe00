import { InputError } from '@haulwatt/domain';
import { type ClockUnit, countedClock, LATEST_CLOCK_SECONDS } from '../cells/counted-clock.js';
import { parseNumber } from '../cells/number.js';
import { quoted } from '../quoted.js';
import { headerWords } from '../tables/headers.js';
import { cellAt, nameOf } from '../tables/table.js';
import type { Frame } from './frame.js';

const HEADER_UNITS: readonly (readonly [ClockUnit, RegExp])[] = [
  ['hhmmss', /^hh?mmss$/],
  ['hhmm', /^hh?mm$/],
  ['milliseconds', /^(ms|msec|millis|millise[ck][ou]nd\w*)$/],
  ['seconds', /^(s|se[ck]s?|se[ckg][ou]nd(s|e[nrs]?|os|i|y)?)$/],
  ['minutes', /^(mins?|minut\w+)$/],
];
/** So many different times over so wide a span show the unit, and the rest of the file need not be read. */
const ENOUGH = { values: 100, span: 20_000 };
/** Counted seconds soon reach a number such as 21660, which is no hhmmss. This many that all are hhmmss leave no doubt. */
const SURE_VALUES = 30;
/** Below this, numbers may be minutes, hhmm or the seconds of a day's first hour. */
const LEAST_TELLING_COUNT = 4800;

export interface SettledClock {
  /** Absent for a fraction of a day or for 14.05, which each cell shows by itself. */
  readonly unit?: ClockUnit;
  readonly warning?: string;
}

/** Decides from the headers and all the cells what the bare numbers in columns of times of day count. */
export async function settleClockUnit(frame: Frame, columns: readonly number[]): Promise<SettledClock> {
  const cells = await distinctNumbers(frame, columns);
  const fits = (unit: ClockUnit): boolean =>
    cells.filter((cell) => Number.isNaN(countedClock(cell, unit))).length <= cells.length / 50;
  const words = columns.flatMap((column) => headerWords(frame.headers[column]));
  const stated = HEADER_UNITS.find(([unit, word]) => words.some((it) => word.test(it)) && fits(unit));
  if (stated !== undefined) return { unit: stated[0] };

  const counts = cells.map(parseNumber).sort((a, b) => a - b);
  const high = counts[Math.ceil(0.98 * (counts.length - 1))];
  const hasFractions = counts.some((count) => !Number.isInteger(count));
  if (hasFractions && high < 48)
    return high < 2 && cells.some((cell) => /[.,]\d{3}/.test(cell)) ? { unit: 'days' } : {};
  const subject = `The times of day in ${nameOf(frame.table)}, such as ${quoted(cells[0])},`;
  if (cells.some((cell) => /^0\d{5}/.test(cell)) && fits('hhmmss')) return { unit: 'hhmmss' };
  if (high < LEAST_TELLING_COUNT) {
    if (high === 0) return { unit: 'seconds' };
    if (fits('hhmm') && cells.some((cell) => /^0\d{3}$/.test(cell))) return { unit: 'hhmm' };
    throw new InputError(
      `${subject} could be hhmm, minutes or seconds since midnight. Add the unit to the header, as in "Time (minutes)".`,
    );
  }
  if (!fits('hhmmss')) return { unit: high < LATEST_CLOCK_SECONDS ? 'seconds' : 'milliseconds' };
  if (!fits('seconds') || cells.length >= SURE_VALUES) return { unit: 'hhmmss' };
  const warning = `${subject} were read as hhmmss. If they are seconds since midnight, add the unit to the header, as in "Time (seconds)".`;
  return { unit: 'hhmmss', warning };
}

async function distinctNumbers(frame: Frame, columns: readonly number[]): Promise<string[]> {
  const cells = new Set<string>();
  let [least, most] = [Number.POSITIVE_INFINITY, 0];
  for await (const { rows } of frame.batches()) {
    for (const cell of rows.flatMap((row) => columns.map((column) => cellAt(row, column)))) {
      const count = cells.has(cell) ? Number.NaN : parseNumber(cell);
      if (!(count >= 0)) continue;
      cells.add(cell);
      [least, most] = [Math.min(least, count), Math.max(most, count)];
    }
    const isWide = most - least >= ENOUGH.span || (most > least && most < 48 && !Number.isInteger(most));
    if (cells.size >= (isWide ? ENOUGH.values : ENOUGH.span)) break;
  }
  return [...cells];
}
