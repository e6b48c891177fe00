import { labelOfFile, namesTrip } from '../cells/truck-id.js';
import type { Batch } from '../tables/table.js';
import { ColumnEvidence } from './column-evidence.js';
import type { Frame } from './frame.js';
import type { VehicleColumn } from './vehicle-choice.js';

type Read = (frame: Frame, vehicle: VehicleColumn) => Promise<void>;

interface Waiting {
  readonly frame: Frame;
  readonly own: VehicleColumn;
  readonly basis: NonNullable<VehicleColumn['basis']>;
  readonly read: Read;
}

/** A larger table shows its trucks by itself. */
const MOST_ROWS_OF_TABLE = 5000;
const MOST_ROWS_WAITING = 30_000;

/**
 * Gives one vehicle column to a series of files that have the same name, but for its numbers, and the same unknown headers. One poll of a
 * fleet has a single row for each truck, and cannot show which column names them. So small tables wait in memory
 * until their series can be judged together.
 */
export class FileSeries {
  readonly #waiting = new Map<string, Waiting[]>();
  readonly #decided = new Map<string, VehicleColumn>();
  #rowsWaiting = 0;

  /** Calls `read` with the table's vehicle column, now or by the time that `flush` ends. */
  async add(frame: Frame, own: VehicleColumn, read: Read): Promise<void> {
    const { basis } = own;
    if (basis === undefined) return read(frame, own);
    const { name, kin } = labelOfFile(frame.table.source);
    const series = (kin?.family ?? name).replace(/[\da-f-]{8,}|\d+/gi, '');
    const key = [series, frame.table.sheet, frame.titleTruck, ...frame.headers].join('\n');
    const rows = basis.evidence.rows.length;
    const decided = this.#decided.get(key);
    if (decided !== undefined || rows > MOST_ROWS_OF_TABLE) {
      if (decided === undefined && own.isOfSeveral) this.#decided.set(key, forSeries(own, basis.evidence));
      return read(frame, columnFor(own, decided));
    }
    const batches: Batch[] = [];
    for await (const batch of frame.batches()) batches.push(batch);
    async function* kept(): AsyncGenerator<Batch> {
      yield* batches;
    }
    const table = { frame: { ...frame, batches: kept }, own, basis, read };
    if (this.#waiting.get(key)?.push(table) === undefined) this.#waiting.set(key, [table]);
    this.#rowsWaiting += rows + 1;
    if (this.#rowsWaiting > MOST_ROWS_WAITING) await this.flush();
  }

  async flush(): Promise<void> {
    for (const [key, tables] of this.#waiting) {
      const decided = this.#decided.get(key) ?? judgedTogether(tables);
      if (decided !== undefined) this.#decided.set(key, decided);
      for (const { frame, own, read } of tables) await read(frame, columnFor(own, decided));
    }
    this.#waiting.clear();
    this.#rowsWaiting = 0;
  }
}

/** Nothing where each file may well be one truck's, since a column could then part them by driver or by trip. */
function judgedTogether(tables: readonly Waiting[]): VehicleColumn | undefined {
  const isPoll = ({ basis: { evidence } }: Waiting): boolean => evidence.fitOf().ties >= evidence.rows.length - 1;
  if (tables.length < 2 || !(tables.some(({ own }) => own.isOfSeveral) || tables.every(isPoll))) return undefined;
  const evidence = ColumnEvidence.pooled(tables.map(({ basis }) => basis.evidence));
  const decided = tables[0].basis.decide(evidence);
  return decided.isOfSeveral ? forSeries(decided, evidence) : undefined;
}

/** Within one poll, trucks that stand in the same yard would pass for one truck's trips, so the series is believed. */
function forSeries({ column, areTrailers, warning }: VehicleColumn, evidence: ColumnEvidence): VehicleColumn {
  const isGuess = areTrailers || (column !== undefined && evidence.valuesOf(column).some(namesTrip));
  return { column, isGuess, areTrailers, warning };
}

/** A file in which the series' column is blank keeps its own reading. */
function columnFor(own: VehicleColumn, decided: VehicleColumn | undefined): VehicleColumn {
  const values = decided?.column === undefined ? undefined : own.basis?.evidence.valuesOf(decided.column);
  return decided !== undefined && values?.length !== 0 ? decided : own;
}
