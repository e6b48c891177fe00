import { InputError } from '@haulwatt/domain';
import { someOf } from '@haulwatt/domain/wording';
import { splitPosition } from '../cells/coordinate.js';
import { parseIgnitionEvent, parseIgnitionState } from '../cells/ignition.js';
import { splitStamp } from '../cells/stamp.js';
import { NotALogError } from '../not-a-log.js';
import type { ColumnChoice, ColumnRole } from '../options.js';
import type { PositionColumns } from '../places/position-reader.js';
import { COLUMNS_NAMED, quoted } from '../quoted.js';
import { nameOf } from '../tables/table.js';
import { byContent } from './by-content.js';
import { type Frame, sameHeader } from './frame.js';
import { filledCells, type TimeColumns, timeColumnsAmong, timeContentOf } from './time-columns.js';
import { byHeader, type Role } from './vocabulary.js';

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
  readonly start: TripEnd;
  readonly end: TripEnd;
}

export type Layout = FixLayout | TripLayout;

/**
 * The user's choice for a role replaces the headers' own. With no header, the cells' content is all there is.
 * @param isOneOfMany Files differ in their headers, so a choice may be meant for the others.
 */
export function candidatesFor(frame: Frame, choice: ColumnChoice, isOneOfMany: boolean): Candidates {
  const found: Candidates = frame.hasHeader ? byHeader(frame.headers) : {};
  const chosen: Candidates = {};
  for (const [role, name] of Object.entries(choice) as [ColumnRole, string | undefined][]) {
    if (name === undefined) continue;
    const column = chosenColumn(frame, name);
    if (column !== undefined) chosen[role] = [column];
    else if (!isOneOfMany) throw noSuchColumn(frame, name);
  }
  const taken = Object.values(chosen).flat();
  const free = Object.entries(frame.hasHeader ? found : byContent(frame, chosen))
    .map(([role, columns]) => [role, columns.filter((column) => !taken.includes(column))] as const)
    .filter(([, columns]) => columns.length > 0);
  return { ...Object.fromEntries(free), ...chosen };
}

export function noSuchColumn(frame: Frame, name: string): InputError {
  return new NotALogError(`${nameOf(frame.table)} has no column ${quoted(name)}; ${columnsOf(frame)}.`, 'columns');
}

export function chosenColumn({ headers }: Frame, name: string): number | undefined {
  const exact = headers.indexOf(name);
  const named = exact >= 0 ? exact : headers.findIndex((header) => sameHeader(header, name));
  const column = /^\d+$/.test(name) ? Number(name) - 1 : named;
  return column >= 0 && column < headers.length ? column : undefined;
}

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
  if (start.time && start.place && end.time && end.place && !hasFixes) {
    return {
      kind: 'trips',
      start: { time: start.time, place: start.place },
      end: { time: end.time, place: end.place },
    };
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
    : { time, 'latitude (lat)': position ?? found.lat, 'longitude (lon)': position ?? found.lon };
  const missing = Object.entries(needed).flatMap(([role, column]) => (column === undefined ? [role] : []));
  throw new NotALogError(
    `${nameOf(frame.table)} has no column known as ${missing.join(' or ')}: ${columnsOf(frame)}; say which is which in the columns setting.`,
    'columns',
  );
}

function fixTimeColumns(frame: Frame, found: Candidates): TimeColumns | undefined {
  const known = Object.values(found).flat();
  const hinted = frame.headers.flatMap((header, column) =>
    /time|date|zeit|tid|datum/i.test(header) && !known.includes(column) && timeContentOf(frame, column) !== 'other'
      ? [column]
      : [],
  );
  // A "Date" that has the time in it too needs no help from the likes of "Idle time".
  const wholeDates = found.date?.filter((column) => timeContentOf(frame, column, true) === 'instant') ?? [];
  const times = found.time ?? found.fallbackTime ?? (wholeDates.length > 0 ? wholeDates : hinted);
  const columns = timeColumnsAmong(frame, times, found.date ?? hinted);
  return columns && { ...columns, fallback: found.fallbackTime?.[0] };
}

function holdsIgnition(frame: Frame, { ignition = [], event = [] }: Candidates): boolean {
  const cells = (columns: readonly number[]): string[] => columns.flatMap((column) => filledCells(frame, column));
  if (cells(ignition).some(parseIgnitionState) || cells(event).some(parseIgnitionEvent)) return true;
  if (ignition.length === 0 || frame.headers.length > 3) return false;
  throw new NotALogError(`${nameOf(frame.table)} has no positions, and its ignition is in a coding that is not known.`);
}

function positionColumns(
  frame: Frame,
  lats: readonly number[] = [],
  lons: readonly number[] = [],
  joined: readonly number[] = [],
): PositionColumns | undefined {
  const filled = (columns: readonly number[]): number =>
    columns.find((column) => filledCells(frame, column).length > 0) ?? columns[0];
  if (lats.length > 0 && lons.length > 0) {
    if (filled(lats) !== filled(lons)) return { lat: filled(lats), lon: filled(lons) };
    throw new InputError('The columns setting names one column for both latitude and longitude.', 'columns');
  }
  const holdsPositions = (column: number): boolean => {
    const cells = filledCells(frame, column);
    return cells.filter(splitPosition).length > cells.length / 2;
  };
  const both = joined.find(holdsPositions);
  return both === undefined ? undefined : { both };
}

function tripEnd(frame: Frame, found: Candidates, side: 'start' | 'end'): Partial<TripEnd> {
  // A bare "Start" or "To" may head a time or a place.
  const bare = found[side] ?? [];
  const bareTimes = bare.filter((column) => timeContentOf(frame, column) !== 'other');
  const places = [...(found[`${side}Place`] ?? []), ...bare.filter((column) => !bareTimes.includes(column))];
  const times = [...(found[`${side}Time`] ?? []), ...bareTimes];
  const ownDates = found[`${side}Date`] ?? [];
  const dates = [...ownDates, ...(found.startDate ?? []), ...(found.date ?? [])];
  const coordinates = positionColumns(frame, found[`${side}Lat`], found[`${side}Lon`], places);
  const named = places.find((column) => /city|town|ort|stad/i.test(frame.headers[column])) ?? places[0];
  return {
    time: times.length + ownDates.length === 0 ? undefined : timeColumnsAmong(frame, times, dates),
    place: coordinates ?? (named === undefined ? undefined : { named }),
  };
}
