import { labelOfFile, truckIdOf, withoutPeriod } from '../cells/truck-id.js';
import { isMissing, isOrnament, isTotalsLabel } from '../cells/words.js';
import { LIMITS } from '../limits.js';
import { cellAt, nameOf, type Row } from '../tables/table.js';
import { GrowingLog } from '../track/truck-log.js';
import { type Frame, truckInTitle } from './frame.js';
import { settleGuessedTrucks } from './guessed-trucks.js';
import type { Intake } from './intake.js';
import type { VehicleColumn } from './vehicle-choice.js';

const PLAIN_SHEET =
  /^(sheet|blad|tabelle|data|page|week|vecka|kw|jan|feb|mar|mär|apr|ma[yji]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\p{L}{0,6}\s*\d*$/iu;

/** Says which truck's log each row of a table belongs in. */
export class TruckFinder {
  readonly #known = new Map<string, GrowingLog>();
  /** The truck is named on its first row only, as merged cells and grouped reports have it. */
  readonly #fillsDown: boolean;
  /** The rows under each value of a column that was only guessed to name trucks. */
  readonly #guessed: Map<string, GrowingLog> | undefined;
  /** How many rows each log had before this table. */
  readonly #firstRows = new Map<GrowingLog, number>();
  readonly #column: number | undefined;
  readonly #areTrailers: boolean;
  #lastCell: string | undefined;
  #last: GrowingLog | undefined;

  constructor(
    private readonly frame: Frame,
    { column, isGuess, areTrailers = false }: VehicleColumn,
    private readonly intake: Intake,
  ) {
    const { table, sample, titleTruck } = frame;
    const name = nameOf(table);
    this.#column = column;
    this.#areTrailers = areTrailers;
    this.#guessed = isGuess && column !== undefined ? new Map() : undefined;
    const blanks = sample.filter((row) => cellAt(row, column) === '').length;
    const ids = sample.map((row) => cellAt(row, column)).filter((cell) => cell !== '');
    const changes = ids.filter((id, index) => id !== ids[index - 1]).length;
    this.#fillsDown =
      !table.hasFixedAxes && blanks > sample.length / 2 && cellAt(sample[0], column) !== '' && changes > ids.length / 2;
    if (this.#fillsDown)
      intake.warn('filledDown', name, `In ${name}, rows with no truck were given to the one above them.`);
    if (column !== undefined) return;
    const sheet = truckIdOf(withoutPeriod(table.sheet ?? ''));
    const id = titleTruck ?? (sheet === '' || PLAIN_SHEET.test(sheet) ? undefined : sheet);
    const label = id === undefined ? labelOfFile(table.source) : { name: id };
    this.#last = this.#noted(
      intake.roster.logFor({ ...label, name: label.name.slice(0, LIMITS.truckIdCharacters) }, name),
    );
  }

  /** Nothing if the row names no usable truck. */
  logFor(row: Row): GrowingLog | undefined {
    if (this.#column === undefined) return this.#last;
    const cell = this.#column < row.length ? row[this.#column] : '';
    if (cell === this.#lastCell) return this.#last;
    let log = this.#known.get(cell);
    if (log === undefined) {
      const id = truckIdOf(cell);
      if (id === '' && this.#fillsDown) return this.#last;
      // 3.56938E+14 is what a spreadsheet leaves of many different IMEI numbers.
      const isRuined = /^\d[.,]\d{1,5}E\+\d\d$/.test(id) || id.length > LIMITS.truckIdCharacters;
      const isUnnamedTrack = id === '' && this.frame.table.hasFixedAxes;
      if ((isMissing(id) && id !== 'NA' && !isUnnamedTrack) || isRuined) return undefined;
      log = this.#noted(this.#logOf(id));
      this.#known.set(Buffer.from(cell).toString(), log);
    }
    this.#lastCell = cell;
    this.#last = log;
    return log;
  }

  /** Where this table's rows begin in a log. */
  firstRowIn(log: GrowingLog): number {
    return this.#firstRows.get(log) ?? 0;
  }

  /** To be called once all rows are read. */
  finish(): void {
    if (this.#guessed === undefined) return;
    // A track whose points all lack a time has a log, but no rows.
    const logs = [...this.#guessed.values()].filter((log) => log.length + log.trips.length > 0);
    settleGuessedTrucks(this.frame.table, logs, this.#areTrailers, this.intake);
  }

  #logOf(id: string): GrowingLog {
    const guessed = this.#guessed;
    if (guessed === undefined || (!guessed.has(id) && guessed.size >= LIMITS.trucks))
      return this.intake.roster.logOf(id);
    const log = guessed.get(id) ?? new GrowingLog(id);
    guessed.set(id, log);
    return log;
  }

  #noted(log: GrowingLog): GrowingLog {
    if (!this.#firstRows.has(log)) this.#firstRows.set(log, log.length);
    return log;
  }

  textOf(row: Row): string {
    return cellAt(row, this.#column);
  }

  /** Whether a row that has no readable time is a title, a repeated header or a total. A title may name the next truck. */
  takeHeading(row: Row): boolean {
    const truck = truckInTitle(row);
    if (truck !== undefined && this.#column === undefined) this.#last = this.#noted(this.intake.roster.logOf(truck));
    const cells = row.filter((cell) => cell.trim() !== '');
    if (truck !== undefined || isTotalsLabel(cells[0] ?? '')) return true;
    const isHeader = cells.filter((cell) => this.frame.headers.includes(cell.trim())).length > cells.length / 2;
    return (isHeader && this.frame.hasHeader) || isOrnament(cells);
  }
}
