import { InputError } from '@haulwatt/domain';
import type { DateOrder } from '../cells/date.js';
import { hasLostDigits } from '../cells/stamp.js';
import type { ReadOptions } from '../options.js';
import { type PlaceReader, TownReader } from '../places/place-reader.js';
import { type PositionColumns, PositionReader } from '../places/position-reader.js';
import { townFinder } from '../places/town-finder.js';
import { quoted } from '../quoted.js';
import { cellAt, nameOf, type Row } from '../tables/table.js';
import type { Warning } from '../warnings.js';
import { settleClockUnit } from './clock-unit.js';
import { type Frame, rowsOf } from './frame.js';
import { type Candidates, columnsOf, type Layout, type TripEnd } from './layout.js';
import type { FixReaders } from './read-fixes.js';
import type { TripReaders } from './read-trips.js';
import { filledCells, holdsCounts, type TimeColumns, timeContentOf } from './time-columns.js';
import { TimeReader, zoneOf } from './time-reader.js';
import type { VehicleColumn } from './vehicle-choice.js';
import { findVehicleColumn } from './vehicle-column.js';

const POSITIONS_JUDGED = 500;

/** All that is settled about a table before its rows are read. */
export type Readers = (FixReaders | TripReaders) & {
  readonly vehicle: VehicleColumn;
  readonly warnings: readonly Warning[];
};

export function timeColumnsOf(layout: Layout): TimeColumns[] {
  return layout.kind === 'fixes' ? [layout.time] : [layout.start.time, layout.end.time];
}

export async function readersFor(
  frame: Frame,
  found: Candidates,
  layout: Layout,
  order: DateOrder | undefined,
  { columns: choice = {}, timeZone }: ReadOptions,
): Promise<Readers> {
  const name = nameOf(frame.table);
  const warnings: Warning[] = [];
  const warn = (kind: Warning['kind'], message: string): number => warnings.push({ kind, subject: name, message });
  const used: number[] = [];
  const counted = timeColumnsOf(layout).flatMap(({ time, date }) =>
    date !== undefined && holdsCounts(frame, time, date) ? [time] : [],
  );
  const clock = counted.length === 0 ? {} : await settleClockUnit(frame, counted);
  if (clock.warning !== undefined) warn('columns', clock.warning);
  const timeReader = (columns: TimeColumns): TimeReader => {
    checkTimes(frame, columns);
    used.push(columns.time, columns.date ?? -1, columns.suffix ?? -1);
    const header = frame.headers[columns.time];
    const zone = zoneOf(header, timeZone);
    if (zone !== undefined && zone !== 'UTC' && frame.table.unmarkedTimes?.includes(header)) {
      const reading = filledCells(frame, columns.time)[0]?.endsWith('Z')
        ? 'Spark and Hive store them in UTC, so the time zone setting was not applied to them'
        : `They were read as local times in ${zone}. If they are in UTC, set the time zone to UTC`;
      warn('timeZone', `The times in ${name} are of Parquet's INT96 type, which states no time zone. ${reading}.`);
    }
    return new TimeReader(
      { ...columns, clockUnit: counted.includes(columns.time) ? clock.unit : undefined },
      order,
      zone,
    );
  };
  const positionReader = async (columns: PositionColumns): Promise<PositionReader> => {
    const indexes = Object.values(columns);
    used.push(...indexes);
    // A log may begin with hours of blank or 0/0 positions, which say nothing of the unit.
    const isTelling = (row: Row): boolean => /[1-9]/.test(cellAt(row, indexes[0]));
    const telling = frame.sample.filter(isTelling);
    const sample = telling.length > 0 ? telling : await rowsOf(frame, POSITIONS_JUDGED, isTelling);
    const isChosen = Boolean((choice.lat && choice.lon) ?? (choice.startLat && choice.startLon));
    const remedy = isChosen ? undefined : 'correct the headers, or name both in the columns setting';
    const reader = new PositionReader(frame, sample, columns, remedy);
    for (const { kind, message } of reader.warnings) warn(kind, message);
    return reader;
  };

  let readers: FixReaders | TripReaders;
  if (layout.kind === 'fixes') {
    const positions = layout.position && (await positionReader(layout.position));
    readers = { kind: 'fixes', times: timeReader(layout.time), positions };
    const guesses = (['time', 'date', 'lat', 'lon', 'position'] as const).flatMap((role) => {
      const column = found[role]?.find((it) => found.byContent?.includes(it) && used.includes(it));
      return column === undefined ? [] : [`${role}=${frame.hasHeader ? quoted(frame.headers[column]) : column + 1}`];
    });
    const lack = frame.hasHeader ? 'headers that are not known' : 'no header';
    if (guesses.length > 0)
      warn('columns', `${name} has ${lack}; by their content its columns were read as ${guesses.join(',')}.`);
  } else {
    const names = [layout.start, layout.end].flatMap(({ place }) =>
      place !== undefined && 'named' in place ? filledCells(frame, place.named) : [],
    );
    const findTown = townFinder(names);
    if (names.length > 0) {
      if (names.filter(findTown).length <= names.length / 2) {
        const unknown = quoted(names.find((place) => !findTown(place)) ?? '');
        throw new InputError(
          `The places in ${name}, such as ${unknown}, are not known towns; add latitude and longitude.`,
        );
      }
      warn('towns', `${name} gives places by name, so its trips start and end at town centres.`);
    }
    const placeReader = async (place: TripEnd['place']): Promise<PlaceReader> =>
      'named' in place ? new TownReader(place.named, findTown) : positionReader(place);
    const start = {
      times: timeReader(layout.start.time),
      places: layout.start.place && (await placeReader(layout.start.place)),
    };
    readers = {
      kind: 'trips',
      start,
      end: { times: timeReader(layout.end.time), places: await placeReader(layout.end.place) },
    };
  }

  const { times, places } =
    readers.kind === 'trips' ? readers.end : { times: readers.times, places: readers.positions };
  const vehicle = await findVehicleColumn(frame, found, used, choice.vehicle !== undefined, (row) => {
    const seconds = times.read(row);
    if (Number.isNaN(seconds) || places === undefined || places.read(row) !== undefined) return undefined;
    return { seconds, lat: places.latMicrodegrees, lon: places.lonMicrodegrees };
  });
  return { ...readers, vehicle, warnings };
}

/** Refuses a column that cannot hold whole times, for the true reason. */
function checkTimes(frame: Frame, { time, date }: TimeColumns): void {
  const cells = filledCells(frame, time);
  const subject = `The times in ${nameOf(frame.table)}, such as ${quoted(cells[0] ?? '')},`;
  if (cells.filter(hasLostDigits).length > cells.length / 2) {
    throw new InputError(`${subject} were rounded by a spreadsheet; use the file as it was exported.`);
  }
  const content = timeContentOf(frame, time);
  const lack = content === 'clock' ? 'date' : content === 'date' && cells.length > 2 ? 'time of day' : undefined;
  if (lack !== undefined && date === undefined) {
    throw new InputError(
      `${subject} have no ${lack}: ${columnsOf(frame)}; name the date and time columns in the columns setting.`,
      'columns',
    );
  }
}
