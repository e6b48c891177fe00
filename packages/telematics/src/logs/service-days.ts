import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { plainWords } from '../cells/words.js';
import { nameOf } from '../tables/table.js';
import { reachKm } from '../track/reach.js';
import type { Frame } from './frame.js';
import type { Intake } from './intake.js';

/** One truck's rows in the order of their file. */
export interface DatedRows {
  /** Each row's date and time of day as written, in seconds since 1970. */
  readonly walls: readonly number[];
  /** The km from where one row ends to where another begins. NaN if either has no position. */
  kmBetween(from: number, to: number): number;
}

const SERVICE_WORD = /service|operat|^opd|business|shift|duty|betrieb|schicht|dienst|trafik|skift|drift|exploit/;
const HOUR = 3600;
/** No service day runs on past this hour of the next morning. */
const LATEST_END_SECONDS = 10 * HOUR;
/** Without a header that says so, the clock must be seen to pass midnight in a step no longer than this. */
const LONGEST_STEP_SECONDS = 4 * HOUR;
/** In rows that were sorted by date and time, a fix this soon after another is taken to follow it. */
const LINK_SECONDS = HOUR / 2;

const dayOf = (wall: number): number => Math.floor(wall / SECONDS_PER_DAY);
const clockOf = (wall: number): number => wall % SECONDS_PER_DAY;

/**
 * Timetables and shift reports date a whole night by the day on which its work began, so 00:30 under 14 February
 * is on the 15th. This gives, for each truck, the rows that belong a day later than they are written.
 */
export function rowsPastMidnight(
  frame: Frame,
  date: number | undefined,
  trucks: readonly DatedRows[],
  intake: Intake,
): number[][] {
  if (date === undefined) return [];
  const isHeaded = plainWords(frame.headers[date]).some((word) => SERVICE_WORD.test(word));
  const late = byFileOrder(trucks, isHeaded) ?? byPositions(trucks, isHeaded) ?? [];
  const count = late.reduce((sum, rows) => sum + rows.length, 0);
  if (count > 0) {
    const name = nameOf(frame.table);
    intake.warn(
      'redated',
      name,
      `The dates in ${name} are service days that run past midnight, so ${counted(count, 'row')} from after midnight moved to the next day. If that is wrong, export the date and time in one column.`,
    );
  }
  return late;
}

/** Where rows are in the order of driving, the clock passes midnight while the date stays the same. */
function byFileOrder(trucks: readonly DatedRows[], isHeaded: boolean): number[][] | undefined {
  let rises = 0;
  for (const { walls } of trucks)
    for (let row = 1; row < walls.length; row++) rises += Math.sign(walls[row] - walls[row - 1]);
  let wraps = 0;
  let latestEnd = 0;
  /** The first time of day of each date that follows the evening before. */
  const dateChanges: number[] = [];
  const late = trucks.map(({ walls }) => {
    const days = rowsByDay(walls, rises < 0);
    return [...days].flatMap(([day, rows]) => {
      const [first, eve] = [walls[rows[0]], days.get(day - 1)?.at(-1)];
      if (eve !== undefined && first - walls[eve] <= LONGEST_STEP_SECONDS) dateChanges.push(clockOf(first));
      const wrap = rows.findIndex((row, at) => at > 0 && walls[rows[at - 1]] - walls[row] > SECONDS_PER_DAY / 2);
      if (wrap < 0) return [];
      // A fix from before midnight may arrive just after it.
      const night = rows.slice(wrap).filter((row) => clockOf(walls[row]) < SECONDS_PER_DAY / 2);
      const end = night.reduce((most, row) => Math.max(most, walls[row]), 0);
      if (end > first || clockOf(end) > LATEST_END_SECONDS) return [];
      // In times that were sorted as text, 6:00 follows 23:00, but 9:59 leads on to 10:00.
      const step = walls[rows[wrap]] + SECONDS_PER_DAY - walls[rows[wrap - 1]];
      if (isHeaded || step <= Math.min(LONGEST_STEP_SECONDS, first - end + 300)) wraps++;
      latestEnd = Math.max(latestEnd, clockOf(end));
      return night;
    });
  });
  return wraps > dateChanges.filter((clock) => clock < latestEnd).length ? late : undefined;
}

/** In any other order, a date's last evening fix leads on to its own first fix, and not to the next date's. */
function byPositions(trucks: readonly DatedRows[], isHeaded: boolean): number[][] | undefined {
  const votes = { service: 0, calendar: 0 };
  const late = trucks.map(({ walls, kmBetween }) => {
    const days = rowsByDay(walls, false);
    for (const rows of days.values()) rows.sort((a, b) => walls[a] - walls[b]);
    return [...days].flatMap(([day, rows]) => {
      const last = rows[rows.length - 1];
      const leadsTo = (row: number | undefined, shift: number): boolean | undefined => {
        const elapsed = row === undefined ? Number.NaN : walls[row] + shift - walls[last];
        return row !== undefined && elapsed <= LINK_SECONDS ? kmBetween(last, row) <= reachKm(elapsed) : undefined;
      };
      const [toOwn, toNext] = [leadsTo(rows[0], SECONDS_PER_DAY), leadsTo(days.get(day + 1)?.[0], 0)];
      if (toNext && !toOwn) votes.calendar++;
      const rest = rows.findIndex((row, at) => at > 0 && walls[row] - walls[rows[at - 1]] > 2 * HOUR);
      if (!toOwn || rest < 0 || clockOf(walls[rows[rest - 1]]) > LATEST_END_SECONDS) return [];
      if (isHeaded || toNext === false) votes.service++;
      return rows.slice(0, rest);
    });
  });
  return votes.service > (isHeaded ? 0 : 1) + 3 * votes.calendar ? late : undefined;
}

function rowsByDay(walls: readonly number[], isReversed: boolean): Map<number, number[]> {
  const days = new Map<number, number[]>();
  for (let at = 0; at < walls.length; at++) {
    const row = isReversed ? walls.length - 1 - at : at;
    if (days.get(dayOf(walls[row]))?.push(row) === undefined) days.set(dayOf(walls[row]), [row]);
  }
  return days;
}
