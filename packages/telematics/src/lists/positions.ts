import { distanceKm, InputError, MICRODEGREES_PER_DEGREE, type Position } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { lookSwapped } from '../places/plausibility.js';
import type { PositionReader } from '../places/position-reader.js';
import { quoted } from '../quoted.js';
import type { Entry, ListOptions } from './list.js';

const POSITIONS_COMPARED = 25;
/** A position is an outlier when most of the others are further away than this. */
const OUTLIER_KM = 1000;
const AMONG_OTHERS_KM = 500;

/**
 * The position of each entry. A row whose latitude and longitude were typed in the wrong order is corrected, with a
 * warning. A row that holds no position refuses the list.
 * @param subject What the refusal puts before the cell's text.
 */
export function positionsOf(
  entries: readonly Entry[],
  reader: PositionReader,
  { onWarning }: ListOptions,
  subject = '',
): Map<Entry, Position> {
  const given = entries.map(({ row, place }): Position => {
    if (reader.read(row) !== undefined) {
      throw new InputError(
        `${place}: ${subject}${quoted(reader.textOf(row))} is not a point's latitude and longitude.`,
      );
    }
    return {
      lat: reader.latMicrodegrees / MICRODEGREES_PER_DEGREE,
      lon: reader.lonMicrodegrees / MICRODEGREES_PER_DEGREE,
    };
  });
  const compared = given.filter((_, at) => at % Math.ceil(given.length / POSITIONS_COMPARED) === 0);
  const read = given.map((position) => (isSwappedAmong(position, compared) ? swapped(position) : position));
  const [first, ...others] = [...read.keys()].filter((at) => read[at] !== given[at]);
  if (first !== undefined) {
    const { place, row } = entries[first];
    const more = others.length === 0 ? '' : ` The same was done in ${counted(others.length, 'more row')}.`;
    onWarning?.(
      `${place}: latitude and longitude look swapped in ${quoted(reader.textOf(row))}, which is far from the rest of the list. The position was read as ${read[first].lat}, ${read[first].lon}.${more} Check it, and correct the list.`,
    );
  }
  return new Map(entries.map((entry, at) => [entry, read[at]]));
}

function swapped({ lat, lon }: Position): Position {
  return { lat: lon, lon: lat };
}

function isSwappedAmong(position: Position, all: readonly Position[]): boolean {
  const others = all.filter((other) => other !== position);
  const medianKm = ({ lat, lon }: Position): number =>
    others.map((other) => distanceKm(lat, lon, other.lat, other.lon)).sort((a, b) => a - b)[(others.length - 1) >> 1];
  if (others.length === 0 || Math.abs(position.lon) > 90 || medianKm(position) < OUTLIER_KM) return false;
  const turned = swapped(position);
  // The rows that are swapped may be as many as those that are right, so the map of towns has the first word.
  const isNearSome = others.some((other) => distanceKm(turned.lat, turned.lon, other.lat, other.lon) < OUTLIER_KM);
  if (isNearSome && lookSwapped([position])) return true;
  return others.length > 1 && medianKm(turned) < AMONG_OTHERS_KM && !lookSwapped([turned]);
}
