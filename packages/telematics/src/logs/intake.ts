import { InputError } from '@haulwatt/domain';
import { counted, figure, someOf } from '@haulwatt/domain/wording';
import { idKeyOf } from '../cells/look-alike.js';
import { looksGarbled } from '../cells/words.js';
import { DROP_REASONS, type Dropped, type DropReason, sumDropped, UNREADABLE } from '../dropped.js';
import { quoted } from '../quoted.js';
import { isBlankRow, placeOf, type Row } from '../tables/table.js';
import type { TruckLog } from '../track/truck-log.js';
import { groupWarnings, type Warning, type WarningGroup, type WarningKind } from '../warnings.js';
import type { Frame } from './frame.js';
import { Roster } from './roster.js';

export interface BadRow {
  readonly file: string;
  /** From 1. In a JSON document it is the record's number. */
  readonly line: number;
  readonly reason: DropReason;
  /** One sentence, with the file and line. */
  readonly message: string;
}

export interface ReadReport {
  /** Every row below a header that is not blank. Each is kept, or counted in `dropped`. */
  readonly rowsRead: number;
  readonly dropped: Dropped;
  /** The first few unreadable rows of each file. */
  readonly examples: readonly BadRow[];
  readonly files: readonly string[];
  readonly skippedFiles: readonly { readonly file: string; readonly reason: string }[];
  /** One for each kind of fault, and first those that change the answer. */
  readonly warnings: readonly string[];
  /** The same, with every message of each kind. */
  readonly warningGroups: readonly WarningGroup[];
  readonly synthetic: boolean;
}

/** A report's two fields of warnings. */
export function reportedWarnings(warnings: readonly Warning[]): Pick<ReadReport, 'warnings' | 'warningGroups'> {
  const warningGroups = groupWarnings(warnings);
  return { warnings: warningGroups.map(({ summary }) => summary), warningGroups };
}

/** What has been read. `warnings` are those of `report` one by one, to be grouped anew with those of the tracks. */
export interface ReadLogs {
  readonly logs: TruckLog[];
  readonly report: ReadReport;
  readonly warnings: readonly Warning[];
}

const EXAMPLES_PER_FILE = 10;
const MOST_EXAMPLES = 100;

interface FileTally {
  rows: number;
  unreadable: number;
  readonly examples: BadRow[];
}

