import { seededRandom } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csv, read, tracksOf } from './files.js';
import { at, errand, Journey, type Point, shuffled, workingDays } from './journey.js';

async function expectDrive(points: Point[], km: number, stops: number, tolerance = 0.005) {
  const { tracks, report } = await read(csv(points));
  expect(Math.abs(tracks[0].km - km)).toBeLessThan(tolerance * km);
  expect(tracks[0].stops).toHaveLength(stops);
  expect(Object.values(report.dropped).reduce((a, b) => a + b, tracks[0].fixes.seconds.length)).toBe(points.length);
  return report;
}

const far = (point: Point) => ({ ...point, lat: 55.6, lon: 10.1 });

describe('false fixes', () => {
  const week = workingDays(7);

  test('at one place, mixed in for days', async () => {
    const ghosts = week.points.filter((_, index) => index % 2 === 1).map((p) => far({ ...p, seconds: p.seconds + 7 }));
    const { dropped } = await expectDrive([...week.points, ...ghosts], week.km, 15);
    expect(dropped).toEqual({ falseFix: ghosts.length });
  });

  test('that go on through the nights, when the truck is silent', async () => {
    const start = week.points[0].seconds + 86_400;
    const ghosts = Array.from({ length: 1000 }, (_, n) => far({ ...week.points[0], seconds: start + 300 * n + 7 }));
    await expectDrive([...week.points, ...ghosts], week.km, 15);
  });

  test('that outnumber the true ones for a whole day', async () => {
    const day = week.points.slice(1250, 1800);
    const ghosts = [5, 15].flatMap((later) => day.map((p) => far({ ...p, seconds: p.seconds + later })));
    await expectDrive([...week.points, ...ghosts], week.km, 15);
  });

  test('that shadow the truck at a distance', async () => {
    const random = seededRandom(1);
    const points = week.points.map((p) => (random() < 0.3 ? { ...p, lat: p.lat + 2.5, lon: p.lon - 1 } : p));
    await expectDrive(points, week.km, 15);
  });

  test.each([1, 2, 3])('scattered all over the continent (seed %i)', async (seed) => {
    const random = seededRandom(seed);
    const points = week.points.map((p) => (random() < 0.3 ? { ...p, lat: 45 + 20 * random(), lon: 30 * random() } : p));
    await expectDrive(points, week.km, 15);
  });

  test('alone in the middle of a night', async () => {
    const night = week.points.findIndex((p, index) => week.points[index + 1].seconds - p.seconds > 3600);
    await expectDrive(
      [...week.points, far({ ...week.points[night], seconds: week.points[night].seconds + 36_000 })],
      week.km,
      15,
    );
  });

  test('that replay the depot while the truck is out', async () => {
    const [depot] = week.points;
    const ghosts = week.points
      .filter((_, index) => index % 5 === 0)
      .map((p) => ({ ...depot, seconds: p.seconds + 11 }));
    await expectDrive([...week.points.slice(0, 632), ...ghosts.slice(0, 126)], workingDays(1).km, 3, 0.015);
  });

  test('in a run so long that a truck could have driven there and back', async () => {
    const journey = new Journey({ every: 1, lat: 39.9, lon: 116.16 })
      .park(100)
      .drive(12, 30, 270)
      .park(90)
      .drive(12, 30, 90)
      .park(100);
    const lostZero = (p: Point) => ({ ...p, lon: Number(p.lon.toFixed(5).replace('116.0', '116.')) });
    const { tracks } = await read(csv(journey.points.map(lostZero)));
    expect(Math.min(...tracks[0].fixes.lonMicrodegrees)).toBeGreaterThanOrEqual(116.099e6);
    expect(Math.max(...tracks[0].fixes.lonMicrodegrees)).toBeLessThanOrEqual(116.161e6);
    expect(tracks[0].km).toBeGreaterThan(10);
  });

  test('at the start and at the end', async () => {
    const { points, km } = errand();
    await expectDrive(
      points.map((p, index) => (index < 8 || index > points.length - 6 ? far(p) : p)),
      km,
      3,
    );
  });

  test('near enough to drive to', async () => {
    const { points, km } = errand();
    await expectDrive(
      points.map((p, index) => (index === 10 || index === 75 ? { ...p, lat: p.lat + 0.018 } : p)),
      km,
      3,
    );
  });

  test('by the hundred thousand, none of which follows another', async () => {
    const random = seededRandom(4);
    const { points, km } = new Journey({ every: 1 }).park(20).drive(400).park(20);
    const noise = [0, 1, 2, 3].flatMap(() =>
      points.map((p) => ({ ...p, lat: 45 + 10 * random(), lon: 30 * random() })),
    );
    await expectDrive([...points, ...noise], km, 2);
  });
});

