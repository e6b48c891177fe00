import { parseCoordinate } from '../cells/coordinate.js';
import { areInhabited, lookSwapped } from '../places/plausibility.js';
import { cellAt } from '../tables/table.js';
import type { Frame } from './frame.js';
import type { Candidates } from './layout.js';
import { filledCells, timeContentOf } from './time-columns.js';

/** The time and position columns as their cells show them, where they leave no doubt. `known` are already settled. */
export function byContent(frame: Frame, known: Candidates): Candidates {
  const taken = Object.values(known).flat();
  const free = frame.headers.map((_, column) => column).filter((column) => !taken.includes(column));
  const holding = (content: string): number[] =>
    free.filter((column) => timeContentOf(frame, column, true) === content);
  // A truck's number may pass for a date, but it does not change from row to row as a time does.
  const instants = holding('instant').filter((column) => new Set(filledCells(frame, column)).size > 1);
  const [dates, clocks] = [
    holding('date'),
    holding('clock').filter((column) => filledCells(frame, column)[0].includes(':')),
  ];
  const time = instants.length > 0 ? instants : clocks;

  const precise = free.filter((column) => {
    const cells = filledCells(frame, column);
    return (
      cells.filter((cell) => /^\D{0,2}\d{1,3}[.,]\d{4}/.test(cell)).length > cells.length / 2 && !time.includes(column)
    );
  });
  const found: Candidates = time.length === 1 ? { time, date: dates } : { date: dates };
  if (precise.length !== 2) return found;
  const positions = frame.sample
    .map((row) => ({
      lat: parseCoordinate(cellAt(row, precise[0]), 'lat'),
      lon: parseCoordinate(cellAt(row, precise[1]), 'lon'),
    }))
    .filter(({ lat, lon }) => lat * lon);
  const swapped = positions.map(({ lat, lon }) => ({ lat: lon, lon: lat }));
  if (lookSwapped(positions)) return { ...found, lat: [precise[1]], lon: [precise[0]] };
  const isSure = positions.length > 0 && areInhabited(positions) && (lookSwapped(swapped) || !areInhabited(swapped));
  return isSure ? { ...found, lat: [precise[0]], lon: [precise[1]] } : found;
}
