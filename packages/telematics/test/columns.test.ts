import { describe, expect, test } from 'vitest';
import { previewLog } from '../src/index.js';
import { csv, file, inStockholm, read, STOCKHOLM, table, tracksOf } from './files.js';
import { errand, iso, type Point } from './journey.js';

const points = [...errand({ truck: 'AB123' }).points, ...errand({ truck: 'CD456', lat: 59.3 }).points];
const clean = await tracksOf(csv(points));
const midnight = (p: Point) => p.seconds - (p.seconds % 86_400) - 3600;
const timed = (header: string, cells: (p: Point) => unknown[]) =>
  table(`vehicle,lat,lon,${header}`, points, (p) => [p.truck, p.lat.toFixed(6), p.lon.toFixed(6), ...cells(p)].join());

/** The file reads as the clean one, and so it does with the columns that its preview shows. */
async function expectClean(text: string, shown = {}) {
  const { columns, problem } = await previewLog(file(text), STOCKHOLM);
  expect([problem, columns]).toEqual([undefined, expect.objectContaining(shown)]);
  expect(await tracksOf(text, STOCKHOLM)).toEqual(clean);
  expect(await tracksOf(text, { ...STOCKHOLM, columns })).toEqual(clean);
}

describe('the time of a fix', () => {
  test.each<[string, string, (p: Point) => unknown[]]>([
    ['eventDate,eventGeneratedTime', 'eventGeneratedTime', (p) => [midnight(p) * 1000, p.seconds * 1000]],
    ['timestamp,tsec', 'tsec', (p) => [iso(midnight(p)), p.seconds]],
    ['time,gps_fix_date', 'gps_fix_date', (p) => ['2024-03-01T09:12:44Z', iso(p.seconds)]],
    ['createdAt,messageTime', 'messageTime', (p) => [iso(p.seconds + 900 - (p.seconds % 300)), iso(p.seconds)]],
    ['received_time,gps_fix_time', 'gps_fix_time', (p) => [iso(p.seconds + 40), iso(p.seconds)]],
    ['date,time', 'time', (p) => [midnight(p) * 1000, inStockholm(p.seconds).slice(11)]],
    ['date,c9', 'c9', (p) => [iso(p.seconds).slice(0, 10), inStockholm(p.seconds).slice(11)]],
    ['a,b', 'b', (p) => [iso(p.seconds + 30), iso(p.seconds)]],
    ['meters,tsec', 'tsec', (p) => [Math.round(7e8 + p.km * 1000), p.seconds]],
    ['time,last service', 'time', (p) => [iso(p.seconds), iso(p.seconds - 9e6)]],
  ])('among %s is %s', (header, time, cells) => expectClean(timed(header, cells), { time }));

  test('is the one that the user names', async () => {
    const text = timed('createdAt,messageTime', (p) => [iso(p.seconds + 40), iso(p.seconds)]);
    const [track] = await tracksOf(text, { columns: { time: 'createdAt' } });
    expect(track.fixes.seconds[0]).toBe(points[0].seconds + 40);
  });
});

test.each([
  'Véhicule;Date;Heure;Longitude;Latitude',
  'Matrícula;Fecha;Hora;Longitud;Latitud',
  'Viatura;Data;Hora;Longitude;Latitude',
  'Targa;Data;Ora;Longitudine;Latitudine',
  'Kenteken;Datum;Tijd;Lengtegraad;Breedtegraad',
  'Nr rejestracyjny;Data;Godzina;Długość geograficzna;Szerokość geograficzna',
  'SPZ;Datum;Čas;Zeměpisná délka;Zeměpisná šířka',
  'Køretøj;Dato;Klokkeslæt;Længdegrad;Breddegrad',
  'Kjøretøy;Dato;Tid;Lengdegrad;Breddegrad',
  'Ajoneuvo;Päivämäärä;Kellonaika;Pituusaste;Leveysaste',
])('knows the headers %s', async (header) => {
  const text = table(header, points, (p) => [p.truck, ...inStockholm(p.seconds).split(' '), p.lon, p.lat].join(';'));
  await expectClean(text);
  expect((await read(text, STOCKHOLM)).report.warnings).toEqual([]);
});

test.each<[string, (p: Point, row: number) => unknown[]]>([
  ['k,u,w,p,q', (p, row) => [row, p.truck, iso(p.seconds), p.lon.toFixed(6), p.lat.toFixed(6)]],
  ['u,w,v,p,q', (p, row) => [p.truck, p.seconds, ((row * 7.31) % 25).toFixed(5), p.lat.toFixed(6), p.lon.toFixed(6)]],
  ['u,w,pq', (p) => [p.truck, iso(p.seconds), `"${p.lat.toFixed(6)},${p.lon.toFixed(6)}"`]],
  ['u,time,lat,q', (p) => [p.truck, iso(p.seconds), p.lat, p.lon.toFixed(6)]],
])('knows the columns %s by their content, and says so', async (header, cells) => {
  const text = table(header, points, (p, row) => cells(p, row).join());
  await expectClean(text);
  expect((await read(text)).report.warnings).toContainEqual(expect.stringContaining('by their content'));
});

const runTogether = (degrees: number) => (Math.trunc(degrees) * 100 + (degrees % 1) * 60).toFixed(6);

test.each<[string, (p: Point) => string]>([
  ['lat;lon', (p) => `${runTogether(p.lat)};0${runTogether(p.lon)}`],
  ['Coordinates', (p) => `${p.lat.toFixed(6)}, ${p.lon.toFixed(6)} (11)`],
  ['Coordinates', (p) => `${p.lat.toFixed(6)}, ${p.lon.toFixed(6)} [7 sats]`],
  ['Coordinates', (p) => `${p.lat.toFixed(6)}, ${p.lon.toFixed(6)}, 120.5`],
])('reads positions under %s (%#)', (header, cells) =>
  expectClean(table(`vehicle;time;${header}`, points, (p) => `${p.truck};${iso(p.seconds)};${cells(p)}`)),
);

test('warnings come one for each kind, and first those that change the answer', async () => {
  const gappy = Array.from({ length: 29 }, (_, n) => errand({ truck: `T${n}` }).silence(120, 100 + n, 0).points);
  const { report } = await read([
    { ...file('Hello there.', 'logs/notes.txt'), folder: 'logs' },
    file(csv(gappy.flat())),
  ]);
  expect(report.warnings).toEqual([
    expect.stringMatching(/^Truck T28 has 128 of its 236 km in 1 gap.* 28 more trucks .*: T27, T26, .* and 23 more\.$/),
    expect.stringMatching(/^Skipped: logs\/notes.txt/),
  ]);
  expect(report.warningGroups.map((group) => [group.changesAnswer, group.messages.length])).toEqual([
    [true, 29],
    [false, 1],
  ]);
});
