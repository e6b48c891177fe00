import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { zipSync } from 'fflate';
import { type LogSource, type ReadOptions, readTracks } from '../src/index.js';
import { iso, type Point } from './journey.js';

export function file(content: string | Uint8Array, name = 'log.csv', chunkBytes = 65_536): LogSource {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkBytes) }, (_, index) =>
    bytes.subarray(index * chunkBytes, (index + 1) * chunkBytes),
  );
  return { name, size: bytes.length, open: () => Readable.from(chunks) };
}

export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export const inFolder = (content: string | Uint8Array, name: string) => ({
  ...file(content, `logs/${name}`),
  folder: 'logs',
});

export const table = (header: string, points: Point[], line: (point: Point, index: number) => string) =>
  `${[header, ...points.map(line)].join('\n')}\n`;

export const csv = (points: Point[]) =>
  table('vehicle,time,lat,lon', points, (p) => `${p.truck},${iso(p.seconds)},${p.lat},${p.lon}`);

/** A log with a further column for each of `columns`. */
export const instrumented = (points: Point[], columns: Record<string, (point: Point, index: number) => unknown>) =>
  table(['vehicle,time,lat,lon', ...Object.keys(columns)].join(), points, (p, index) =>
    [p.truck, iso(p.seconds), p.lat, p.lon, ...Object.values(columns).map((cell) => cell(p, index))].join(),
  );

export const zip = (files: Record<string, string | Uint8Array>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])));

export function read(input: string | Uint8Array | LogSource[], options?: ReadOptions) {
  return readTracks(Array.isArray(input) ? input : [file(input)], options);
}

export async function tracksOf(input: Parameters<typeof read>[0], options?: ReadOptions) {
  return (await read(input, options)).tracks;
}

export type Cell = string | number | { days: number } | { xml: string };

/** A workbook as Excel writes it: `{ days }` is a number that is formatted as a date. */
export function xlsx(sheets: Record<string, Cell[][]>, workbookProperties = '') {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cellXml = (cell: Cell, place: string) => {
    if (typeof cell === 'object' && 'xml' in cell) return cell.xml;
    if (typeof cell === 'string') return cell === '' ? '' : `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    return typeof cell === 'number'
      ? `<c r="${place}"><v>${cell}</v></c>`
      : `<c r="${place}" s="1"><v>${cell.days}</v></c>`;
  };
  const rowXml = (cells: Cell[], row: number) =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, `${'ABCDEFGHIJKL'[column]}${row + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  return zip({
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relations}"><workbookPr ${workbookProperties}/><sheets>${names.map((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="r${n}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, n) => `<Relationship Id="r${n}" Type="${relations}/worksheet" Target="worksheets/sheet${n}.xml"/>`).join('')}<Relationship Id="s" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><cellXfs count="2"><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, n) => [
        `xl/worksheets/sheet${n}.xml`,
        `<worksheet ${main}><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
  });
}

export const excelDays = (seconds: number) => seconds / 86_400 + 25_569;

const stockholm = new Intl.DateTimeFormat('sv', {
  timeZone: 'Europe/Stockholm',
  dateStyle: 'short',
  timeStyle: 'medium',
});
/** Such as `2024-02-15 07:00:00`. */
export const inStockholm = (seconds: number) => stockholm.format(seconds * 1000);
export const STOCKHOLM = { timeZone: 'Europe/Stockholm' };
