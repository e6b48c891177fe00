import { someOf } from '@haulwatt/domain/wording';
import type { DateOrder } from './cells/date.js';
import { metered } from './files/allowance.js';
import type { LogSource } from './files/source.js';
import { documentsIn } from './files/unpack.js';
import { candidatesFor, chosenColumn, noSuchColumn } from './logs/candidates.js';
import { DateOrderInDoubt, settleDateOrder } from './logs/date-order.js';
import { FileSeries } from './logs/file-series.js';
import { frameOf } from './logs/frame.js';
import { Intake, type ReadLogs } from './logs/intake.js';
import { layoutOf } from './logs/layout.js';
import { readFixes } from './logs/read-fixes.js';
import { readTrips } from './logs/read-trips.js';
import { readersFor, timeColumnsOf } from './logs/readers.js';
import { sectionsOf } from './logs/sections.js';
import { TruckFinder } from './logs/truck-finder.js';
import { LOG_VOCABULARY } from './logs/vocabulary.js';
import { NotALogError } from './not-a-log.js';
import { checkOptions, type ReadOptions } from './options.js';
import { withCodePage } from './tables/code-page.js';
import { cellAt, nameOf, type Table } from './tables/table.js';
import { tablesIn } from './tables/tables-in.js';

/** What the tables of one import share. */
interface Run {
  readonly intake: Intake;
  readonly isOfMany: boolean;
  readonly series: FileSeries;
  /** The date orders that some file has shown for certain. */
  readonly provenOrders: Set<DateOrder>;
  /** For each column that the user named, the refusal that is due until some table proves to have it. */
  readonly unmatched: Map<string, Error | undefined>;
}

/** Reads files of any known format into a log for each truck, sorted by id. Throws InputError rather than misread. */
export async function readLogs(sources: readonly LogSource[], options: ReadOptions = {}): Promise<ReadLogs> {
  checkOptions(options);
  const isSized = sources.every(({ size }) => size !== undefined);
  const totalBytes = isSized ? sources.reduce((sum, { size = 0 }) => sum + size, 0) : undefined;
  let [file, bytesRead] = ['', 0];
  const intake: Intake = new Intake(() => {
    options.signal?.throwIfAborted();
    options.onProgress?.({ file, bytesRead, totalBytes, rowsRead: intake.rowsRead });
  });
  const run: Run = {
    intake,
    isOfMany: sources.length > 1,
    series: new FileSeries(),
    provenOrders: new Set(),
    unmatched: new Map(),
  };
  const waiting: { source: LogSource; key: string; table: string; doubt: DateOrderInDoubt }[] = [];

  for (const given of sources) {
    file = given.name;
    const source = metered(given, (bytes) => {
      options.signal?.throwIfAborted();
      bytesRead += bytes;
    });
    await forEachTable(source, options, intake.skipped, async (table) => {
      try {
        await readTable(table, options, run);
      } catch (doubt) {
        if (!(doubt instanceof DateOrderInDoubt)) throw doubt;
        waiting.push({ source, key: keyOf(table), table: nameOf(table), doubt });
      }
    });
  }

  // With a file a day, those of the first twelve days cannot show their date order, but the others can.
  if (waiting.length > 0) {
    if (run.provenOrders.size !== 1) throw waiting[0].doubt;
    const [dateOrder] = run.provenOrders;
    for (const source of new Set(waiting.map((entry) => entry.source))) {
      const keys = new Set(waiting.filter((entry) => entry.source === source).map(({ key }) => key));
      await forEachTable(source, options, [], async (table) => {
        if (keys.has(keyOf(table))) await readTable(table, { ...options, dateOrder }, run);
      });
    }
    const names = someOf(
      waiting.map(({ table }) => table),
      3,
    );
    intake.warn(
      'dateOrder',
      names,
      `The dates in ${names} were read in the order that the other files have (${dateOrder}).`,
    );
  }
  await run.series.flush();
  for (const error of run.unmatched.values()) if (error !== undefined) throw error;
  const read = intake.finish();
  const { skipRules: rules = [] } = options;
  if (rules.length === 0) return read;
  const skippedRules = [{ rules, from: 0, until: Number.POSITIVE_INFINITY }];
  return { ...read, logs: read.logs.map((log) => ({ ...log, skippedRules })) };
}

function keyOf(table: Table): string {
  return `${table.section} ${nameOf(table)}`;
}

/** What holds no telematics goes to `skipped`, unless it is all there is of a file that was asked for by name. */
async function forEachTable(
  source: LogSource,
  options: ReadOptions,
  skipped: Intake['skipped'],
  visit: (table: Table) => Promise<void>,
): Promise<void> {
  for await (const document of documentsIn(source)) {
    const errors: NotALogError[] = [];
    let visited = 0;
    const note = (error: unknown): never[] => {
      if (!(error instanceof NotALogError)) throw error;
      errors.push(error);
      return [];
    };
    const text = await withCodePage(document, LOG_VOCABULARY, options);
    for (const table of await tablesIn(text, LOG_VOCABULARY).catch(note)) {
      for (const section of sectionsOf(table)) await visit(section).then(() => visited++, note);
    }
    if (visited === 0 && document.folder === undefined) throw errors[0];
    for (const error of errors) skipped.push({ file: document.name, error });
  }
}

async function readTable(table: Table, options: ReadOptions, run: Run): Promise<void> {
  const { intake, unmatched } = run;
  const { columns: choice = {} } = options;
  const frame = await frameOf(table, choice);
  const found = candidatesFor(frame, choice, run.isOfMany || table.source.folder !== undefined);
  for (const name of Object.values(choice).filter(Boolean)) {
    if (chosenColumn(frame, name) !== undefined) unmatched.set(name, undefined);
    else if (!unmatched.has(name) && !table.isSpaced) unmatched.set(name, noSuchColumn(frame, name));
  }
  const layout = layoutOf(frame, found);
  const { order, isProven } = await settleDateOrder(frame, timeColumnsOf(layout), options.dateOrder);
  if (isProven && order !== undefined) run.provenOrders.add(order);
  const readers = await readersFor(frame, found, layout, order, options);
  for (const { kind, subject, message } of readers.warnings) intake.warn(kind, subject, message);
  intake.synthetic ||= frame.sample.some((row) => cellAt(row, found.source?.[0]).toLowerCase() === 'synthetic');

  await run.series.add(frame, readers.vehicle, async (rows, vehicle) => {
    if (vehicle.warning !== undefined) intake.warn('trucks', nameOf(table), vehicle.warning);
    const trucks = new TruckFinder(rows, vehicle, intake);
    if (readers.kind === 'fixes') await readFixes(rows, found, readers, trucks, intake);
    else await readTrips(rows, found, readers, trucks, intake);
    trucks.finish();
    const { times } = readers.kind === 'fixes' ? readers : readers.start;
    if (times.hasAssumedUtc) intake.zonelessFiles.add(table.source.name);
  });
}
