import { nameFromFile, truckIdOf, withoutPeriod } from '../cells/truck-id.js';
import { isMissing, isOrnament, isTotalsLabel } from '../cells/words.js';
import { LIMITS } from '../limits.js';
import { cellAt, nameOf, type Row } from '../tables/table.js';
import { type Frame, truckInTitle } from './frame.js';
import type { Intake } from './intake.js';
import type { GrowingLog } from './truck-log.js';

const PLAIN_SHEET =
  /^(sheet|blad|tabelle|data|page|week|vecka|kw|jan|feb|mar|mär|apr|ma[yji]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\p{L}{0,6}\s*\d*$/iu;

/** Says which truck's log each row of a table belongs in. */
export class TruckFinder {
  readonly #known = new Map<string, GrowingLog>();
  /** The truck is named on its first row only, as merged cells and grouped reports have it. */
  readonly #fillsDown: boolean;
  #lastCell: string | undefined;
  #last: GrowingLog | undefined;

  constructor(
    private readonly frame: Frame,
    private readonly column: number | undefined,
    private readonly intake: Intake,
  ) {
    const { table, sample, titleTruck } = frame;
    const blanks = sample.filter((row) => cellAt(row, column) === '').length;
    const ids = sample.map((row) => cellAt(row, column)).filter((cell) => cell !== '');
    const changes = ids.filter((id, index) => id !== ids[index - 1]).length;
    this.#fillsDown = blanks > sample.length / 2 && cellAt(sample[0], column) !== '' && changes > ids.length / 2;
    if (this.#fillsDown)
      intake.warnings.add(`In ${nameOf(table)}, rows with no truck were given to the one above them.`);
    if (column !== undefined) return;
    const sheet = truckIdOf(withoutPeriod(table.sheet ?? ''));
    const id = titleTruck ?? (sheet === '' || PLAIN_SHEET.test(sheet) ? nameFromFile(table.source) : sheet);
    this.#last = intake.logOf(id.slice(0, LIMITS.truckIdCharacters));
  }

  /** Nothing if the row names no usable truck. */
  logFor(row: Row): GrowingLog | undefined {
    if (this.column === undefined) return this.#last;
    const cell = this.column < row.length ? row[this.column] : '';
    if (cell === this.#lastCell) return this.#last;
    let log = this.#known.get(cell);
    if (log === undefined) {
      const id = truckIdOf(cell);
      if (id === '' && this.#fillsDown) return this.#last;
      // 3.56938E+14 is what a spreadsheet leaves of many different IMEI numbers.
      const isRuined = /^\d[.,]\d{1,5}E\+\d\d$/.test(id) || id.length > LIMITS.truckIdCharacters;
      if ((isMissing(id) && id !== 'NA') || isRuined) return undefined;
      log = this.intake.logOf(id);
      this.#known.set(Buffer.from(cell).toString(), log);
    }
    this.#lastCell = cell;
    this.#last = log;
    return log;
  }

  textOf(row: Row): string {
    return cellAt(row, this.column);
  }

  /** Whether a row that has no readable time is a title, a repeated header or a total. A title may name the next truck. */
  takeHeading(row: Row): boolean {
    const truck = truckInTitle(row);
    if (truck !== undefined && this.column === undefined) this.#last = this.intake.logOf(truck);
    const cells = row.filter((cell) => cell.trim() !== '');
    if (truck !== undefined || isTotalsLabel(cells[0] ?? '')) return true;
    const isHeader = cells.filter((cell) => this.frame.headers.includes(cell.trim())).length > cells.length / 2;
    return (isHeader && this.frame.hasHeader) || isOrnament(cells);
  }
}