/** Everything that one import has read so far. */
export class Intake {
  rowsRead = 0;
  synthetic = false;
  readonly roster: Roster = new Roster((warning) => this.#warnings.push(warning));
  readonly zonelessFiles = new Set<string>();
  readonly skipped: { file: string; error: InputError }[] = [];
  readonly #warnings: Warning[] = [];
  readonly #dropped: Dropped = {};
  readonly #files = new Map<string, FileTally>();

  constructor(private readonly afterBatch: () => void) {}

  /** @param subject The file or truck that it is about. */
  warn(kind: WarningKind, subject: string, message: string, weight?: number): void {
    this.#warnings.push({ kind, subject, message, weight });
  }

  /** Offers every row to `take`, and counts those that it turns down. `culprit` is the text to blame for a bad one. */
  async takeRows(
    { table, batches }: Frame,
    take: (row: Row) => DropReason | undefined,
    culprit: (row: Row, reason: DropReason) => string,
  ): Promise<void> {
    const file = table.source.name;
    const tally = this.#files.get(file) ?? { rows: 0, unreadable: 0, examples: [] };
    this.#files.set(file, tally);
    for await (const { rows, lines } of batches()) {
      let blanks = 0;
      for (let index = 0; index < rows.length; index++) {
        const reason = take(rows[index]);
        if (reason === undefined) continue;
        if (isBlankRow(rows[index])) {
          blanks++;
          continue;
        }
        this.#dropped[reason] = (this.#dropped[reason] ?? 0) + 1;
        if (!UNREADABLE.has(reason) || tally.unreadable++ >= EXAMPLES_PER_FILE) continue;
        const [line, text] = [lines[index], culprit(rows[index], reason)];
        const fault = text === '' && reason === 'badTime' ? 'no time' : DROP_REASONS[reason];
        const message = `${placeOf(table, line)}: ${fault}${text === '' ? '' : ` ${quoted(text)}`}.`;
        tally.examples.push({ file, line, reason, message });
      }
      tally.rows += rows.length - blanks;
      this.rowsRead += rows.length - blanks;
      this.afterBatch();
    }
  }

  /** Throws if nothing usable, or more bad than good, was read. */
  finish(): ReadLogs {
    const tallies = [...this.#files];
    const files = tallies.map(([file]) => file);
    const examples = tallies.flatMap(([, tally]) => tally.examples).slice(0, MOST_EXAMPLES);
    const unreadable = tallies.reduce((sum, [, tally]) => sum + tally.unreadable, 0);
    if (unreadable > (this.rowsRead - (this.#dropped.notData ?? 0)) / 2) {
      const [, worst] = tallies.reduce((a, b) => (b[1].unreadable > a[1].unreadable ? b : a));
      throw new InputError(
        `Most rows could not be read (${figure(unreadable)} of ${figure(this.rowsRead)}), for example ${worst.examples[0].message}`,
      );
    }
    const logs = this.roster.finish();
    if (logs.length === 0) throw this.#whyEmpty(files);

    const skippedFiles = this.skipped.map(({ file, error }) => ({ file, reason: error.message }));
    for (const { file, reason } of skippedFiles) this.warn('skipped', file, `Skipped: ${reason}`);
    for (const [file, tally] of tallies.filter(([, { unreadable }]) => unreadable > 0)) {
      this.warn(
        'unreadable',
        file,
        `${figure(tally.unreadable)} of ${counted(tally.rows, 'row')} in ${file} could not be read, the first at ${tally.examples[0].message}`,
        tally.unreadable,
      );
    }
    if (this.zonelessFiles.size > 0) {
      this.warn(
        'timeZone',
        '',
        `The times in ${someOf([...this.zonelessFiles], 3)} have no time zone and were read as UTC; if they are local, give the time zone setting.`,
      );
    }
    const garbled = logs.find(({ truckId }) => looksGarbled(truckId));
    if (garbled !== undefined) {
      this.warn(
        'encoding',
        garbled.truckId,
        `The truck id ${quoted(garbled.truckId)} looks garbled by its file's encoding; give the encoding setting, or save the file as UTF-8.`,
      );
    }
    const warnings = [...this.#warnings, ...lookAlikes(logs)];
    const { rowsRead, synthetic } = this;
    const dropped = sumDropped([this.#dropped]);
    return {
      logs,
      report: { rowsRead, dropped, examples, files, skippedFiles, ...reportedWarnings(warnings), synthetic },
      warnings,
    };
  }

  #whyEmpty(files: readonly string[]): InputError {
    if (this.rowsRead > 0) return new InputError(`No row of ${someOf(files, 3)} has a valid position.`);
    if (files.length > 0) return new InputError(`There are no rows below the header in ${someOf(files, 3)}.`);
    const { error } = this.skipped.find((skipped) => skipped.error.field !== undefined) ?? this.skipped[0] ?? {};
    if (error === undefined) return new InputError('There are no files to read.');
    if (this.skipped.length === 1) return error;
    return new InputError(
      `None of the ${this.skipped.length} files holds telematics; for one, ${error.message}`,
      error.field,
    );
  }
}

/** Ids are kept as typed, but a spreadsheet may have turned one file's 007 into 7. */
function lookAlikes(logs: readonly TruckLog[]): Warning[] {
  const seen = new Map<string, string>();
  return logs.flatMap(({ truckId }): Warning[] => {
    const key = idKeyOf(truckId);
    const twin = seen.get(key);
    seen.set(key, truckId);
    return twin === undefined
      ? []
      : [
          {
            kind: 'twins',
            subject: truckId,
            message: `${quoted(twin)} and ${quoted(truckId)} were read as two trucks, but may be one.`,
          },
        ];
  });
}
