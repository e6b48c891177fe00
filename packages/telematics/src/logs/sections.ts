import { InputError } from '@haulwatt/domain';
import { candidatesIn } from '../tables/headers.js';
import { type Batch, nameOf, type Row, type Table } from '../tables/table.js';
import { LOG_VOCABULARY } from './vocabulary.js';

const MOST_HEADERS = 50;
const [ZERO, NINE] = [48, 57];

/**
 * Exports that were pasted into one file may each have their own header. This gives a table for each distinct header.
 * Reading one is what discovers the next, so each must be read through before the next is asked for.
 */
export function* sectionsOf(table: Table): Generator<Table> {
  const headers: string[] = [];

  async function* batchesOf(wanted: number): AsyncGenerator<Batch> {
    let section = 0;
    let hasData = false;
    for await (const batch of table.batches()) {
      if (batch.rows.every(startsAnyCellWithDigit)) {
        hasData ||= batch.rows.length > 0 && headers.length === 0;
        if (section === wanted) yield batch;
        continue;
      }
      const isWanted = batch.rows.map((row) => {
        if (isHeader(row)) section = sectionOf(row, hasData);
        else hasData ||= row.filter((cell) => /^\d/.test(cell)).length >= 3;
        return section === wanted;
      });
      yield { rows: batch.rows.filter((_, at) => isWanted[at]), lines: batch.lines.filter((_, at) => isWanted[at]) };
    }
  }

  function sectionOf(row: Row, followsData: boolean): number {
    // Rows above the first header are a section with none.
    if (headers.length === 0 && followsData) headers.push('');
    const header = row.join('\n').toLowerCase().trimEnd();
    if (!headers.includes(header) && headers.push(header) > MOST_HEADERS) {
      throw new InputError(`${nameOf(table)} has more than the limit of ${MOST_HEADERS} different header rows.`);
    }
    return headers.indexOf(header);
  }

  for (let section = 0; section < Math.max(1, headers.length); section++) {
    yield { ...table, section, batches: () => batchesOf(section) };
  }
}

function startsAnyCellWithDigit(row: Row): boolean {
  for (let column = 0; column < row.length; column++) {
    const code = row[column].length > 0 ? row[column].charCodeAt(0) : 0;
    if (code >= ZERO && code <= NINE) return true;
  }
  return false;
}

function isHeader(row: Row): boolean {
  if (row.length < 3 || startsAnyCellWithDigit(row) || row.some((cell) => /\d[.,:]\d/.test(cell))) return false;
  const { time, date, lat, lon, ignition, startTime, endTime } = candidatesIn(row, LOG_VOCABULARY);
  return Boolean(((time ?? date) && ((lat && lon) ?? ignition)) ?? (startTime && endTime));
}
