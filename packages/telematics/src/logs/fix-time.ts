import { headerWords } from '../tables/headers.js';
import { instantsAmong } from './by-content.js';
import type { Frame } from './frame.js';
import type { Candidates } from './layout.js';
import { filledCells, roughSecondsOf, type TimeColumns, timeColumnsAmong, timeContentOf } from './time-columns.js';

const TIME_WORD = /time|date|zeit|tid|datum|stamp|fecha|hora|heure|tijd|czas|godzin|aika/i;
/** When a row reached a server or a report, which may be hours after its fix. */
const LATE_WORD =
  /^(server|receiv|recv|creat|insert|upload|import|export|ingest|updat|modif|process|stored|saved|load|sync|arriv|mottag|skapad|empfang|erstellt)/;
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
  const columns = timeColumnsAmong(frame, named, found.date ?? hinted);
  if (columns === undefined || found.chosenTime !== undefined)
    return columns && { ...columns, fallback: found.fallbackTime?.[0] };

  const isLate = (column: number): boolean => headerWords(frame.headers[column]).some((word) => LATE_WORD.test(word));
  const rivals = instantsAmong(frame, [...new Set([...named, ...wholeDates, ...unknown])]);
  const isBetter = (rival: number): boolean => {
    if (rival === columns.time || columns.date !== undefined) return false;
    if (isCoarser(frame, columns.time, rival)) return true;
    const speaksOfTime = !unknown.includes(rival) || hinted.includes(rival);
    return speaksOfTime && isLate(columns.time) && !isLate(rival) && !isCoarser(frame, rival, columns.time, 0);
  };
  const better = [...rivals.filter((it) => !isLate(it)), ...rivals.filter(isLate)].find(isBetter);
  const chosen = better === undefined ? columns : timeColumnsAmong(frame, [better], []);
  return chosen && { ...chosen, fallback: found.fallbackTime?.[0] };
}

/** Whether a column holds few times, at least `apartSeconds` apart, where its rival holds many. */
function isCoarser(frame: Frame, column: number, rival: number, apartSeconds = COARSE_SECONDS): boolean {
  if (filledCells(frame, column).length === 0) return false;
  const [ours, theirs] = [column, rival].map((it) => [...new Set(roughSecondsOf(frame, it))].sort((a, b) => a - b));
  const steps = ours.slice(1).map((seconds, index) => seconds - ours[index]);
  return 3 * ours.length <= theirs.length && steps.filter((step) => step >= apartSeconds).length >= steps.length / 2;
}
