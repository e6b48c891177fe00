import { decimalMarkOf, KM_PER_MILE, parseAmount } from '../cells/number.js';
import { isMissing } from '../cells/words.js';
import { headerWords } from '../tables/headers.js';
import { cellAt, type Row } from '../tables/table.js';
import type { Frame } from './frame.js';
import { filledCells } from './time-columns.js';

/** A Swedish mil is ten km. */
const UNITS = [
  { name: 'km', km: 1, word: /^(km|kms|kilomet(er|re)s?)$/ },
  { name: 'metres', km: 0.001, word: /^(m|meter|meters|metres)$/ },
  { name: 'miles', km: KM_PER_MILE, word: /^(mi|miles?)$/ },
  { name: 'Swedish mil', km: 10, word: /^mil$/ },
] as const;

/** A column in which most trips are longer than this is in metres, as Traccar's is. */
const LONGEST_TRIP_KM = 2000;
/** No road is shorter than the straight line, and few are this much longer. */
const ROAD_PER_LINE = { least: 0.93, most: 2.5 };

export function kmPerUnit(words: readonly string[]): number | undefined {
  return UNITS.find(({ word }) => words.some((it) => word.test(it)))?.km;
}

export function withoutUnit(cell: string): string {
  return cell.replace(/\s*[a-z/]+\.?$/i, '');
}

export interface KmReader {
  /** Nothing for a blank, NaN for nonsense. */
  read(row: Row): number | undefined;
  /** By the header or the cells. Otherwise it is taken to be km. */
  readonly isUnitKnown: boolean;
}

/** Reads km, in the unit that the cell or else its header gives. */
export function kmReader(frame: Frame, column: number | undefined, isDistance: boolean): KmReader {
  if (column === undefined) return { read: () => undefined, isUnitKnown: true };
  const written = filledCells(frame, column);
  const cells = written.map(withoutUnit);
  const allCells = frame.sample.slice(0, 50).flat();
  const fileMark = decimalMarkOf(allCells.filter((cell) => /^-?\d+[.,]\d+$/.test(cell)));
  // An odometer's 123,456 is no fraction, whereas a trip's 55,800 is.
  const mark = decimalMarkOf(cells) ?? (isDistance ? undefined : (fileMark ?? 'none'));
  const isMetres =
    isDistance && cells.filter((cell) => parseAmount(cell, mark) > LONGEST_TRIP_KM).length > cells.length / 2;
  const unit = kmPerUnit(headerWords(frame.headers[column])) ?? (isMetres ? 0.001 : undefined);
  return {
    read(row) {
      const cell = cellAt(row, column);
      const suffix = /[a-z]+(?=\.?$)/i.exec(cell)?.[0].toLowerCase();
      if (isMissing(cell)) return undefined;
      const kmEach = suffix === undefined ? (unit ?? 1) : (kmPerUnit([suffix]) ?? Number.NaN);
      return parseAmount(withoutUnit(cell), mark) * kmEach;
    },
    isUnitKnown: unit !== undefined || written.some((cell) => !isMissing(cell) && /[a-z]\.?$/i.test(cell)),
  };
}

/** Reads a trip's whole distance, or adds up its parts where the whole is not stated. */
export function tripKmReader(frame: Frame, whole: number | undefined, parts: readonly number[] = []): KmReader {
  const total = kmReader(frame, whole, true);
  if (parts.length === 0) return total;
  const readers = parts.map((column) => kmReader(frame, column, true));
  return {
    read(row) {
      const stated = readers.flatMap(({ read }) => read(row) ?? []);
      return total.read(row) || (stated.length === 0 ? total.read(row) : stated.reduce((sum, km) => sum + km));
    },
    isUnitKnown: total.isUnitKnown && (whole !== undefined || readers.some(({ isUnitKnown }) => isUnitKnown)),
  };
}

/**
 * The unit in which trips' distances fit the straight lines between their ends, from the ratios of the two.
 * `unit` is absent if they are too short in km, and fit no other.
 */
export function unitByLines(ratios: readonly number[]): { ratio: number; unit?: (typeof UNITS)[number] } {
  // A detour only ever raises a ratio, so the lower ones tell most.
  const ratio = ratios.toSorted((a, b) => a - b)[Math.floor(ratios.length / 3)] ?? 1;
  const fitting = UNITS.find(({ km }) => ratio * km >= ROAD_PER_LINE.least && ratio * km <= ROAD_PER_LINE.most);
  return { ratio, unit: fitting ?? (ratio > 1 ? UNITS[0] : undefined) };
}
