import type { Position } from '@haulwatt/domain';
import Papa from 'papaparse';

export type Cell = string | number | boolean | null;

/** What a spreadsheet would take for a formula. Numbers are never text, so a negative one is left alone. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/** Without it, Excel reads UTF-8 as a local code page. */
const BYTE_ORDER_MARK = '\uFEFF';

export function csvHeader(columns: readonly string[]): string {
  return BYTE_ORDER_MARK + csvLines([columns]);
}

export function csvLines(lines: readonly (readonly Cell[])[]): string {
  return lines.length === 0 ? '' : `${Papa.unparse([...lines], { escapeFormulae: FORMULA })}\r\n`;
}

/** Takes each column's name and how to get its value, so that even a table with no rows has its header. */
export function csv<Item>(items: readonly Item[], columns: Columns<Item>): string {
  const cells = Object.values(columns);
  return csvHeader(Object.keys(columns)) + csvLines(items.map((item) => cells.map((cell) => cell(item) ?? null)));
}

export type Columns<Item> = Readonly<Record<string, (item: Item) => Cell | undefined>>;

export function geoJson<Item extends Position>(items: readonly Item[], columns: Columns<Item>): string {
  const features = items.map((item) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [item.lon, item.lat] },
    properties: Object.fromEntries(Object.entries(columns).map(([name, cell]) => [name, cell(item) ?? null])),
  }));
  return JSON.stringify({ type: 'FeatureCollection', features });
}

/** The column by which the portal's own reader, and anyone else, knows generated data. */
export function labelled(synthetic: boolean): Columns<unknown> {
  return synthetic ? { source: () => 'synthetic' } : {};
}
