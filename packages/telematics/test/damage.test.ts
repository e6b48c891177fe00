import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { InputError, seededRandom } from '@haulwatt/domain';
import { unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { type LogSource, previewLog, readSiteList, readTracks, readTruckList } from '../src/index.js';
import { csv, excelDays, file, fixture, table, xlsx, zip } from './files.js';
import { errand, iso } from './journey.js';
import { gga, kml, kmlPoint, kmlStamp, kmlTrack, rmc } from './receivers.js';

/** DAMAGE_TEST_ROUNDS=100 turns this into a long hunt. */
const ROUNDS = Number(process.env.DAMAGE_TEST_ROUNDS ?? 1);
const FILES_PER_ROUND = 25;

type Random = () => number;
type Damage = (bytes: Buffer, random: Random) => Buffer;

const below = (count: number, random: Random) => Math.floor(random() * count);
const oneOf = <Item>(items: readonly Item[], random: Random) => items[below(items.length, random)];
const SCRAPS = ['"', '\n', '\0', ',', ';', '<', '>', '&', '{', ']', '-', 'e999', '9'.repeat(30), '\uFEFF', '__proto__'];

/** Formats keep their directions at one end or the other, so the ends are hit more often than the middle. */
function placeIn({ length }: Buffer, random: Random) {
  const nearEnd = below(Math.min(length, 400), random);
  return oneOf([nearEnd, Math.max(0, length - 1 - nearEnd), below(length, random), below(length, random)], random);
}

function spliced(bytes: Buffer, at: number, cut: number, put: Uint8Array) {
  return Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + cut)]);
}

function overwritten(bytes: Buffer, at: number, length: number, byte: (old: number) => number) {
  return spliced(bytes, at, length, bytes.subarray(at, at + length).map(byte));
}

const DAMAGES: Damage[] = [
  (bytes, random) => overwritten(bytes, placeIn(bytes, random), 1, (old) => old ^ (1 << below(8, random))),
  (bytes, random) => overwritten(bytes, placeIn(bytes, random), 1 + below(8, random), () => below(256, random)),
  (bytes, random) =>
    overwritten(bytes, placeIn(bytes, random), 1 + below(4, random), () => oneOf([0xfe, 0xff], random)),
  (bytes, random) => overwritten(bytes, placeIn(bytes, random), 1 + below(512, random), () => 0),
  (bytes, random) => bytes.subarray(0, placeIn(bytes, random)),
  (bytes, random) => spliced(bytes, placeIn(bytes, random), 1 + below(200, random), Buffer.alloc(0)),
  (bytes, random) => spliced(bytes, placeIn(bytes, random), 0, bytes.subarray(placeIn(bytes, random)).subarray(0, 300)),
  (bytes, random) => spliced(bytes, placeIn(bytes, random), below(2, random), Buffer.from(oneOf(SCRAPS, random))),
];

const damaged: Damage = (bytes, random) =>
  Array.from({ length: 1 + below(3, random) }).reduce<Buffer>((left) => oneOf(DAMAGES, random)(left, random), bytes);

/** A zip's checksums would stop all damage at the door, so its parts are damaged and then packed again. */
const damagedWithin: Damage = (bytes, random) => {
  const parts = unzipSync(bytes);
  const name = oneOf(Object.keys(parts), random);
  return Buffer.from(zip({ ...parts, [name]: damaged(Buffer.from(parts[name]), random) }));
};

async function readLog(source: LogSource) {
  await previewLog(source).catch(expectRefusal);
  const { tracks, report } = await readTracks([source]);
  for (const { km } of tracks) expect(km).toBeGreaterThanOrEqual(0);
  expect(report.rowsRead).toBeGreaterThan(0);
}

function expectRefusal(error: unknown) {
  if (!(error instanceof InputError)) throw error;
  expect(error.message).toMatch(/^[^\n]+\.$/);
}

const { points } = errand({ truck: 'Släp 1', every: 300 });
const records = points.map(({ truck, seconds, lat, lon }) => ({ vehicle: truck, time: iso(seconds), lat, lon }));
const workbook = xlsx({
  Log: [Object.keys(records[0]), ...points.map((p) => [p.truck, { days: excelDays(p.seconds) }, p.lat, p.lon])],
});
const features = records.map(({ lat, lon, ...properties }) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Point', coordinates: [lon, lat] },
}));
const LOGS: Record<string, string | Uint8Array> = {
  CSV: csv(points),
  'quoted CSV': csv(points).replace(/[^,\n]+/g, '"$&"'),
  'UTF-16': iconv.encode(csv(points), 'utf-16'),
  'a code page': iconv.encode(csv(points).replace('lon', 'Länge'), 'cp850'),
  'a logbook': table('vehicle,start time,end time,start lat,start lon,end lat,end lon,km', points.slice(1), (p, n) =>
    [p.truck, iso(points[n].seconds), iso(p.seconds - 60), points[n].lat, points[n].lon, p.lat, p.lon, 6].join(),
  ),
  JSON: JSON.stringify({ data: records }),
  'JSON Lines': records.map((record) => JSON.stringify(record)).join('\n'),
  GeoJSON: JSON.stringify({ type: 'FeatureCollection', features }),
  GPX: `<gpx><trk><name>A</name><trkseg>${records.map(({ lat, lon, time }) => `<trkpt lat="${lat}" lon="${lon}"><time>${time}</time></trkpt>`).join('\n')}</trkseg></trk></gpx>`,
  'a KML track': kml(kmlTrack(points)),
  'KML placemarks': kml(points.map((p) => kmlPoint(p, kmlStamp(p))).join('')),
  KMZ: zip({ 'doc.kml': kml(kmlTrack(points)) }),
  NMEA: points.flatMap((p) => [gga(p), rmc(p).slice(0, -3)]).join('\r\n'),
  gzip: gzipSync(csv(points)),
  zip: zip({ 'a.csv': csv(points), 'b/c.csv.gz': gzipSync(csv(points)) }),
  Deflate64: fixture('deflate64.zip'),
  xlsx: workbook,
  ...Object.fromEntries(
    readdirSync(new URL('fixtures/parquet', import.meta.url))
      .filter((name) => name.endsWith('.parquet'))
      .map((name) => [name, fixture(`parquet/${name}`)]),
  ),
};

test.each<[string, string | Uint8Array, (source: LogSource) => Promise<unknown>, Damage]>([
  ...Object.entries(LOGS).map(([name, content]) => [name, content, readLog, damaged] as never),
  ['the parts of an xlsx', workbook, readLog, damagedWithin],
  [
    'a list of trucks',
    'truck;battery kWh;kWh/mil;Reserve (%)\nA;540;12,5;10\nB;1.000;13;0,2\n',
    readTruckList,
    damaged,
  ],
  [
    'a list of sites',
    'name,lat,lon,kind,Cost (kEUR)\nA,57.7,12.9,existing,\nB,57.8,13.1,,"1,250"\n',
    readSiteList,
    damaged,
  ],
])(
  'damaged at random, %s gives a result or a clear refusal',
  async (name, content, read, damage) => {
    await read(file(content));
    for (let seed = 1; seed <= FILES_PER_ROUND * ROUNDS; seed++) {
      const random = seededRandom(seed * 1000 + name.length);
      await read(file(damage(Buffer.from(content), random), `seed ${seed}`))
        .catch(expectRefusal)
        .catch((cause) => Promise.reject(new Error(`Seed ${seed} gave neither.`, { cause })));
    }
  },
  60_000 * ROUNDS,
);
