import { InputError } from '@haulwatt/domain';
import { someOf } from '@haulwatt/domain/wording';
import { splitPosition } from '../cells/coordinate.js';
import { parseIgnitionEvent, parseIgnitionState } from '../cells/ignition.js';
import { splitStamp } from '../cells/stamp.js';
import { NotALogError } from '../not-a-log.js';
import type { PositionColumns } from '../places/position-reader.js';
import { COLUMNS_NAMED, quoted } from '../quoted.js';
import { nameOf } from '../tables/table.js';
import { fixTimeColumns } from './fix-time.js';
import type { Frame } from './frame.js';
import { filledCells, firstFilled, type TimeColumns, timeColumnsAmong, timeContentOf } from './time-columns.js';
import type { Role } from './vocabulary.js';

/** For each role, the columns that may have it, the surest first. */
export type Candidates = Partial<Record<Role, readonly number[]>>;

export interface FixLayout {
  readonly kind: 'fixes';
  readonly time: TimeColumns;
  /** Absent in a file of ignition events. */
  readonly position?: PositionColumns;
}

export interface TripEnd {
  readonly time: TimeColumns;
  /** Coordinates, or a column of town names or addresses. */
  readonly place: PositionColumns | { readonly named: number };
}

export interface TripLayout {
  readonly kind: 'trips';
  /** With no place, a trip starts where the last one ended. */
  readonly start: Omit<TripEnd, 'place'> & Partial<TripEnd>;
  readonly end: TripEnd;
}

export type Layout = FixLayout | TripLayout;

export function columnsOf({ headers, hasHeader, sample }: Frame): string {
  const cells = (sample[0] ?? []).map((cell, column) => `${column + 1} ${quoted(cell)}`);
  return hasHeader
    ? `its columns are ${someOf(headers.map(quoted), COLUMNS_NAMED)}`
    : `it has no header, and begins ${someOf(cells, COLUMNS_NAMED)}`;
}

/** Whether the table holds fixes or trips, and where. Throws if it lacks a column that either would need. */
export function layoutOf(frame: Frame, found: Candidates): Layout {
  const [start, end] = [tripEnd(frame, found, 'start'), tripEnd(frame, found, 'end')];
  const position = positionColumns(frame, found.lat, found.lon, found.position);
  const time = fixTimeColumns(frame, found);
  const hasFixes = position !== undefined && time !== undefined && found.time !== undefined;
  // Geotab's trips state their km, and only the place at which each stops.
  const mayLackStart = start.place === undefined && (found.km ?? found.kmPart) !== undefined;
  const endPlace = mayLackStart && position && !isCoordinates(end.place) ? position : end.place;
  if (start.time && end.time && endPlace && (start.place || mayLackStart) && !hasFixes) {
    return { kind: 'trips', start: { time: start.time, place: start.place }, end: { time: end.time, place: endPlace } };
  }
  const isLogbook = start.time !== undefined && end.time !== undefined && !hasFixes;
  const isEvents = found.lat === undefined && found.lon === undefined && holdsIgnition(frame, found);
  if (time !== undefined && !isLogbook && (position !== undefined || isEvents))
    return { kind: 'fixes', time, position };

  if (frame.table.isSpaced && !(found.lat ?? found.lon) && !frame.sample.some((row) => row.some(splitStamp))) {
    throw new NotALogError(`${nameOf(frame.table)} holds no telematics: it has no times and no positions.`);
  }
  const needed = isLogbook
    ? {
        'start place (startLat and startLon, or startPlace)': start.place,
        'end place (endLat and endLon, or endPlace)': end.place,
      }
    : {
        'time (time, and date if that has a column of its own)': time,
        'latitude (lat)': position ?? found.lat,
        'longitude (lon)': position ?? found.lon,
      };
  const missing = Object.entries(needed).flatMap(([role, column]) => (column === undefined ? [role] : []));
  const lacksBoth = !isLogbook && (position ?? found.lat ?? found.lon) === undefined;
  const oneCell = lacksBoth ? ' If one column holds both latitude and longitude, name it as position.' : '';
  throw new NotALogError(
    `${nameOf(frame.table)} has no column known as ${missing.join(' or ')}: ${columnsOf(frame)}; say which is which in the columns setting.${oneCell}`,
    'columns',
  );
}

function isCoordinates(place: TripEnd['place'] | undefined): boolean {
  return place !== undefined && !('named' in place);
}

function holdsIgnition(frame: Frame, { ignition = [], event = [] }: Candidates): boolean {
  const cells = (columns: readonly number[]): string[] => columns.flatMap((column) => filledCells(frame, column));
  if (cells(ignition).some(parseIgnitionState) || cells(event).some(parseIgnitionEvent)) return true;
  if (ignition.length === 0 || frame.headers.length > 3) return false;
  throw new NotALogError(`${nameOf(frame.table)} has no positions, and its ignition is in a coding that is not known.`);
}

export function positionColumns(
  frame: Frame,
  lats: readonly number[] = [],
  lons: readonly number[] = [],
  joined: readonly number[] = [],
): PositionColumns | undefined {
  const [lat, lon] = [firstFilled(frame, lats), firstFilled(frame, lons)];
  if (lat !== undefined && lon !== undefined) {
    if (lat !== lon) return { lat, lon };
    throw new InputError('The columns setting names one column for both latitude and longitude.', 'columns');
  }
  const holdsPositions = (column: number): boolean => {
    const cells = filledCells(frame, column);
    return cells.filter((cell) => splitPosition(cell)).length > cells.length / 2;
  };
  const both = joined.find(holdsPositions);
  return both === undefined ? undefined : { both };
}

export function tripEnd(frame: Frame, found: Candidates, side: 'start' | 'end'): Partial<TripEnd> {
  // A bare "Start" or "To" may head a time or a place.
  const bare = found[side] ?? [];
  const bareTimes = bare.filter((column) => timeContentOf(frame, column) !== 'other');
  const places = [...(found[`${side}Place`] ?? []), ...bare.filter((column) => !bareTimes.includes(column))];
  const times = [...(found[`${side}Time`] ?? []), ...bareTimes];
  const ownDates = found[`${side}Date`] ?? [];
  const dates = [...ownDates, ...(found.startDate ?? []), ...(found.date ?? [])];
  const coordinates = positionColumns(frame, found[`${side}Lat`], found[`${side}Lon`], [
    ...places,
    ...(found[`${side}Other`] ?? []),
  ]);
  const named = places.find((column) => /city|town|ort|stad/i.test(frame.headers[column])) ?? places[0];
  return {
    time: times.length + ownDates.length === 0 ? undefined : timeColumnsAmong(frame, times, dates),
    place: coordinates ?? (named === undefined ? undefined : { named }),
  };
}
