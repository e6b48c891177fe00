import { InputError } from '@haulwatt/domain';
import type { DateOrder } from './cells/date.js';
import { namesTrip } from './cells/truck-id.js';
import { type ColumnOption, columnOptionsOf } from './column-options.js';
import type { LogSource } from './files/source.js';
import { type Document, documentsIn } from './files/unpack.js';
import { candidatesFor } from './logs/candidates.js';
import { DateOrderInDoubt, settleDateOrder } from './logs/date-order.js';
import { fixTimeColumns } from './logs/fix-time.js';
import { type Frame, frameOf } from './logs/frame.js';
import { type Candidates, type Layout, layoutOf } from './logs/layout.js';
import { readersFor, timeColumnsOf } from './logs/readers.js';
import { filledCells, firstFilled } from './logs/time-columns.js';
import { TimeReader, zoneOf } from './logs/time-reader.js';
import { LOG_VOCABULARY } from './logs/vocabulary.js';
import { NotALogError } from './not-a-log.js';
import { COLUMN_ROLES, type ColumnChoice, type ColumnRole, checkOptions, type ReadOptions } from './options.js';
import { withCodePage } from './tables/code-page.js';
import { headOnly } from './tables/head-only.js';
import { tablesIn } from './tables/tables-in.js';

export interface LogPreview {
  readonly file: string;
  readonly kind: 'fixes' | 'trips' | 'ignition' | 'unknown';
  /** A column that has no header goes by its number from 1. */
  readonly headers: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** As chosen or guessed; each is one of `headers`. */
  readonly columns: ColumnChoice;
  readonly needsTimeZone: boolean;
  /** The head of the file cannot tell. The whole file still may. */
  readonly needsDateOrder: boolean;
  /** Why the import would be refused with these settings. */
  readonly problem?: { readonly message: string; readonly field?: string };
}

export interface DetailedPreview extends LogPreview {
  /** For each of `headers`. */
  readonly choices: readonly ColumnOption[];
  /** The zone in which the times were read. Absent if they state their own offsets. */
  readonly timeZone?: string;
  /** Absent, as are `firstTime` and `dateOrder`, until the times can be read. */
  readonly timeZoneSource?: 'offsets' | 'header' | 'setting' | 'assumed';
  /** The first time as the file writes it, and as it was read, in ISO 8601. */
  readonly firstTime?: { readonly text: string; readonly instant: string };
  /** As given or as the dates show. */
  readonly dateOrder?: DateOrder;
}

type Timing = Pick<DetailedPreview, 'timeZone' | 'timeZoneSource' | 'firstTime' | 'dateOrder'>;
type Columns = Partial<Record<ColumnRole, number>>;

const PREVIEW_ROWS = 10;

/** How the first log in a file would be read, judged from its head. The file may be cut off, unless it is zip, xlsx, Parquet or KML. */
export async function previewLog(source: LogSource, options: ReadOptions = {}): Promise<LogPreview> {
  const preview = await previewInDetail(source, options);
  const { file, kind, headers, rows, columns, needsTimeZone, needsDateOrder, problem } = preview;
  return { file, kind, headers, rows, columns, needsTimeZone, needsDateOrder, problem };
}

/** The same, with the columns to choose from and how the times were read. */
export async function previewInDetail(source: LogSource, options: ReadOptions = {}): Promise<DetailedPreview> {
  checkOptions(options);
  let unknown: DetailedPreview | undefined;
  let refusal: NotALogError | undefined;
  for await (const document of documentsIn(source)) {
    for (const preview of await previewsOf(document, options).catch((error: unknown) => {
      if (!(error instanceof NotALogError)) throw error;
      refusal ??= error;
      return [];
    })) {
      if (preview.kind === 'fixes' || preview.kind === 'trips') return preview;
      unknown ??= preview;
    }
  }
  if (unknown === undefined) throw refusal ?? new InputError(`${source.name} holds no files.`);
  return unknown;
}

async function previewsOf(document: Document, options: ReadOptions): Promise<DetailedPreview[]> {
  const previews: DetailedPreview[] = [];
  const head = await headOnly(await withCodePage(document, LOG_VOCABULARY, options));
  for (const table of await tablesIn(head, LOG_VOCABULARY)) {
    previews.push(await previewOf(await frameOf(table, options.columns ?? {}), options));
  }
  return previews;
}

