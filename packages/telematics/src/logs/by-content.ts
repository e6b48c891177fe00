import { SECONDS_PER_DAY } from '@haulwatt/domain';
import { isDecimalPosition, isPrecise, parseCoordinate, splitPosition } from '../cells/coordinate.js';
import { areInhabited, lookSwapped } from '../places/plausibility.js';
import { cellAt } from '../tables/table.js';
import type { Frame } from './frame.js';
import type { Candidates } from './layout.js';
import { filledCells, roughSecondsOf, timeContentOf } from './time-columns.js';

/** A count of metres or an id may pass for Unix time before this. */
const EARLIEST_BY_CONTENT = Date.UTC(2004, 0, 1) / 1000;

/** The time and position columns as their cells show them, where they leave no doubt. `known` are already settled. */
export function byContent(frame: Frame, known: Candidates): Candidates {
  const taken = Object.values(known).flat();
  const free = frame.headers.map((_, column) => column).filter((column) => !taken.includes(column));
  const times = timesAmong(frame, free);
  const rest = free.filter((column) => !times.time?.includes(column) && !times.date?.includes(column));
  return { ...times, ...positionAmong(frame, rest, known) };
}

/** Of the columns that hold times, those that change from row to row as a fix's does, the earliest first. */
export function instantsAmong(frame: Frame, columns: readonly number[]): number[] {
  const middles = columns
    .filter((column) => timeContentOf(frame, column, true) === 'instant')
    .flatMap((column) => {
      const seconds = roughSecondsOf(frame, column).toSorted((a, b) => a - b);
      const middle = seconds[seconds.length >> 1];
      // A truck's number may pass for a date, but it does not change from row to row as a time does.
      const changes = new Set(filledCells(frame, column)).size > 1;
      return changes && middle > EARLIEST_BY_CONTENT ? [{ column, middle }] : [];
    });
  // A fix is made before it is sent, received and stored.
  return middles.sort((a, b) => a.middle - b.middle).map(({ column }) => column);
}

function timesAmong(frame: Frame, free: readonly number[]): Candidates {
  const holding = (content: string): number[] =>
    free.filter((column) => timeContentOf(frame, column, true) === content);
  const isWritten = (column: number): boolean => filledCells(frame, column)[0].includes(':');
  const changing = instantsAmong(frame, free);
  // A file that is named by a date and a time is one poll of a fleet, in which all rows may have the same time.
  const isPoll = /(\d[-_.:T ]?){10}[^\\/]*$/.test(frame.table.source.name);
  const all = changing.length === 0 && isPoll ? holding('instant').filter(isWritten) : changing;
  const instants = all.some(isWritten) ? all.filter(isWritten) : all;
  const [first, last] = instants
    .filter((_, at) => at === 0 || at === instants.length - 1)
    .map((it) => roughSecondsOf(frame, it)[0]);
  // Whole hours apart, they are one time in two zones, and only a header could say which.
  const areOfOneFix = Math.abs(last - first) < SECONDS_PER_DAY / 100;
  const time =
    instants.length === 0 ? holding('clock').filter(isWritten) : instants.slice(0, areOfOneFix ? 1 : undefined);
  const date = holding('date');
  return time.length === 1 ? { time, date } : { date };
}

function positionAmong(frame: Frame, free: readonly number[], known: Candidates): Candidates {
  const mostly = (column: number, holds: (cell: string) => boolean | undefined): boolean => {
    const cells = filledCells(frame, column);
    return cells.filter(holds).length > cells.length / 2;
  };
  // Programs drop trailing zeros, so a position may be short in many rows, but not in all.
  const joined = free.filter(
    (column) =>
      mostly(column, isDecimalPosition) &&
      filledCells(frame, column).some((cell) => splitPosition(cell)?.some((half) => isPrecise(half) || /°/.test(half))),
  );
  const precise = free.filter((column) => !joined.includes(column) && mostly(column, isPrecise));
  if (precise.length === 1 && known.lat !== undefined && known.lon === undefined) return { lon: precise };
  if (precise.length === 1 && known.lon !== undefined && known.lat === undefined) return { lat: precise };
  // Speeds and heights may have as many decimals, but the two halves of a position stand side by side.
  const pairs = precise
    .slice(1)
    .map((second, index) => [precise[index], second])
    .filter(
      ([first, second]) =>
        precise.length === 2 || (second === first + 1 && [first, second].every((it) => isSteady(frame, it))),
    )
    .flatMap(([first, second]) => axesOf(frame, first, second) ?? []);
  if (pairs.length > 0) return pairs.length === 1 ? pairs[0] : {};
  return joined.length === 1 ? { position: joined } : {};
}

/** A coordinate changes little from row to row, unlike a speed or a heading. */
function isSteady(frame: Frame, column: number): boolean {
  const values = filledCells(frame, column)
    .map((cell) => parseCoordinate(cell, 'lon') || parseCoordinate(cell, 'lat') || 0)
    .filter((value) => value !== 0);
  const steps = values.slice(1).map((value, index) => Math.abs(value - values[index]));
  return steps.filter((step) => step < 1).length > 0.6 * steps.length;
}

function axesOf(frame: Frame, first: number, second: number): Candidates | undefined {
  const positions = frame.sample
    .map((row) => ({
      lat: parseCoordinate(cellAt(row, first), 'lat'),
      lon: parseCoordinate(cellAt(row, second), 'lon'),
    }))
    .filter(({ lat, lon }) => lat * lon);
  const swapped = positions.map(({ lat, lon }) => ({ lat: lon, lon: lat }));
  if (lookSwapped(positions)) return { lat: [second], lon: [first] };
  const isSure = positions.length > 0 && areInhabited(positions) && (lookSwapped(swapped) || !areInhabited(swapped));
  return isSure ? { lat: [first], lon: [second] } : undefined;
}
