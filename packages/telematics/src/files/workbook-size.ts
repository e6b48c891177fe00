import { InputError } from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { describeBytes, LIMITS } from '../limits.js';
import type { ZipEntry } from './zip.js';

/** Enough to hold the start of a tag that two chunks share. */
const OVERLAP_CHARACTERS = 200;
/** An empty row costs about as much memory as this many cells. */
const LEAST_COLUMNS = 4;

/**
 * The workbook library has no limits of its own, and fills in every cell up to the farthest one that has a value.
 * So each part is first unpacked here, which proves its stated size and shows how far its cells reach.
 */
export async function checkWorkbookSize(name: string, parts: readonly ZipEntry[]): Promise<void> {
  if (parts.reduce((sum, { size }) => sum + size, 0) > LIMITS.wholeDocumentBytes) {
    const limit = describeBytes(LIMITS.wholeDocumentBytes);
    throw new InputError(`${name} unpacks to more than a workbook's limit of ${limit}; save it as CSV.`);
  }
  let cells = 0;
  for (const part of parts) {
    let [rows, columns, text] = [0, LEAST_COLUMNS, ''];
    for await (const chunk of part.open()) {
      text = text.slice(-OVERLAP_CHARACTERS) + Buffer.from(chunk).toString('latin1');
      for (const [, letters, row, end] of text.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)[^<>]*?(\/?)>/g)) {
        rows = Math.max(rows, Number(row));
        if (end === '') columns = Math.max(columns, columnNumber(letters));
      }
    }
    cells += rows * columns;
    if (cells > LIMITS.workbookCells) {
      throw new InputError(
        `${name} spans more than a workbook's limit of ${counted(LIMITS.workbookCells, 'cell')}; save it as CSV.`,
      );
    }
  }
}

function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters) number = number * 26 + letter.charCodeAt(0) - 64;
  return number;
}