test('false fixes of any kind leave the track of the true ones', async () => {
  const property = fc.asyncProperty(fc.nat(), fc.constantFrom(30, 60, 120), async (seed, every) => {
    const random = seededRandom(seed);
    const journey = new Journey({ every }).park(30);
    for (let leg = 1; leg <= 6; leg++) {
      journey.drive(20 + 80 * random(), 40 + 50 * random(), 360 * random());
      if (random() < 0.5) journey.park(40);
      else journey.silence(60);
      if (leg % 3 === 0) journey.silence(700).park(20);
    }
    const { points } = journey;
    const [start, end] = [points[0].seconds, points[points.length - 1].seconds];
    const isInRun = (index: number) => index > points.length / 2 && index < points.length / 2 + 1800 / every;
    const anyTime = () => ({ ...points[0], seconds: start + Math.floor(random() * (end - start)) });
    const cases = [
      [points, points.filter(() => random() < 0.3).map((p) => ({ ...p, seconds: p.seconds + 7, lat: p.lat + 0.7 }))],
      [points, points.filter(() => random() < 0.25).map(() => ({ ...anyTime(), lat: 52.5, lon: 19 }))],
      [
        points.filter((_, index) => !isInRun(index)),
        points.filter((_, index) => isInRun(index)).map((p) => ({ ...p, lat: p.lat + 1.5 })),
      ],
    ];
    for (const [truth, ghosts] of cases) {
      const [expected] = await tracksOf(csv(truth));
      await expectDrive([...truth, ...ghosts], expected.km, expected.stops.length, 0.015);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test('a receiver that froze in a tunnel costs the frozen fixes and no km', async () => {
  const { points, km } = errand({ every: 10 });
  await expectDrive(
    points.map((p, index) => (index > 200 && index < 240 ? { ...points[200], seconds: p.seconds } : p)),
    km,
    3,
  );
});

test('fixes from a clock that was decades off are dropped', async () => {
  const { points, km } = errand();
  const { dropped } = await expectDrive([{ ...points[0], seconds: at('2004-07-01T06:00:00Z') }, ...points], km, 3);
  expect(dropped).toEqual({ strayTime: 1 });
});

test.each([1, 5, 20])('times to the minute, with a fix every %i s, in any order', async (every) => {
  const { points, km } = new Journey({ every })
    .drive(5)
    .park(20)
    .drive(30, 85, 200)
    .drive(9, 60, 290)
    .park(20)
    .drive(7, 80, 100);
  const cut = points.map((p) => ({ ...p, seconds: p.seconds - (p.seconds % 60) }));
  const { dropped } = await expectDrive(shuffled(cut, every), km, 2);
  expect(dropped.falseFix).toBeUndefined();
});

test('a log with a fix every few hours keeps them all', async () => {
  const journey = new Journey();
  for (let trip = 0; trip < 20; trip++) journey.silence(180, 150, trip % 2 === 0 ? 0 : 180);
  expect((await expectDrive(journey.points, journey.km, 0)).dropped).toEqual({});
});

test('a drive across the antimeridian is as long as any other', async () => {
  const { points, km } = errand({ lat: -16.8, lon: 179.9 });
  await expectDrive(points, km, 3);
});

test('two trucks under one id earn a warning', async () => {
  const { report } = await read(csv([...errand().points, ...errand({ lat: 62 }).points]));
  expect(report.warnings).toEqual([expect.stringContaining('no other truck shares its id')]);
});
