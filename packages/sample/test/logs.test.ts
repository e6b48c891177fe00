import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import { distanceKm, groupBy, InputError } from '@haulwatt/domain';
import { feature } from 'topojson-client';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { HIGHWAYS } from '../src/highways.js';
import { sampleLogs, writeSample } from '../src/index.js';
import { LAKES } from '../src/lakes.js';
import { roadMap, townNamed } from '../src/road-map.js';

const small = { trucks: 12, days: 8 };

async function linesOf(options) {
  const texts = await Promise.all(sampleLogs(options).map((log) => text(log.open())));
  return texts.map((csv) => csv.trimEnd().split('\n').slice(1));
}

function parseRow(line) {
  const [id, time, lat, lon, ignition] = line.split(',');
  return { id, seconds: Date.parse(time) / 1000, lat: Number(lat), lon: Number(lon), on: ignition === 'on' };
}

/** By the crossings of a line due east. The edges are those of closed rings, as longitude and latitude. */
function isInside({ lat, lon }, edges) {
  const crosses = ({ x1, y1, x2, y2 }) => y1 > lat !== y2 > lat && lon < x1 + ((lat - y1) * (x2 - x1)) / (y2 - y1);
  return edges.filter(crosses).length % 2 === 1;
}

const edgesOf = (ring) =>
  ring.map(([x2, y2], index) => ({ x1: ring.at(index - 1)[0], y1: ring.at(index - 1)[1], x2, y2 }));

describe('the rows', () => {
  let lines = [];
  let steps = [];
  beforeAll(async () => {
    lines = (await linesOf(small)).flat();
    const rows = lines.map(parseRow);
    steps = rows.slice(1).flatMap((to, index) => {
      const from = rows[index];
      const km = distanceKm(from.lat, from.lon, to.lat, to.lon);
      return from.id === to.id ? [{ from, to, km, seconds: to.seconds - from.seconds }] : [];
    });
  });

  it('each say that they are synthetic', () => {
    const row = /^[AB]\d{3},2024-01-0[1-8]T\d\d:\d\d:\d\dZ,\d\d\.\d{5},\d\d\.\d{5},(on|off),synthetic$/;
    expect(lines.length).toBeGreaterThan(20_000);
    expect(lines.filter((line) => !row.test(line))).toEqual([]);
  });

  it("come every 10 to 30 s while the ignition is on, at a truck's speed", () => {
    const driving = steps.filter(({ from }) => from.on);
    expect(driving.filter(({ seconds, km }) => seconds < 10 || seconds > 30 || km / seconds > 95 / 3600)).toEqual([]);
  });

  it('fall silent while the truck stands, for a call or for the night', () => {
    const parked = steps.filter(({ from }) => !from.on);
    expect(parked.filter(({ to, km, seconds }) => !to.on || km > 0.02 || seconds < 900)).toEqual([]);
    expect(parked.filter(({ seconds }) => seconds > 8 * 3600).length).toBeGreaterThan(4 * small.trucks);
  });

  it('show a break of 45 minutes within every four and a half hours at the wheel', () => {
    let hours = 0;
    const spells = steps.map(({ from, seconds }, index) => {
      if (from.id !== steps[index - 1]?.from.id || seconds >= 45 * 60) hours = 0;
      if (from.on) hours += seconds / 3600;
      return hours;
    });
    const longest = spells.reduce((a, b) => Math.max(a, b));
    expect(longest).toBeGreaterThan(3.5);
    expect(longest).toBeLessThan(4.5);
  });

  it('lie on land and off the great lakes, as do all roads', () => {
    const atlas = createRequire(import.meta.url)('world-atlas/land-10m.json');
    const rings = feature(atlas, atlas.objects.land).features.flatMap(({ geometry }) => geometry.coordinates.flat());
    const peninsula = rings.find((ring) => ring.length > 50_000 && isInside({ lat: 58, lon: 15 }, edgesOf(ring)));
    const coast = edgesOf(peninsula).filter(({ x1, y1 }) => y1 > 55 && y1 < 62 && x1 > 0);
    const lakes = Object.values(LAKES).flatMap((ring) => edgesOf(ring.map(([lat, lon]) => [lon, lat])));
    const isDry = (position) => isInside(position, coast) && !isInside(position, lakes);
    const kattegatVanernVattern = [
      { lat: 57, lon: 11.8 },
      { lat: 58.9, lon: 13.5 },
      { lat: 58.3, lon: 14.45 },
    ];
    expect(kattegatVanernVattern.filter(isDry)).toEqual([]);

    const { towns, ways } = roadMap();
    const reachable = ways.filter((from) => Number.isFinite(from[townNamed(towns, 'Göteborg')].km));
    const roads = new Set(reachable.flatMap((from) => from.flatMap(({ exit }) => exit?.road ?? [])));
    const fixes = steps.filter((_, index) => index % 10 === 0).map(({ to }) => to);
    const points = [...roads].flatMap((road) => road.points.filter((_, index) => index % 3 === 0));
    expect([...fixes, ...points].filter((position) => !isDry(position))).toEqual([]);
  });

  it('are the same for the same seed, and others for another', async () => {
    expect((await linesOf(small)).flat()).toEqual(lines);
    expect((await linesOf({ ...small, seed: 2 })).flat().slice(0, 9)).not.toEqual(lines.slice(0, 9));
  });

  it('are the same when interleaved by time', async () => {
    const files = await linesOf({ ...small, order: 'time' });
    expect(files.flat().sort()).toEqual(lines);
    for (const rows of files.map((file) => file.map(parseRow))) {
      expect(rows.slice(1).filter((row, index) => row.seconds < rows[index].seconds)).toEqual([]);
    }
  });
});

