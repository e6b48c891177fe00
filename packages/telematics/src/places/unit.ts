import { InputError, type Position } from '@haulwatt/domain';
import { degreesOfRunTogether } from '../cells/coordinate.js';
import { areInhabited, lookSwapped } from './plausibility.js';

/** Grid references in metres stay below this on both axes. */
const LARGEST_GRID_METRES = 10e6;
/** A few round positions were typed so; a log full of them was rounded. */
const ROWS_TO_SHOW_ROUNDING = 50;

export interface PositionUnit {
  /** How many of the file's units make a degree. */
  readonly perDegree: number;
  /** Degrees and minutes run together, as a receiver writes them: 5742.928. */
  readonly hasMinutes?: boolean;
  readonly isSwapped: boolean;
  readonly isCoarse: boolean;
}

/** What a file's numbers for latitude and longitude are. `subject` begins the sentence of a refusal. */
export function unitOf(numbers: readonly Position[], subject: string): PositionUnit {
  const mostly = (holds: (position: Position) => boolean): boolean => numbers.filter(holds).length > numbers.length / 2;
  const size = ({ lat, lon }: Position): number => Math.max(Math.abs(lat), Math.abs(lon));
  const isWhole = ({ lat, lon }: Position): boolean => Number.isInteger(lat) && Number.isInteger(lon);
  const inUnit = (perDegree: number): Position[] =>
    numbers.map(({ lat, lon }) => ({ lat: lat / perDegree, lon: lon / perDegree }));

  if (!mostly((position) => size(position) > 360)) {
    const mayBeRounded =
      numbers.length >= ROWS_TO_SHOW_ROUNDING && new Set(numbers.map(({ lat, lon }) => lat * 1000 + lon)).size > 1;
    if (mayBeRounded && numbers.every(isWhole)) {
      throw new InputError(`${subject} are rounded to whole degrees; export them with at least four decimals.`);
    }
    const isRound = (degrees: number): boolean => Number(degrees.toFixed(2)) === degrees;
    const isCoarse = mayBeRounded && numbers.every(({ lat, lon }) => isRound(lat) && isRound(lon));
    return { perDegree: 1, isSwapped: lookSwapped(numbers), isCoarse };
  }
  if (mostly((position) => isWhole(position) && Math.abs(position.lat) <= 180)) {
    throw new InputError(`${subject} are cut in two by decimal commas; save it with semicolons between cells.`);
  }
  const degrees = numbers
    .map(({ lat, lon }) => ({ lat: degreesOfRunTogether(lat), lon: degreesOfRunTogether(lon) }))
    .filter((position) => size(position) <= 180);
  // Of a local grid's numbers, only a third would have both their minutes under 60.
  if (degrees.length >= 0.95 * numbers.length && (areInhabited(degrees) || lookSwapped(degrees))) {
    return { perDegree: 1, hasMinutes: true, isSwapped: lookSwapped(degrees), isCoarse: false };
  }
  const mayBeScaled = mostly((position) => isWhole(position) && size(position) >= LARGEST_GRID_METRES);
  const perDegree = [1e6, 1e7].find((unit) => mayBeScaled && (areInhabited(inUnit(unit)) || lookSwapped(inUnit(unit))));
  if (perDegree !== undefined) return { perDegree, isSwapped: lookSwapped(inUnit(perDegree)), isCoarse: false };
  throw new InputError(
    `${subject} are not degrees but look like projected coordinates, such as SWEREF 99 or UTM; export them as WGS 84 latitude and longitude.`,
  );
}
