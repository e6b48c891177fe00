import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { splitClock, splitStamp } from '../cells/stamp.js';
import { headerWords } from '../tables/headers.js';
import { cellAt } from '../tables/table.js';
import type { Frame } from './frame.js';

export interface TimeColumns {
  readonly time: number;
  /** Where `time` holds only the time of day. */
  readonly date?: number;
  /** Used where `time` is blank. */
  readonly fallback?: number;
}

export type TimeContent = 'instant' | 'date' | 'clock' | 'other';

const CELLS_JUDGED = 200;

export function filledCells({ sample }: Frame, column: number): string[] {
  const cells = sample.map((row) => cellAt(row, column)).filter((cell) => cell !== '');
  const every = Math.ceil(cells.length / CELLS_JUDGED);
  return cells.filter((_, index) => index % every === 0);
}

export function timeContentOf(frame: Frame, column: number): TimeContent {
  const cells = filledCells(frame, column);
  const stamps = cells.map(splitStamp).filter((stamp) => stamp !== undefined && stamp.date !== '');
  // 45327 is one of Excel's dates, though it would pass for 4:53:27.
  const clocks = cells.filter((cell) => splitClock(cell) && !/^[34]\d{4}$/.test(cell));
  if (clocks.length > cells.length / 2) return 'clock';
  if (stamps.length <= cells.length / 4) return 'other';
  return stamps.some((stamp) => (stamp?.seconds ?? 0) % SECONDS_PER_DAY !== 0) ? 'instant' : 'date';
}

/** Of the columns whose headers speak of time or date, the surest that between them hold both. */
export function timeColumnsAmong(
  frame: Frame,
  times: readonly number[],
  dates: readonly number[],
): TimeColumns | undefined {
  const contents = new Map([...times, ...dates].map((column) => [column, timeContentOf(frame, column)]));
  const holding = (content: TimeContent, columns: readonly number[]): number[] =>
    columns.filter((column) => contents.get(column) === content);
  const [first] = [...contents].find(([, content]) => content === 'instant' || content === 'clock') ?? [];
  const [date] = [...holding('date', [...dates, ...times]), ...holding('instant', dates)];
  if (first !== undefined && contents.get(first) === 'clock' && date !== undefined) return { time: first, date };

  const instants = holding('instant', [...times, ...dates]);
  const says = (column: number, word: RegExp): boolean =>
    headerWords(frame.headers[column]).some((it) => word.test(it));
  // Of a local time and UTC side by side, only UTC is sure.
  const utc = instants.find((column) => says(column, /^(utc|gmt)$/) && !says(column, /^(server|received|created)/));
  const time = utc ?? instants[0] ?? times[0] ?? dates[0];
  return time === undefined ? undefined : { time };
}
