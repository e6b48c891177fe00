import { parseIgnitionState } from '../cells/ignition.js';
import { outranksWord } from '../cells/truck-id.js';
import { isMissing } from '../cells/words.js';
import { quoted } from '../quoted.js';
import { cellAt, isBlankRow, nameOf, type Row } from '../tables/table.js';
import { kmApart, LATE_STAMP_SECONDS, type Sighting } from '../track/pieces.js';
import { reachKm } from '../track/reach.js';
import { type Frame, rowsOf } from './frame.js';
import type { Candidates } from './layout.js';
import { firstFilled } from './time-columns.js';

/** Enough to see several trucks in a file that has them one after another. */
const ROWS_JUDGED = 100_000;
export const NAME_THE_COLUMN = 'name the vehicle column in the columns setting';

export interface VehicleColumn {
  /** Absent if the file is of one truck, and does not name it in its rows. */
  readonly column?: number;
  /** No header says for sure that it names trucks. */
  readonly isGuess?: boolean;
  readonly areTrailers?: boolean;
  readonly warning?: string;
}

/**
 * Finds the column that tells trucks apart. Taking several trucks for one would be a silent misread, so where no header
 * says which it is, the other columns are tried for one that explains the leaps between positions.
 */
export async function findVehicleColumn(
  frame: Frame,
  found: Candidates,
  used: readonly number[],
  isChosen: boolean,
  sightingIn: (row: Row) => Sighting | undefined,
): Promise<VehicleColumn> {
  const { vehicle = [], maybeVehicle = [], trailer = [], address = [], ...others } = found;
  // A recorded track's name is whatever its owner or its recorder chose.
  if (frame.table.hasFixedAxes && !isChosen)
    return { column: firstFilled(frame, [...vehicle, ...maybeVehicle]), isGuess: true };
  const isFilled = (column: number): boolean => frame.sample.some((row) => !isMissing(cellAt(row, column)));
  const named = vehicle.filter(isFilled);
  if (named.length === 1) return { column: named[0] };
  const known = [...used, ...address, ...Object.values(others).flat()];
  const spare = frame.headers
    .map((_, column) => column)
    .filter((column) => !known.includes(column) && isFilled(column));
  if (vehicle.length > 0 && named.length === 0) {
    const [late] = await rowsOf(
      frame,
      1,
      (row) => !isMissing(cellAt(row, vehicle[0])) && sightingIn(row) !== undefined,
    );
    if (late !== undefined) return { column: vehicle[0] };
  }
  const blank = vehicle.length > 0 && named.length === 0 ? quoted(frame.headers[vehicle[0]]) : undefined;
  const asOneTruck = blank && `${nameOf(frame.table)} was read as one truck, since its column ${blank} is empty.`;
  if (spare.length === 0) return { warning: asOneTruck };

  const rows = await rowsOf(frame, ROWS_JUDGED, (row) => row.length > 2 && !isBlankRow(row));
  const values = frame.headers.map((_, column) =>
    spare.includes(column) ? rows.map((row) => cellAt(row, column)).filter((cell) => !isMissing(cell)) : [],
  );
  const distinct = values.map((cells) => new Set(cells).size);
  const isComplete = (column: number): boolean => values[column].length > 0.9 * rows.length;
  if (named.length > 1) {
    // "Vehicle" may hold the make, with the plate beside it. A tracker, though, may be replaced in one truck.
    const isOfTruck = (column: number): boolean =>
      isComplete(column) && !/device|tracker|imei|ger.t/i.test(frame.headers[column]);
    const complete = [named.filter(isOfTruck), named.filter(isComplete)].find(({ length }) => length > 0) ?? named;
    return { column: complete.reduce((best, column) => (distinct[column] > distinct[best] ? column : best)) };
  }

  const idLike = spare.filter(
    (column) => isComplete(column) && !values[column].some((cell) => /^-?\d+[.,]\d*[1-9]/.test(cell)),
  );
  const repeating = idLike.filter((column) => distinct[column] <= Math.max(1, rows.length / 2));
  const leaps = leapCounter(rows, sightingIn);
  const weak = maybeVehicle.filter((column) => repeating.includes(column));
  // Two trucks may have the same name, but not the same id.
  const finer = weak.slice(1).find((column) => leaps(weak[0]) > Math.max(rows.length / 100, 4 * leaps(column)));
  if (weak.length > 0) return { column: finer ?? weak[0], isGuess: true };

  const asOne = leaps(undefined);
  const weakAndUnique = maybeVehicle.filter((column) => idLike.includes(column) && asOne > rows.length / 3);
  const [explaining] = (asOne > rows.length / 100 ? [...repeating, ...weakAndUnique] : [])
    .filter((column) => leaps(column) < asOne / 4)
    .sort((a, b) => Number(trailer.includes(a)) - Number(trailer.includes(b)) || distinct[a] - distinct[b]);
  const labels = repeating.filter((column) => !values[column].slice(0, 100).every(parseIgnitionState));
  const isText = (column: number): boolean => /\p{L}/u.test(values[column][0]);
  const isRecordType = (column: number): boolean =>
    distinct[column] === 1 && outranksWord(frame.table.source, values[column][0]);
  const unheaded = frame.hasHeader
    ? []
    : labels.filter((label) => (label === 0 || isText(label)) && !isRecordType(label));
  const column =
    explaining ??
    unheaded.find((label) => /\d/.test(values[label][0]) && distinct[unheaded[0]] === 1) ??
    unheaded.at(0) ??
    trailer.find((it) => repeating.includes(it));
  const name = nameOf(frame.table);
  if (column !== undefined) {
    const header = frame.hasHeader ? quoted(frame.headers[column]) : column + 1;
    return {
      column,
      isGuess: true,
      areTrailers: trailer.includes(column),
      warning: `In ${name}, column ${header} was taken to name the trucks; if it does not, ${NAME_THE_COLUMN}.`,
    };
  }
  const doubt = labels.find((label) => distinct[label] > 1 && (isText(label) || label === 0));
  if (doubt === undefined || trailer.includes(doubt)) return { warning: asOneTruck };
  return {
    warning: `${name} was read as one truck; if column ${quoted(frame.headers[doubt])} tells several apart, ${NAME_THE_COLUMN}.`,
  };
}

/** Counts the steps that no truck could drive, were the rows parted into trucks by a column. */
function leapCounter(
  rows: readonly Row[],
  sightingIn: (row: Row) => Sighting | undefined,
): (column: number | undefined) => number {
  const sightings = rows
    .flatMap((row) => {
      const sighting = sightingIn(row);
      return sighting === undefined ? [] : [{ row, sighting }];
    })
    .sort((a, b) => a.sighting.seconds - b.sighting.seconds);
  return (column) => {
    const latest = new Map<string, Sighting>();
    return sightings.filter(({ row, sighting }) => {
      const last = latest.get(cellAt(row, column)) ?? sighting;
      latest.set(cellAt(row, column), sighting);
      return kmApart(last, sighting) > reachKm(sighting.seconds - last.seconds + LATE_STAMP_SECONDS);
    }).length;
  };
}
