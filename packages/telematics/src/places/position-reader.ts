import { InputError, MICRODEGREES_PER_DEGREE, type Position } from '@haulwatt/domain';
import {
  type Axis,
  degreesOfRunTogether,
  hemisphereSign,
  parseCoordinate,
  splitPosition,
} from '../cells/coordinate.js';
import { parsePlainDecimal } from '../cells/number.js';
import { isMissing } from '../cells/words.js';
import { quoted } from '../quoted.js';
import { cellAt, nameOf, type Row, type Table } from '../tables/table.js';
import type { Warning } from '../warnings.js';
import { unitOf } from './unit.js';

/** Two columns, or one that holds both numbers. */
export type PositionColumns = { readonly lat: number; readonly lon: number } | { readonly both: number };

export type PositionFault = 'noPosition' | 'badPosition';

/** Reads positions in the unit and notation that a sample of the table's rows shows. */
export class PositionReader {
  /** Of the last row read without a fault. */
  latMicrodegrees = 0;
  lonMicrodegrees = 0;
  readonly warnings: Omit<Warning, 'subject'>[] = [];
  readonly #columns: Readonly<Record<Axis, number>>;
  readonly #isJoined: boolean;
  /** As a header such as `lon_lat` says. */
  readonly #isLonFirst: boolean;
  /** Where the hemisphere's letter has a column of its own. */
  readonly #letters: Readonly<Record<Axis, number | undefined>>;
  readonly #isPlain: boolean;
  #microdegreesPerUnit = MICRODEGREES_PER_DEGREE;
  #hasMinutes = false;

  /** @param swapRemedy What to tell a user whose positions look swapped. With none, they earn only a warning. */
  constructor(
    { table, headers }: { table: Table; headers: Row },
    sample: readonly Row[],
    columns: PositionColumns,
    swapRemedy: string | undefined,
  ) {
    this.#isJoined = 'both' in columns;
    this.#isLonFirst = 'both' in columns && /(lon|lng).*lat/i.test(cellAt(headers, columns.both));
    this.#columns = 'both' in columns ? { lat: columns.both, lon: columns.both } : columns;
    const letterColumn = (axis: Axis): number | undefined => {
      const column = this.#columns[axis] + 1;
      const cells = sample.map((row) => cellAt(row, column)).filter((cell) => cell !== '');
      return cells.filter((cell) => hemisphereSign(cell, axis)).length > 0.9 * cells.length ? column : undefined;
    };
    const letters = { lat: letterColumn('lat'), lon: letterColumn('lon') };
    const hasLetters = letters.lat !== undefined && letters.lon !== undefined;
    this.#letters = hasLetters ? letters : { lat: undefined, lon: undefined };
    this.#isPlain = !this.#isJoined && !hasLetters;
    this.#settleUnit(table, sample, swapRemedy);
  }

  read(row: Row): PositionFault | undefined {
    const { lat: latColumn, lon: lonColumn } = this.#columns;
    if (row.length <= latColumn || row.length <= lonColumn) {
      return isMissing(this.textOf(row).replace(', ', '')) ? 'noPosition' : 'badPosition';
    }
    let lat = this.#isPlain ? parsePlainDecimal(row[latColumn]) : Number.NaN;
    let lon = this.#isPlain ? parsePlainDecimal(row[lonColumn]) : Number.NaN;
    if (Number.isNaN(lat + lon)) {
      if (isMissing(row[latColumn]) || isMissing(row[lonColumn])) return 'noPosition';
      ({ lat, lon } = this.#numbersIn(row));
    }
    if (this.#hasMinutes) [lat, lon] = [degreesOfRunTogether(lat), degreesOfRunTogether(lon)];
    this.latMicrodegrees = Math.round(lat * this.#microdegreesPerUnit);
    this.lonMicrodegrees = Math.round(lon * this.#microdegreesPerUnit);
    if (this.latMicrodegrees === 0 && this.lonMicrodegrees === 0) return 'noPosition';
    return Math.abs(this.latMicrodegrees) <= 90e6 && Math.abs(this.lonMicrodegrees) <= 180e6
      ? undefined
      : 'badPosition';
  }

  textOf(row: Row): string {
    const lat = cellAt(row, this.#columns.lat);
    return this.#isJoined ? lat : `${lat}, ${cellAt(row, this.#columns.lon)}`;
  }

  #numbersIn(row: Row): Position {
    const half = (axis: Axis): string => cellAt(row, this.#columns[axis]) + cellAt(row, this.#letters[axis]);
    const [lat, lon] = this.#isJoined
      ? (splitPosition(half('lat'), this.#isLonFirst) ?? ['', ''])
      : [half('lat'), half('lon')];
    return { lat: parseCoordinate(lat, 'lat'), lon: parseCoordinate(lon, 'lon') };
  }

  #settleUnit(table: Table, sample: readonly Row[], swapRemedy: string | undefined): void {
    const judged = sample.map((row) => ({ row, ...this.#numbersIn(row) })).filter(({ lat, lon }) => lat || lon);
    const usable = judged.filter(({ lat, lon }) => !Number.isNaN(lat + lon));
    const hasWrongLetter = (row: Row): boolean => /^[EWOÖV]\s?\d|\d\W*[EWOÖV]$/.test(cellAt(row, this.#columns.lat));
    const misplaced = usable.length === 0 && !this.#isJoined ? sample.find(hasWrongLetter) : undefined;
    const shown = usable[0]?.row ?? misplaced;
    if (shown === undefined || table.hasFixedAxes) return;
    const subject = `The positions in ${nameOf(table)}, such as ${quoted(this.textOf(shown))},`;
    if (misplaced) throw new InputError(`${subject} have east or west as latitude, so they look swapped.`, 'columns');

    const { perDegree, isSwapped, isCoarse, hasMinutes = false } = unitOf(usable, subject);
    this.#hasMinutes = hasMinutes;
    this.#microdegreesPerUnit = MICRODEGREES_PER_DEGREE / perDegree;
    if (isCoarse)
      this.warnings.push({
        kind: 'rounded',
        message: `${subject} are rounded to about a km, which blurs both distances and stops.`,
      });
    // N or S says which number is the latitude, however remote the place.
    const isLettered = this.#letters.lat !== undefined || /[NS]/i.test(cellAt(shown, this.#columns.lat));
    if (!isSwapped || isLettered) return;
    const swapped = `${subject} are far from any town, so latitude and longitude look swapped`;
    if (swapRemedy !== undefined) throw new InputError(`${swapped}; ${swapRemedy}.`, 'columns');
    this.warnings.push({ kind: 'swapped', message: `${swapped}.` });
  }
}
