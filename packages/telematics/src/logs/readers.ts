import { InputError } from '@haulwatt/domain';
import type { DateOrder } from '../cells/date.js';
import { hasLostDigits } from '../cells/stamp.js';
import type { ReadOptions } from '../options.js';
import { type PlaceReader, TownReader } from '../places/place-reader.js';
import { type PositionColumns, PositionReader } from '../places/position-reader.js';
import { townFinder } from '../places/town-finder.js';
import { quoted } from '../quoted.js';
import { cellAt, nameOf, type Row } from '../tables/table.js';
import { type Frame, rowsOf } from './frame.js';
import { type Candidates, columnsOf, type Layout, type TripEnd } from './layout.js';
import type { FixReaders } from './read-fixes.js';
import type { TripReaders } from './read-trips.js';
import { filledCells, type TimeColumns, timeContentOf } from './time-columns.js';
import { TimeReader, zoneOf } from './time-reader.js';
import { findVehicleColumn } from './vehicle-column.js';

const POSITIONS_JUDGED = 500;

/** All that is settled about a table before its rows are read. */
export type Readers = (FixReaders | TripReaders) & { readonly vehicle?: number; readonly warnings: readonly string[] };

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
  const warnings: string[] = [];
  const used: number[] = [];
  const timeReader = (columns: TimeColumns): TimeReader => {
    checkTimes(frame, columns);
    used.push(columns.time, columns.date ?? -1, columns.suffix ?? -1);
    return new TimeReader(columns, order, zoneOf(frame.headers[columns.time], timeZone));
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
    const reader = new PositionReader(frame.table, sample, columns, remedy);
    warnings.push(...reader.warnings);
    return reader;
  };

  let readers: FixReaders | TripReaders;
  if (layout.kind === 'fixes') {
    const positions = layout.position && (await positionReader(layout.position));
    readers = { kind: 'fixes', times: timeReader(layout.time), positions };
    if (!frame.hasHeader && layout.position && 'lat' in layout.position && !(choice.lat && choice.lon && choice.time)) {
      const [time, lat, lon] = [layout.time.time + 1, layout.position.lat + 1, layout.position.lon + 1];
      warnings.push(
        `${name} has no header; by their content its columns were read as time=${time},lat=${lat},lon=${lon}.`,
      );
    }
  } else {
    const names = [layout.start, layout.end].flatMap(({ place }) =>
      'named' in place ? filledCells(frame, place.named) : [],
    );
    const findTown = townFinder(names);
    if (names.length > 0) {
      if (names.filter(findTown).length <= names.length / 2) {
        const unknown = quoted(names.find((place) => !findTown(place)) ?? '');
        throw new InputError(
          `The places in ${name}, such as ${unknown}, are not known towns; add latitude and longitude.`,
        );
      }
      warnings.push(`${name} gives places by name, so its trips start and end at town centres.`);
    }
    const placeReader = async ({ place }: TripEnd): Promise<PlaceReader> =>
      'named' in place ? new TownReader(place.named, findTown) : positionReader(place);
    const start = { times: timeReader(layout.start.time), places: await placeReader(layout.start) };
    readers = {
      kind: 'trips',
      start,
      end: { times: timeReader(layout.end.time), places: await placeReader(layout.end) },
    };
  }

  const { times, places } =
    readers.kind === 'trips' ? readers.start : { times: readers.times, places: readers.positions };
  const { column, warning } = await findVehicleColumn(frame, found, used, (row) => {
    const seconds = times.read(row);
    if (Number.isNaN(seconds) || places === undefined || places.read(row) !== undefined) return undefined;
    return { seconds, lat: places.latMicrodegrees, lon: places.lonMicrodegrees };
  });
  return { ...readers, vehicle: column, warnings: warning === undefined ? warnings : [...warnings, warning] };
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
