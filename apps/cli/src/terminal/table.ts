import Table from 'cli-table3';
import { printable } from './format.js';

const BORDER_PARTS = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
  'left',
  'left-mid',
  'mid',
  'mid-mid',
  'right',
  'right-mid',
];
const NO_BORDERS = { ...Object.fromEntries(BORDER_PARTS.map((part) => [part, ''])), middle: '  ' };

/** The lines of a table whose first `textColumns` are set left, and the rest, being numbers, right. */
export function table(
  head: readonly string[],
  rows: readonly (readonly (string | number)[])[],
  textColumns = 1,
): string[] {
  const layout = new Table({
    chars: NO_BORDERS,
    colAligns: head.map((_, column) => (column < textColumns ? 'left' : 'right')),
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0, compact: true },
  });
  for (const row of [head, ...rows]) layout.push(row.map((cell) => printable(String(cell))));
  return layout
    .toString()
    .split('\n')
    .map((line) => line.trimEnd());
}
