import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { previewLog } from '../src/index.js';
import {
  type Cell,
  csv,
  excelDays,
  file,
  fixture,
  inFolder,
  inStockholm,
  read,
  STOCKHOLM,
  tracksOf,
  xlsx,
  zip,
} from './files.js';
import { errand, iso, type Point } from './journey.js';

const clean = await tracksOf(fixture('clean.csv'));

describe('Parquet', () => {
  const names = readdirSync(new URL('fixtures/parquet', import.meta.url)).filter((name) => name.endsWith('.parquet'));

  test.each(names.filter((name) => !/no-truck|decimal-ids/.test(name)))('%s', async (name) => {
    const bytes = fixture(`parquet/${name}`);
    expect(await tracksOf(bytes, STOCKHOLM)).toEqual(clean);
    expect(await previewLog(file(bytes))).toMatchObject({ kind: 'fixes', needsTimeZone: /local|clock/.test(name) });
  });

  test('in a zip or a gzip file', async () => {
    const bytes = fixture('parquet/row-groups.parquet');
    expect(await tracksOf(zip({ 'a.parquet': bytes }))).toEqual(clean);
    expect(await tracksOf(gzipSync(bytes))).toEqual(clean);
  });

  test("takes the truck from a partition's folder", async () => {
    const part = inFolder(fixture('parquet/plain-no-truck.parquet'), 'vehicle=Sl%C3%A4p%201/part-0.parquet');
    expect(await tracksOf([part])).toEqual([clean[1]]);
  });

  test.each(names.filter((name) => name.includes('decimal-ids')))('%s keeps every digit', async (name) => {
    const tracks = await tracksOf(fixture(`parquet/${name}`));
    expect(tracks.map(({ truckId }) => truckId)).toEqual(['356938035643809123', '356938035643809124']);
    expect(tracks[0].fixes.latMicrodegrees).toEqual(clean[1].fixes.latMicrodegrees);
    expect(tracks[0].fixes.lonMicrodegrees).toEqual(clean[1].fixes.lonMicrodegrees.map((lon) => -lon));
  });

  test.each([
    ['int96-local', [expect.stringContaining('read as local times in Europe/Stockholm')]],
    ['int96-spark', [expect.stringContaining('the time zone setting was not applied')]],
    ['int96-arrow-zone', []],
  ])('%s says in which zone it was read, unless the file does', async (name, warnings) => {
    expect((await read(fixture(`parquet/${name}.parquet`), STOCKHOLM)).report.warnings).toEqual(warnings);
  });

  test('is refused when it is cut off', async () => {
    await expect(read(fixture('parquet/row-groups.parquet').subarray(0, -9))).rejects.toThrow(/cut-off Parquet file/);
  });
});

describe('a zip in Deflate64', () => {
  // 7-Zip's, of the clean log twice over, with more between the two than Deflate can reach across.
  const bytes = fixture('deflate64.zip');
  const directory = bytes.lastIndexOf('PK\x01\x02');
  const patched = (offset: number, value: number) => {
    const copy = Buffer.from(bytes);
    copy.writeUInt16LE(value, directory + offset);
    return copy;
  };

  test('is read', async () => {
    expect(await tracksOf(bytes)).toEqual(clean);
    expect(await previewLog(file(bytes))).toMatchObject({ kind: 'fixes' });
  });

  test.each([
    ['more than it states', patched(24, 5000), /damaged/],
    ['a size past the limit', patched(26, 5000), /unpacks to more than the limit/],
    ['a wrong checksum', patched(16, 1), /damaged/],
    ['another method', patched(10, 14), /packed with LZMA/],
  ])('is refused with %s', async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('times in a workbook', async () => {
  const { points } = errand();
  const expected = await tracksOf(csv(points));
  const days1904 = (p: Point) => excelDays(p.seconds + 3600) - 1462;
  const isoCell = (text: string, column: string, row: number) => ({
    xml: `<c t="d" r="${column}${row + 2}" s="1"><v>${text}</v></c>`,
  });
  const local = (p: Point) => inStockholm(p.seconds).split(' ');

  test.each<[string, string, (p: Point, row: number) => Cell[]]>([
    ['count from 1904', 'date1904="1"', (p) => [{ days: days1904(p) }]],
    ['count from 1904, said in a word', "date1904='true'", (p) => [{ days: days1904(p) }]],
    ['count from 1904, and have lost their format', 'date1904="true"', (p) => [days1904(p)]],
    ['count from 1900', 'date1904="false"', (p) => [{ days: days1904(p) + 1462 }]],
    ['are ISO cells', '', (p, row) => [isoCell(local(p).join('T'), 'D', row)]],
    [
      'are ISO cells with an offset',
      'date1904="1"',
      (p, row) => [isoCell(iso(p.seconds + 7200).replace('Z', '+02:00'), 'D', row)],
    ],
    [
      'are ISO cells of a clock and a date',
      '',
      (p, row) => [isoCell(`1899-12-30T${local(p)[1]}`, 'D', row), isoCell(local(p)[0], 'E', row)],
    ],
  ])("that %s are read whatever the machine's zone", async (_, properties, times) => {
    vi.stubEnv('TZ', 'America/New_York');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(new Date(0).getTimezoneOffset()).toBe(300);
    const rows = points.map((p, row) => [p.truck, p.lat, p.lon, ...times(p, row)]);
    const headers = ['vehicle', 'lat', 'lon', 'time', 'date'].slice(0, rows[0].length);
    expect(await tracksOf(xlsx({ Log: [headers, ...rows] }, properties), STOCKHOLM)).toEqual(expected);
  });
});
