// Every CSV and GeoJSON file that Haulwatt writes.
import Papa from 'papaparse';
import type { Position } from './position.js';

export type Cell = string | number | boolean | null;

/** What a spreadsheet would take for a formula. Numbers are never text, so a negative one is left alone. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/** Excel reads UTF-8 as a local code page unless a byte order mark says otherwise. Scripts are better off without. */
const DIALECTS = {
  spreadsheet: { start: '\uFEFF', newline: '\r\n' },
  plain: { start: '', newline: '\n' },
} as const;

type Dialect = keyof typeof DIALECTS;

export function csvHeader(columns: readonly string[], dialect: Dialect = 'spreadsheet'): string {
  return DIALECTS[dialect].start + csvLines([columns], dialect);
}

export function csvLines(lines: readonly (readonly Cell[])[], dialect: Dialect = 'spreadsheet'): string {
  const { newline } = DIALECTS[dialect];
  return lines.length === 0 ? '' : Papa.unparse([...lines], { escapeFormulae: FORMULA, newline }) + newline;
}

export function csvRows<Item>(items: readonly Item[], columns: Columns<Item>, dialect?: Dialect): string {
  const cells = Object.values(columns);
  return csvLines(
    items.map((item) => cells.map((cell) => cell(item) ?? null)),
    dialect,
  );
}

/** Takes each column's name and how to get its value, so that even a table with no rows has its header. */
export function csv<Item>(items: readonly Item[], columns: Columns<Item>, dialect?: Dialect): string {
  return csvHeader(Object.keys(columns), dialect) + csvRows(items, columns, dialect);
}

export type Columns<Item> = Readonly<Record<string, (item: Item) => Cell | undefined>>;

export function geoJson<Item extends Position>(
  items: readonly Item[],
  columns: Columns<Item>,
  indent?: number,
): string {
  const features = items.map((item) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [item.lon, item.lat] },
    properties: Object.fromEntries(Object.entries(columns).map(([name, cell]) => [name, cell(item) ?? null])),
  }));
  return JSON.stringify({ type: 'FeatureCollection', features }, null, indent);
}
