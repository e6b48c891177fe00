import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { readingsOf } from './date.js';
import { parseNumber } from './number.js';
import { unguarded } from './words.js';

/** A written time, taken apart. Its date stays text until the whole file has shown which order it is in. */
export interface Stamp {
  /** Blank for a time of day alone. */
  readonly date: string;
  /** Seconds after the date's midnight. Absent for a date alone. */
  readonly seconds?: number;
  /** Seconds ahead of UTC. Absent for a time with no zone. */
  readonly offsetSeconds?: number;
}

/** Times outside 1990 to 2099 come from a clock that was never set. */
export const EARLIEST_SECONDS: number = Date.UTC(1990, 0, 1) / 1000;
export const LATEST_SECONDS: number = Date.UTC(2100, 0, 1) / 1000;

const EXCEL_EPOCH = '1899-12-30';
const EXCEL_DAYS_TO_1970 = 25_569;

const ZONE_HOURS = new Map(
  Object.entries({
    ...{ z: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, mez: 1, mesz: 2, eet: 2, eest: 3 },
    ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  }),
);

const HALF_DAY = /(?:\s*([ap])\.?\s?m\b\.?|\s*([fe])m\b)?/.source;
const ZONE = `(?:\\s*(${[...ZONE_HOURS.keys()].join('|')})\\b)?(?:\\s*([+−-])(\\d{1,2})(?::?(\\d{2}))?(?![\\d/.-]))?`;
const CLOCKS = [
  /(?<![\d+])(\d{1,2}):(\d{2})(?::(\d{2})(?:[.,:]\d+)?)?(?!\d)/,
  /(?<=\d[\sT_]+|kl\.? )(\d{1,2})[.-](\d{2})(?:[.-](\d{2})(?:[.,]\d+)?)?(?![\d.])/,
  /(?<=^\d{4}-?\d{2}-?\d{2}[\sT_-]?)(\d{2})(\d{2})(\d{2})?(?:[.,]\d+)?(?!\d)/,
].map((clock) => new RegExp(clock.source + HALF_DAY + ZONE, 'i'));

/** Nothing if the text is no time in any known form. Whether its date exists is for `parseDate` to say. */
export function splitStamp(cell: string): Stamp | undefined {
  if (cell.length > 100) return undefined;
  const text = unguarded(cell).replace(/^\/Date\((\d+).*\)\/$/, '$1');
  const number = /^(19|20)\d\d[01]\d[0-3]\d(\d{4}|\d{6})?$/.test(text) ? Number.NaN : parseNumber(text);
  if (!Number.isNaN(number)) return hasLostDigits(text) ? undefined : countedStamp(number);

  for (const clock of CLOCKS) {
    const match = clock.exec(text);
    if (match === null) continue;
    const [whole, hours, minutes, seconds = '0', english, swedish, zone, sign, zoneHours, zoneMinutes = '0'] = match;
    const half = (english ?? swedish)?.toLowerCase();
    const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + ('pe'.includes(half) ? 12 : 0);
    const ofDay = hour * 3600 + Number(minutes) * 60 + Number(seconds);
    if (Number(minutes) > 59 || Number(seconds) > 60 || ofDay > SECONDS_PER_DAY || Number(hours) > 24) return undefined;
    const named = zone === undefined ? undefined : (ZONE_HOURS.get(zone.toLowerCase()) ?? 0) * 3600;
    const offset = (sign === '+' ? 1 : -1) * (Number(zoneHours) * 3600 + Number(zoneMinutes) * 60);
    // An offset may be followed by the zone's name, which then adds nothing.
    const after = text.slice(match.index + whole.length).replace(sign === undefined ? /^$/ : /\s*([([].*|[A-Z]+)$/, '');
    const date = `${text.slice(0, match.index)} ${after}`.replace(/\bUhr\b/i, '').trim();
    return { date, seconds: ofDay, offsetSeconds: sign === undefined ? named : offset };
  }
  return /\d\d/.test(text) && readingsOf(text).some((day) => day >= 0) ? { date: text } : undefined;
}

/** The same for a time whose hours run on past midnight, as a timetable's 25:10:00 does. Nothing for any other. */
export function splitLateStamp(cell: string): Stamp | undefined {
  const earlier = cell.replace(/(?<![\d:+-])(2[4-9]|3\d|4[0-7])(?=:\d\d)/, (hours) => `${Number(hours) - 24}`);
  const stamp = earlier === cell ? undefined : splitStamp(earlier);
  return stamp && { ...stamp, seconds: (stamp.seconds ?? 0) + SECONDS_PER_DAY };
}

/** A spreadsheet shows a long number as 1.70711E+09 and saves it so, with the minutes gone. */
export function hasLostDigits(text: string): boolean {
  return /^\d[.,]\d{0,5}e\+?(09|9|1\d)$/i.test(text);
}

/** Unix seconds, milliseconds, microseconds or nanoseconds, or Excel's days: their plausible ranges do not overlap. */
function countedStamp(count: number): Stamp | undefined {
  const isPlausible = (seconds: number): boolean => seconds >= EARLIEST_SECONDS && seconds < LATEST_SECONDS;
  const perSecond = [1, 1e3, 1e6, 1e9].find((unit) => isPlausible(count / unit));
  if (perSecond !== undefined) return { date: '1970-01-01', seconds: Math.floor(count / perSecond), offsetSeconds: 0 };
  if (!isPlausible((count - EXCEL_DAYS_TO_1970) * SECONDS_PER_DAY)) return undefined;
  return { date: EXCEL_EPOCH, seconds: Math.round(count * SECONDS_PER_DAY) };
}

/** A time of day that has a column of its own, where Excel's fraction of a day and hhmmss are safe to assume too. */
export function splitClock(cell: string): Stamp | undefined {
  const text = unguarded(cell);
  const isFraction = /^0([.,]\d{3,}|[.,]\d)?$|^\d([.,]\d+)?e-\d+$|^0[.,][6-9]\d$|^0[.,]25$/i.test(text);
  if (isFraction) return { date: '', seconds: Math.round(parseNumber(text) * SECONDS_PER_DAY) };
  const digits = /^\d{5,6}$/.test(text) ? text.replace(/(\d\d)(\d\d)$/, ':$1:$2') : text;
  const clock = digits.replace(/^(\d{1,2})\.(\d\d)(?:\.(\d\d))?$/, (_, h, m, s = '00') => `${h}:${m}:${s}`);
  // A bare 312000 or 31.20 is more often some other number.
  const stamp = splitStamp(clock) ?? (/:|\..*\./.test(text) ? splitLateStamp(clock) : undefined);
  return stamp !== undefined && /^(1899-12-3[01]T?|1900-01-0[01]T?)?$/.test(stamp.date) && stamp.date !== EXCEL_EPOCH
    ? { ...stamp, date: '' }
    : undefined;
}
