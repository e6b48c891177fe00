import { headerWords } from '../tables/headers.js';
import { instantsAmong } from './by-content.js';
import type { Frame } from './frame.js';
import type { Candidates } from './layout.js';
import {
  filledCells,
  holdsCounts,
  roughSecondsOf,
  type TimeColumns,
  timeColumnsAmong,
  timeContentOf,
} from './time-columns.js';

const TIME_WORD = /time|date|zeit|tid|datum|stamp|fecha|hora|heure|tijd|czas|godzin|aika/i;
/** When a row reached a server or a report, which may be hours after its fix. */
const LATE_WORD =
  /^(header$|poll|fetch|request|respons|scrap|server|receiv|recv|creat|insert|upload|import|export|ingest|updat|modif|process|stored|saved|load|sync|arriv|mottag|skapad|empfang|erstellt)/;
const SINCE_MIDNIGHT = /midn[ia]|mitternacht|minuit|medianoche|of.?day|^se[ck](s|[ou]nd\w*)?$/i;
/** Times this far apart, each on many rows, are those of days, shifts or trips. */
const COARSE_SECONDS = 3600;

/** The columns that tell when each fix was made. */
export function fixTimeColumns(frame: Frame, found: Candidates): TimeColumns | undefined {
  const known = Object.values(found).flat();
  const unknown = frame.headers.map((_, column) => column).filter((column) => !known.includes(column));
  const hinted = unknown.filter((it) => TIME_WORD.test(frame.headers[it]) && timeContentOf(frame, it) !== 'other');
  // A "Date" that has the time in it too needs no help from the likes of "Idle time".
  const wholeDates = found.date?.filter((column) => timeContentOf(frame, column, true) === 'instant') ?? [];
  const named = found.time ?? found.fallbackTime ?? (wholeDates.length > 0 ? wholeDates : hinted);
  const headed = timeColumnsAmong(frame, named, found.date ?? hinted);
  const columns = countedColumns(frame, found, headed, unknown) ?? headed;
  if (columns === undefined || found.chosenTime !== undefined)
    return columns && { ...columns, fallback: found.fallbackTime?.[0] };

  const isLate = (column: number): boolean => headerWords(frame.headers[column]).some((word) => LATE_WORD.test(word));
  const changing = instantsAmong(frame, [...new Set([...named, ...wholeDates, ...unknown])]);
  // In one poll of a fleet, all fixes may have the same time.
  const rivals = [...changing, ...named.filter((it) => isLate(columns.time) && timeContentOf(frame, it) === 'instant')];
  const isBetter = (rival: number): boolean => {
    if (rival === columns.time || columns.date !== undefined) return false;
    if (isCoarser(frame, columns.time, rival)) return true;
    const speaksOfTime = !unknown.includes(rival) || hinted.includes(rival);
    return speaksOfTime && isLate(columns.time) && !isLate(rival) && !isCoarser(frame, rival, columns.time, 0);
  };
  const better = [...rivals.filter((it) => !isLate(it)), ...rivals.filter(isLate)].find(isBetter);
  const chosen = better === undefined ? columns : timeColumnsAmong(frame, [better], []);
  // Where a feed gives a vehicle no time of its own, the time of the poll will do.
  const displaced =
    better !== undefined && isLate(columns.time) && !isCoarser(frame, columns.time, better) ? columns.time : undefined;
  return chosen && { ...chosen, fallback: found.fallbackTime?.[0] ?? displaced };
}

/** A count since midnight and its date, where the headers name only one of the two, or neither. */
function countedColumns(
  frame: Frame,
  found: Candidates,
  headed: TimeColumns | undefined,
  unknown: readonly number[],
): TimeColumns | undefined {
  if (headed?.date !== undefined) return undefined;
  const isCount = (column: number): boolean => /^\d{1,9}([.,]\d+)?$/.test(filledCells(frame, column)[0] ?? '');
  if (headed !== undefined && timeContentOf(frame, headed.time) === 'instant' && !isCount(headed.time))
    return undefined;
  const worded = unknown.filter(
    (it) => SINCE_MIDNIGHT.test(frame.headers[it]) || (TIME_WORD.test(frame.headers[it]) && countsOn(frame, it)),
  );
  const times = (found.time ?? worded).filter(isCount);
  if (times.length === 0) return undefined;
  const date = (found.date ?? unknown).find(
    (it) =>
      !times.includes(it) &&
      timeContentOf(frame, it, true) === 'date' &&
      !/^\d{5}$/.test(found.date ? '' : filledCells(frame, it)[0]),
  );
  const time = date === undefined ? undefined : times.find((it) => holdsCounts(frame, it, date));
  return time === undefined ? undefined : { time, date };
}

/** A time of day mostly moves one way from row to row, unlike a duration such as "Idle time". */
function countsOn(frame: Frame, column: number): boolean {
  const counts = filledCells(frame, column).map(Number);
  const steps = counts
    .slice(1)
    .map((count, index) => Math.sign(count - counts[index]))
    .filter(Boolean);
  return steps.length > 2 && Math.abs(steps.reduce((sum, step) => sum + step)) > 0.6 * steps.length;
}

/** Whether a column holds few times, at least `apartSeconds` apart, where its rival holds many. */
function isCoarser(frame: Frame, column: number, rival: number, apartSeconds = COARSE_SECONDS): boolean {
  if (filledCells(frame, column).length === 0) return false;
  const [ours, theirs] = [column, rival].map((it) => [...new Set(roughSecondsOf(frame, it))].sort((a, b) => a - b));
  const steps = ours.slice(1).map((seconds, index) => seconds - ours[index]);
  return 3 * ours.length <= theirs.length && steps.filter((step) => step >= apartSeconds).length >= steps.length / 2;
}
