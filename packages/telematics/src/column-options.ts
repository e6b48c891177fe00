import type { Frame } from './logs/frame.js';
import { cellAt } from './tables/table.js';

/** A column of a file, for a user to choose from a list. */
export interface ColumnOption {
  /** What selects it in the columns setting: its header, or its number from 1 where the header would not do. */
  readonly value: string;
  /** Empty if it has none. */
  readonly header: string;
  /** The first few values that differ and are not blank. */
  readonly samples: readonly string[];
}

const SAMPLES = 3;
const LONGEST_SAMPLE = 60;
const LONGEST_NAME = 100;

export function columnOptionsOf({ headers, sample }: Frame): ColumnOption[] {
  return headers.map((header, column) => {
    const samples = new Set<string>();
    for (const row of sample) {
      const cell = cellAt(row, column).trim().slice(0, LONGEST_SAMPLE);
      if (cell !== '' && samples.add(cell).size === SAMPLES) break;
    }
    // A header of digits would be taken for a column's number.
    const isNamed = !/^\d*$/.test(header) && header.length <= LONGEST_NAME && headers.indexOf(header) === column;
    return { value: isNamed ? header : `${column + 1}`, header, samples: [...samples] };
  });
}
