// A bus that drives one route every hour matches itself at many shifts in time. So a shift that no change of settings
// explains counts only with evidence that a timetable cannot give.
import type { ImportReading } from '@haulwatt/db';
import { haveOtherColumns, shiftedBy } from './corrections.js';
import { type Match, matchRows } from './match-rows.js';
import type { Shift } from './place-index.js';
import type { Rows } from './rows.js';

/** The largest offset of any time zone. A route that is driven daily repeats only after longer. */
const MOST_SHIFT_SECONDS = 14 * 3600;
/** A second shift with this share of the best one's votes shows a timetable. */
const RIVAL_SHARE = 0.7;
/** How far the time at which a row was received may lie from its usual delay. */
const OTHER_COLUMN_SLACK_SECONDS = 1800;
/** So many positions that a truck passed only once are not reported again by chance. */
const LEAST_UNIQUE_ROWS = 100;

export interface Readings {
  readonly earlier: ImportReading;
  readonly now: ImportReading;
}

export function hasOtherTimeColumn({ earlier, now }: Readings): boolean {
  return haveOtherColumns(earlier, now, /time|date/i);
}

/** @param unchanged How the two logs match with no correction. */
export function matchByGuess(
  stored: Rows,
  fresh: Rows,
  shifts: readonly Shift[],
  unchanged: Match,
  isTaken: Uint8Array,
  readings: Readings,
): Match | undefined {
  const [best, ...others] = shifts.filter(({ seconds }) => Math.abs(seconds) <= MOST_SHIFT_SECONDS);
  if (best === undefined) return undefined;
  const isRival = ({ seconds, votes }: Shift): boolean =>
    Math.abs(seconds - best.seconds) > 3600 && votes >= RIVAL_SHARE * best.votes;
  if (others.some(isRival)) return undefined;

  const { earlier, now } = readings;
  const correction = shiftedBy(best.seconds, best.swapsDate, earlier.timeZone);
  if (hasOtherTimeColumn(readings) && !best.swapsDate) {
    return matchRows(stored, fresh, { ...correction, slackSeconds: OTHER_COLUMN_SLACK_SECONDS }, isTaken);
  }
  if (best.seconds === 0 && !best.swapsDate) return undefined;
  const match = matchRows(stored, fresh, correction, isTaken);
  if (best.swapsDate) return uniqueRowCount(stored, match) >= LEAST_UNIQUE_ROWS ? match : undefined;

  // One file stated its offsets and the other did not, so any shift is to be expected.
  const zones = [earlier.timeZone, now.timeZone];
  if (zones.includes(null) && zones.some(Boolean)) return match;
  // A truck cannot drive a route again while it is still driving it.
  const [from = 0, to = 0] = [stored.all[0]?.seconds, stored.all.at(-1)?.seconds];
  const meanwhile = match.pairs.filter(([, row]) => row.isMoving && row.seconds > from && row.seconds < to).length;
  const agreeing = unchanged.pairs.filter(([, row]) => row.isMoving).length;
  if (stored.name === fresh.name && meanwhile > 2 * agreeing + 1) return match;
  return meanwhile > 0 && uniqueRowCount(stored, match) >= LEAST_UNIQUE_ROWS ? match : undefined;
}

function uniqueRowCount({ all }: Rows, { pairs }: Match): number {
  const visits = new Map<string, number>();
  for (const { lat, lon } of all) visits.set(`${lat} ${lon}`, (visits.get(`${lat} ${lon}`) ?? 0) + 1);
  return pairs.filter(([{ lat, lon, isMoving }]) => isMoving && visits.get(`${lat} ${lon}`) === 1).length;
}
