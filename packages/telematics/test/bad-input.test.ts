import { gzipSync } from 'node:zlib';
import { InputError } from '@haulwatt/domain';
import { expect, test } from 'vitest';
import { type LogSource, parseColumnChoice, type ReadOptions, type ReadProgress } from '../src/index.js';
import { csv, file, inFolder, read, table, xlsx, zip } from './files.js';
import { errand, iso, type Point } from './journey.js';

const { points, km } = errand();
const good = csv(points);
const placed = (place: (p: Point) => string, header = 'lat,lon') =>
  table(`time,${header}`, points, (p) => `${iso(p.seconds)},${place(p)}`);
const timed = (time: (p: Point) => string) => table('time,lat,lon', points, (p) => `${time(p)},${p.lat},${p.lon}`);
const swapped = (rows: Point[]) => csv(rows.map((p) => ({ ...p, lat: p.lon, lon: p.lat })));

test.each<[string, string | Uint8Array | LogSource[], RegExp, ReadOptions?]>([
  ['an empty file', '', /log.csv is empty/],
  ['a header alone', 'vehicle,time,lat,lon\n', /no rows below the header/],
  [
    'a missing column',
    'vehicle,time,lat,speed\nA,2024-02-15T06:00:00Z,57.7,80',
    /longitude.*"vehicle", "time", "lat" and "speed"/,
  ],
  [
    'cryptic headers over positions that are on land either way round',
    csv(errand({ lat: 37.5, lon: 37.2 }).points).replace('vehicle,time,lat,lon', 'a,b,c,d'),
    /"a", "b", "c" and "d".*columns setting/,
  ],
  ['a chosen column that is not there', good, /no column "Unit"/, { columns: { vehicle: 'Unit' } }],
  [
    'a chosen column that no file of a folder has',
    [inFolder(good, 'a.csv')],
    /no column "Unit"/i,
    { columns: { vehicle: 'Unit' } },
  ],
  ['an unknown zone', good, /not a time zone/, { timeZone: 'Europe/Gothenburg' }],
  ['SWEREF 99', placed((p) => `${Math.round(p.lat * 110_900)},${Math.round(p.lon * 30_000)}`), /projected.*SWEREF 99/],
  [
    'a grid with its own headers',
    placed((p) => `${p.lat * 110_900},${p.lon * 30_000}`, 'Northing,Easting'),
    /projected/,
  ],
  ['swapped in Sweden', swapped(points), /look swapped/],
  ['swapped in Germany, which lands in Somalia', swapped(errand({ lat: 48.8, lon: 9.2 }).points), /look swapped/],
  ['swapped in Texas', swapped(errand({ lat: 30.2, lon: -97.7 }).points), /look swapped/],
  ['swapped, with hemisphere letters', placed((p) => `${p.lon} E,${p.lat} N`), /look swapped/],
  [
    'decimal commas between commas',
    placed((p) => `${p.lat.toFixed(6)},${p.lon.toFixed(6)}`.replaceAll('.', ',')),
    /decimal commas/,
  ],
  ['positions rounded to whole degrees', placed((p) => `${Math.round(p.lat)},${Math.round(p.lon)}`), /rounded/],
  ['no positions at all', placed(() => '0,0'), /No row of log.csv has a valid position/],
  ['times that Excel rounded', timed(() => '1.70798E+12'), /rounded by a spreadsheet/],
  ['times with no date', timed((p) => iso(p.seconds).slice(11, 19)), /no date/],
  ['dates with no time', timed(() => '2024-02-15'), /no time of day/],
  [
    'mostly bad rows',
    timed((p) => (p.seconds % 180 === 0 ? iso(p.seconds) : 'soon')),
    /Most rows.*line 3: unreadable time "soon"/,
  ],
  ['GPX with no times', '<gpx><trk><trkseg><trkpt lat="57" lon="13"/></trkseg></trk></gpx>', /no times/],
  ['a planned route', '<gpx><rte><rtept lat="57" lon="13"/></rte></gpx>', /no recorded track/],
  ['cut-off GPX', '<gpx><trk><trkpt lat="57" lon="13"><time>2024-02-15T06:00:00Z</time></trkpt>', /cut off/],
  ['cut-off JSON', '[{"time": 1707976800, "lat": 57.7, "lon": 13.4}, {"ti', /not valid JSON/],
  ['cut-off gzip', gzipSync(good).subarray(0, 900), /cut-off gzip/],
  ['cut-off xlsx', xlsx({ A: [['x']] }).subarray(0, 500), /cut-off zip or Excel/],
  [
    'a workbook that spans too many cells',
    xlsx({ A: [[{ xml: '<c r="XFD1048576"><v>1</v></c>' }]] }),
    /limit of 25,000,000 cells/,
  ],
  ['an old Excel file', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old or password-locked Excel/],
  ['a tar archive', `${'a.csv'.padEnd(257, '\0')}ustar${'\0'.repeat(250)}${good}`, /tar archive/],
  ['a web page', '<!DOCTYPE html><html><body>Sign in</body></html>', /XML or HTML/],
  ['a folder with no logs', [inFolder('Hello there.', 'a.txt'), inFolder('%PDF', 'b.pdf')], /None of the 2 files/],
  ['a line past the limit', `${good}${'x'.repeat(200_000)}`, /line 163 is longer than the limit/],
  ['JSON nested past the limit', '['.repeat(100_000), /nested deeper than the limit/],
  ['XML nested past the limit', `<gpx>${'<a>'.repeat(1000)}`, /nested deeper than the limit/],
  ['archives nested past the limit', gzipSync(zip({ a: gzipSync(gzipSync(good)) })), /nested deeper than the limit/],
  [
    'gzip that unpacks past the limit',
    Buffer.concat([gzipSync(good), ...Array(60).fill(gzipSync(`${' '.repeat(9999)}\n`.repeat(100)))]),
    /unpacks to more than the limit/,
  ],
])('refuses %s', async (_, input, message, options) => {
  const error = await read(input, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('refuses a zip by the size that it states, before unpacking it', async () => {
  const bytes = Buffer.from(zip({ 'a.csv': good }));
  bytes.writeUInt32LE(4e9, bytes.indexOf('PK\x01\x02') + 24);
  await expect(read(bytes)).rejects.toThrow('unpacks to more than the limit');
});

test.each([
  ['lat,lon', '57.7 S,13.4 W'],
  ['lat,ns,lon,ew', '57.7,S,13.4,W'],
])('believes hemisphere letters far from any town: %s', async (header, cells) => {
  const { tracks } = await read(`time,${header}\n2024-02-15T06:00:00Z,${cells}\n`);
  expect([tracks[0].fixes.latMicrodegrees[0], tracks[0].fixes.lonMicrodegrees[0]]).toEqual([-57_700_000, -13_400_000]);
});

test.each([
  ['Malta', 35.9, 14.4],
  ['Kenya', -1.3, 36.8],
  ['Australia', -33.9, 150.9],
  ['Spain', 40.4, -3.7],
])('does not take %s for swapped', async (_, lat, lon) => {
  expect((await read(csv([{ ...points[0], lat, lon }]))).report.warnings).toEqual([]);
});

test('one swapped truck among sound ones earns a warning', async () => {
  const { report } = await read(good + swapped(errand({ truck: 'B2' }).points.slice(0, 50)));
  expect(report.warnings).toEqual([expect.stringMatching(/^Truck B2 .* look swapped/)]);
});

test('naming both columns turns the refusal of swapped positions into a warning', async () => {
  const { report } = await read(swapped(points), { columns: { lat: 'lat', lon: 'lon' } });
  expect(report.warnings).toContainEqual(expect.stringContaining('look swapped'));
});

test('a bad row is reported with its file and line, and the rest goes on', async () => {
  const lines = good.split('\n');
  lines.splice(
    5,
    0,
    '',
    'A1,yesterday,57.7,13.4',
    '"A\n1",2024-02-15T06:04:30Z,157.7,13.4',
    ',2024-02-15T06:04:40Z,57.7,13.4',
    'A1,2024-02-15T06:04:50Z,57.7',
  );
  const { tracks, report } = await read([file(lines.join('\r\n'), 'week.csv', 7)]);
  expect(tracks).toMatchObject([{ km: expect.closeTo(km, 2) }]);
  expect(report.dropped).toEqual({ badTime: 1, badPosition: 2, noVehicle: 1 });
  expect(report.examples.map(({ message }) => message)).toEqual([
    'week.csv, line 7: unreadable time "yesterday".',
    'week.csv, line 8: unreadable position "157.7, 13.4".',
    'week.csv, line 10: no usable truck id.',
    'week.csv, line 11: unreadable position "57.7, ".',
  ]);
});

test('an error cell in a workbook costs its row alone', async () => {
  const rows = points.map((p, n) => [
    p.seconds,
    n === 3 ? { xml: '<c r="B5" t="e"><v>#DIV/0!</v></c>' } : p.lat,
    p.lon,
  ]);
  const { tracks } = await read(xlsx({ A: [['time', 'lat', 'lon'], ...rows] }));
  expect(tracks[0].fixes.seconds).toHaveLength(points.length - 1);
});

test('a broken line of JSON Lines costs that line alone, be it the first', async () => {
  const lines = points.map((p) => JSON.stringify({ time: p.seconds, lat: p.lat, lon: p.lon }));
  const { report } = await read(['{"time": 17', ...lines, '{"time"'].join('\n'));
  expect(report.examples).toMatchObject([
    { line: 1, reason: 'badRow' },
    { line: 163, reason: 'badRow' },
  ]);
});

test('the last row of a file that was cut off in a number is not believed', async () => {
  const { tracks, report } = await read(good.slice(0, -5));
  expect(tracks[0].km).toBeCloseTo(km, 2);
  expect(report.examples).toMatchObject([{ line: 162, reason: 'badRow' }]);
});

test('the columns setting names its own faults', () => {
  expect(() => parseColumnChoice('fuel=3')).toThrow(/"fuel=3".*vehicle, time/);
  expect(() => parseColumnChoice('lat=')).toThrow(InputError);
});

test('reading reports its progress, and can be cancelled', async () => {
  const seen: ReadProgress[] = [];
  await read([file(good, 'a.csv', 1000)], { onProgress: (progress) => seen.push(progress) });
  expect(seen.at(-1)).toEqual({
    file: 'a.csv',
    bytesRead: good.length,
    totalBytes: good.length,
    rowsRead: points.length,
  });
  const controller = new AbortController();
  const reading = read(zip({ 'a.csv': good }), { signal: controller.signal, onProgress: () => controller.abort() });
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
});