it('lays every stretch of highway, and Sweden comes out at its real size', () => {
  const { towns, ways } = roadMap();
  const way = (from, to) => ways[townNamed(towns, from)][townNamed(towns, to)];
  const stretches = Object.values(HIGHWAYS).flatMap((names) => names.slice(1).map((to, index) => [names[index], to]));
  expect(stretches.filter(([from, to]) => way(from, to).exit?.road.kind !== 'highway')).toEqual([]);
  expect(way('Göteborg', 'Stockholm').km / 470).toBeCloseTo(1, 1);
  expect(way('Göteborg', 'Malmö').km / 272).toBeCloseTo(1, 1);
});

it.each([
  [undefined, [58, 66]],
  [200, [94, 106]],
  [2, [1, 1]],
])('splits %s trucks into %j, and has them all at work on the first day', async (trucks, split) => {
  expect(sampleLogs({ trucks }).map((log) => log.trucks)).toEqual(split);
  const files = await linesOf({ trucks, days: 1 });
  expect(files.map((lines) => new Set(lines.map((line) => parseRow(line).id)).size)).toEqual(split);
});

it.each([{ trucks: 1 }, { trucks: 1e6 }, { days: 0 }, { days: 1.5 }, { seed: Number.NaN }, { order: 'any' }])(
  'refuses %j',
  (options) => {
    expect(() => sampleLogs(options)).toThrow(InputError);
  },
);

describe('on disk', () => {
  let dir = '';
  beforeAll(async () => {
    dir = await mkdtemp(join(tmpdir(), 'haulwatt-sample-'));
  });
  afterAll(() => rm(dir, { recursive: true }));

  it('is the same bytes, with their rows counted and a README that says synthetic', async () => {
    const out = join(dir, 'new', 'folder');
    const fractions = [];
    const { fleets } = await writeSample(out, { ...small, onProgress: (fraction) => fractions.push(fraction) });
    expect((await readdir(out)).sort()).toEqual(['README.txt', 'company-a.csv', 'company-b.csv']);
    expect(await readFile(join(out, 'README.txt'), 'utf8')).toContain('synthetic');
    for (const [index, log] of sampleLogs(small).entries()) {
      const bytes = await readFile(fleets[index].path);
      expect(bytes.equals(await buffer(log.open()))).toBe(true);
      expect(fleets[index].rows).toBe(bytes.toString().split('\n').length - 2);
    }
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  it('leaves no half log behind when it is stopped', async () => {
    const control = new AbortController();
    const onProgress = (fraction) => fraction > 0.1 && control.abort();
    const out = join(dir, 'stopped');
    await expect(writeSample(out, { ...small, signal: control.signal, onProgress })).rejects.toThrow(/abort/i);
    expect(await readdir(out)).toEqual(['README.txt']);
  });
});

describe('the traits of real fleets', () => {
  const byTruck = async (traits) => {
    const rows = (await linesOf({ trucks: 8, days: 12, ...traits })).flat().map(parseRow);
    return [...groupBy(rows, ({ id }) => id).values()];
  };
  const dayOf = ({ seconds }) => Math.floor(seconds / 86_400);
  const kmApart = (a, b) => distanceKm(a.lat, a.lon, b.lat, b.lon);

  it('leave the trucks without them as they were', async () => {
    const [plain, mixed] = [await byTruck({}), await byTruck({ ownYards: 0.5 })];
    expect(mixed.filter((rows, truck) => isDeepStrictEqual(rows, plain[truck]))).toHaveLength(4);
  });

  it('give each truck a yard of its own', async () => {
    const yardCount = (trucks) => new Set(trucks.map(([{ lat, lon }]) => `${lat.toFixed(2)} ${lon.toFixed(2)}`)).size;
    expect(yardCount(await byTruck({}))).toBeLessThan(7);
    expect(yardCount(await byTruck({ ownYards: 1 }))).toBe(8);
  });

  it('let irregular trucks stand on many weekdays', async () => {
    const workedDays = (trucks) => trucks.reduce((sum, rows) => sum + new Set(rows.map(dayOf)).size, 0);
    expect(workedDays(await byTruck({ irregular: 1 }))).toBeLessThan(0.8 * workedDays(await byTruck({})));
  });

  it('keep the depot out of a log that is kept only in service', async () => {
    const nightsKm = (trucks) =>
      trucks.flatMap((rows) =>
        rows.slice(1).flatMap((row, index) => (dayOf(row) > dayOf(rows[index]) ? kmApart(row, rows[index]) : [])),
      );
    expect(Math.max(...nightsKm(await byTruck({})))).toBeLessThan(0.1);
    const silent = nightsKm(await byTruck({ inServiceOnly: 1 }));
    expect(silent.filter((km) => km > 1).length).toBeGreaterThan(0.7 * silent.length);
  });

  it('are refused beyond all of the trucks', () => {
    expect(() => sampleLogs({ irregular: 1.5 })).toThrow(InputError);
  });
});
