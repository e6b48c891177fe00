import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { parseNumber } from './number.js';

/** How a bare number tells the time of day: as digits run together, or as a count since midnight. */
export type ClockUnit = 'hhmmss' | 'hhmm' | 'days' | 'minutes' | 'seconds' | 'milliseconds';

/** A service day may run on through the next calendar day. */
export const LATEST_CLOCK_SECONDS: number = 2 * SECONDS_PER_DAY;

const SECONDS_EACH = { days: SECONDS_PER_DAY, minutes: 60, seconds: 1, milliseconds: 0.001 } as const;

/** Seconds since midnight, or NaN if the cell is no time of day in this unit. */
export function countedClock(cell: string, unit: ClockUnit): number {
  const count = parseNumber(cell);
  // A fraction of a day is seldom exact, whereas a fraction of a second is cut off as in any other time.
  const round = unit === 'days' ? Math.round : Math.floor;
  const seconds =
    unit === 'hhmmss' || unit === 'hhmm'
      ? runTogether(Math.floor(count) * (unit === 'hhmm' ? 100 : 1))
      : round(count * SECONDS_EACH[unit]);
  return seconds >= 0 && seconds < LATEST_CLOCK_SECONDS ? seconds : Number.NaN;
}

function runTogether(digits: number): number {
  const [hours, minutes, seconds] = [Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100];
  return minutes < 60 && seconds < 60 ? hours * 3600 + minutes * 60 + seconds : Number.NaN;
}
