import { InputError } from '@haulwatt/domain';
import { counted, someOf } from '@haulwatt/domain/wording';
import { decimalMarkOf, mayBeGrouped, parseAmount } from '../cells/number.js';
import { isMissing, isOrnament, isTotalsLabel, tidied } from '../cells/words.js';
import type { LogSource } from '../files/source.js';
import { documentsIn } from '../files/unpack.js';
import { LIMITS } from '../limits.js';
import { COLUMNS_NAMED, quoted } from '../quoted.js';
import { candidatesIn, type Vocabulary } from '../tables/headers.js';
import { cellAt, firstRows, nameOf, placeOf, type Row, type Table } from '../tables/table.js';
import { tablesIn } from '../tables/tables-in.js';

const TITLE_ROWS = 50;

/** A user's list, with its columns known by their headers. */
export interface List<Role extends string> {
  readonly table: Table;
  readonly headers: Row;
  readonly columns: Partial<Record<Role, number>>;
  readonly entries: readonly Entry[];
}

export interface Entry {
  readonly row: Row;
  /** Its file and line, for a message. */
  readonly place: string;
}

/** The first table in the file for which `lackOf` names no missing column. */
export async function readList<Role extends string>(
  source: LogSource,
  vocabulary: Vocabulary<Role>,
  lackOf: (columns: List<Role>['columns']) => string | undefined,
): Promise<List<Role>> {
  let refusal: InputError | undefined;
  for await (const document of documentsIn(source)) {
    for (const table of await tablesIn(document, vocabulary)) {
      const { rows, lines } = await firstRows(table, LIMITS.listRows + 1);
      const name = nameOf(table);
      if (rows.length > LIMITS.listRows) {
        throw new InputError(`${name} has more than a list's limit of ${counted(LIMITS.listRows, 'row')}.`);
      }
      const found = rows
        .slice(0, TITLE_ROWS)
        .map((row) => Object.entries<number[] | undefined>(candidatesIn(row, vocabulary)));
      const headerAt = found.reduce((best, roles, at) => (roles.length > found[best].length ? at : best), 0);
      const headers = rows[headerAt] ?? [];
      const columns = Object.fromEntries(
        (found[headerAt] ?? []).map(([role, all]) => [role, all?.[0]]),
      ) as List<Role>['columns'];
      const lack = lackOf(columns);
      if (lack !== undefined) {
        refusal ??= new InputError(
          `${name} has no column for ${lack}; its columns are ${someOf(headers.map(quoted), COLUMNS_NAMED)}.`,
        );
        continue;
      }
      const entries = rows
        .map((row, at) => ({ row, place: placeOf(table, lines[at]) }))
        .filter(({ row }, at) => at > headerAt && !isAside(row, headers));
      if (entries.length === 0) throw new InputError(`There are no rows below the header in ${name}.`);
      for (const { row, place } of entries) {
        if (row.length === 0 || row.slice(headers.length).some((cell) => cell.trim() !== '')) {
          throw new InputError(`${place} does not fit the header; put quotes around a cell that has a comma in it.`);
        }
      }
      return { table, headers, columns, entries };
    }
  }
  throw refusal ?? new InputError(`${source.name} holds no files.`);
}

/** A repeated header, a comment, or a total. "Total Jönköping" with a position is a filling station. */
function isAside(row: Row, headers: Row): boolean {
  const cells = row.map((cell) => cell.trim()).filter((cell) => cell !== '');
  const isTotal = isTotalsLabel(cells[0] ?? '') && (!/\s\p{L}/u.test(cells[0]) || cells.length < 3);
  return isTotal || row.join() === headers.join() || (row.length > 0 && isOrnament(row));
}

/** Nothing for a blank. */
export function textIn({ row }: Entry, column: number | undefined): string | undefined {
  const text = tidied(cellAt(row, column));
  return isMissing(text) ? undefined : text;
}

export interface Quantity {
  /** As a message names it. */
  readonly name: string;
  /** What may stand beside the number. */
  readonly unit: RegExp;
  /** Which values make sense. They also settle whether 1.200 is a fraction or over a thousand. */
  readonly least: number;
  readonly most: number;
}

/** Reads a column of numbers. Nothing for a blank; anything else that is no sensible number is refused. */
export function quantityReader(
  { entries }: List<string>,
  column: number | undefined,
  { name, unit, least, most }: Quantity,
): (entry: Entry) => number | undefined {
  const bare = (entry: Entry): string => textIn(entry, column)?.replace(unit, '').trim() ?? '';
  const mark = decimalMarkOf(entries.map(bare));
  return (entry) => {
    const cell = textIn(entry, column);
    if (cell === undefined) return undefined;
    const text = bare(entry);
    const marks = mark === undefined && mayBeGrouped(text) ? ['.', ','] : [mark];
    const values = marks.map((it) => parseAmount(text, it)).filter((value) => value >= least && value <= most);
    // Nobody writes three decimals that are all zero; a round thousand is written just so.
    if (values.length === 1 || (values.length === 2 && text.endsWith('000'))) return Math.max(...values);
    const fault =
      values.length === 0
        ? `is not a number from ${least} to ${most}`
        : 'is ambiguous; write it with no thousands separator';
    throw new InputError(`${entry.place}: the ${name} ${quoted(cell)} ${fault}.`);
  };
}
