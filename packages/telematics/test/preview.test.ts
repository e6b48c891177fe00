import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { previewLog } from '../src/index.js';
import { csv, file, read, table, zip } from './files.js';
import { errand, iso } from './journey.js';

const { points } = errand({ every: 10 });

test('shows the first rows, the columns found and the settings needed', async () => {
  const text = `Rapport\nFordon;Datum;Tid;Latitud;Longitud\n${'007;05/02/2024;07:01;57,7;13,4\n'.repeat(30)}`;
  expect(await previewLog(file(text))).toEqual({
    file: 'log.csv',
    kind: 'fixes',
    headers: ['Fordon', 'Datum', 'Tid', 'Latitud', 'Longitud'],
    rows: Array(10).fill(['007', '05/02/2024', '07:01', '57,7', '13,4']),
    columns: { vehicle: 'Fordon', date: 'Datum', time: 'Tid', lat: 'Latitud', lon: 'Longitud' },
    needsTimeZone: true,
    needsDateOrder: true,
  });
  const settled = await previewLog(file(text), { timeZone: 'Europe/Stockholm', dateOrder: 'dmy' });
  expect(settled).toMatchObject({ needsTimeZone: false, needsDateOrder: false });
});

test('guesses cryptic columns from their content, and the guess can be sent back', async () => {
  const text = table('a,b,c', points, (p) => `${p.lon},${iso(p.seconds)},${p.lat}`);
  const { kind, columns, problem } = await previewLog(file(text));
  expect([kind, columns, problem?.field]).toEqual(['fixes', { lon: 'a', time: 'b', lat: 'c' }, undefined]);
  expect((await read(text)).tracks[0].stops).toHaveLength(3);
  expect((await read(text, { columns })).tracks[0].stops).toHaveLength(3);
});

const records = points.map(({ seconds, lat, lon }) => ({ time: iso(seconds), lat, lon }));
const gpx = records.map((p) => `<trkpt lat="${p.lat}" lon="${p.lon}"><time>${p.time}</time></trkpt>`).join('');

test.each([
  ['CSV', Buffer.from(csv(points))],
  ['gzip', gzipSync(csv(points))],
  ['JSON', Buffer.from(JSON.stringify({ data: records }))],
  ['JSON Lines', Buffer.from(records.map((record) => JSON.stringify(record)).join('\n'))],
  ['GPX', Buffer.from(`<gpx><trk><trkseg>${gpx}</trkseg></trk></gpx>`)],
])('works on the head of %s', async (_, bytes) => {
  const preview = await previewLog(file(bytes.subarray(0, bytes.length / 2)));
  expect(preview).toMatchObject({ kind: 'fixes', columns: { lat: 'lat', lon: 'lon' }, problem: undefined });
});

test('passes over what is no log in an archive', async () => {
  const preview = await previewLog(
    file(zip({ 'a.pdf': '%PDF', 'b.txt': 'Hello there.', 'c.csv': csv(points) }), 'logs.zip'),
  );
  expect(preview).toMatchObject({ file: 'logs.zip/c.csv', kind: 'fixes' });
});