async function previewOf(frame: Frame, options: ReadOptions): Promise<DetailedPreview> {
  const headers = frame.headers.map((header, column) =>
    header === '' || frame.headers.indexOf(header) < column ? `${column + 1}` : header,
  );
  const rows = frame.sample.slice(0, PREVIEW_ROWS);
  let found: Candidates = {};
  let columns: Columns | undefined;
  let kind: DetailedPreview['kind'] = 'unknown';
  let needsDateOrder = false;
  let timing: Timing = {};
  let problem: DetailedPreview['problem'];
  try {
    found = candidatesFor(frame, options.columns ?? {}, frame.table.source.folder !== undefined);
    const layout = layoutOf(frame, found);
    kind = layout.kind === 'fixes' && layout.position === undefined ? 'ignition' : layout.kind;
    columns = { ...columnsIn(frame, layout, found), vehicle: found.vehicle?.[0] };
    const { order } = await settleDateOrder(frame, timeColumnsOf(layout), options.dateOrder).catch((error: unknown) => {
      if (!(error instanceof DateOrderInDoubt)) throw error;
      needsDateOrder = true;
      return { order: 'dmy' as const };
    });
    const readers = await readersFor(frame, found, layout, order, options);
    const { column, isGuess, areTrailers, basis } = readers.vehicle;
    // A guess that is sent back becomes a choice, which would make a truck of every trip.
    const mayBeOverruled =
      column !== undefined &&
      isGuess &&
      (frame.table.hasFixedAxes || areTrailers || filledCells(frame, column).some(namesTrip));
    // One poll cannot show its trucks. The import judges all the polls together.
    const isPoll = column !== undefined && basis?.evidence.repeats(column) === false;
    columns.vehicle = mayBeOverruled || isPoll ? undefined : column;
    const { times } = readers.kind === 'fixes' ? readers : readers.start;
    timing = { ...timingOf(frame, times, order, options.timeZone), dateOrder: needsDateOrder ? undefined : order };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problem = { message: error.message, field: error.field };
  }
  const time = columns === undefined ? fixTimeColumns(frame, found) : undefined;
  const guessed: Candidates = {
    ...found,
    ...(time && { time: [time.time], date: time.date === undefined ? [] : [time.date] }),
  };
  const named = COLUMN_ROLES.flatMap((role) => {
    const column = columns === undefined ? guessed[role]?.[0] : columns[role];
    return column === undefined ? [] : [[role, headers[column]]];
  });
  const file = frame.table.source.name;
  const needsTimeZone = timing.timeZoneSource === 'assumed';
  const table = { headers, rows, columns: Object.fromEntries(named), choices: columnOptionsOf(frame) };
  return { file, kind, ...table, ...timing, needsTimeZone, needsDateOrder, problem };
}

function timingOf(frame: Frame, times: TimeReader, order: DateOrder | undefined, setting: string | undefined): Timing {
  const row = frame.sample.find((cells) => !Number.isNaN(times.read(cells)));
  if (row === undefined) return {};
  const firstTime = { text: times.textOf(row), instant: new Date(times.read(row) * 1000).toISOString() };
  const withoutZone = new TimeReader(times.columns, order, undefined);
  for (const cells of frame.sample) withoutZone.read(cells);
  if (!withoutZone.hasAssumedUtc) return { firstTime, timeZoneSource: 'offsets' };
  const timeZone = zoneOf(frame.headers[times.columns.time], setting);
  if (timeZone === undefined) return { firstTime, timeZone: 'UTC', timeZoneSource: 'assumed' };
  return { firstTime, timeZone, timeZoneSource: timeZone === setting ? 'setting' : 'header' };
}

function columnsIn(frame: Frame, layout: Layout, found: Candidates): Columns {
  if (layout.kind === 'fixes') {
    const { time, position = {} } = layout;
    const signals = (['odometer', 'speed', 'accuracy', 'satellites'] as const).map((role) => [
      role,
      firstFilled(frame, found[role]),
    ]);
    const place = 'both' in position ? { position: Number(position.both) } : position;
    return {
      time: time.time,
      date: time.date,
      ...place,
      ignition: found.ignition?.[0],
      ...Object.fromEntries(signals),
    };
  }
  const columns: Columns = { km: found.km?.[0] };
  for (const side of ['start', 'end'] as const) {
    const { time, place } = layout[side];
    columns[`${side}Time`] = time.time;
    columns[`${side}Date`] = time.date;
    if (place === undefined) continue;
    if ('lat' in place) Object.assign(columns, { [`${side}Lat`]: place.lat, [`${side}Lon`]: place.lon });
    else columns[`${side}Place`] = 'both' in place ? place.both : place.named;
  }
  return columns;
}
