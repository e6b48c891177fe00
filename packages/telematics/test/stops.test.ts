import { distanceKm, seededRandom } from '@haulwatt/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csv, file, read, table, tracksOf } from './files.js';
import { at, errand, iso, Journey } from './journey.js';

const trackOf = async ({ points }: Pick<Journey, 'points'>) => (await tracksOf(csv(points)))[0];

test('a stop takes ten minutes', async () => {
  const { stops } = await trackOf(new Journey().drive(5).park(9).drive(5).park(10).drive(5));
  expect(stops.map((stop) => [iso(stop.arrivesAt), iso(stop.leavesAt)])).toEqual([
    ['2024-02-15T06:19:00Z', '2024-02-15T06:29:00Z'],
  ]);
});

test('silence that ends where it began is a stop, and elsewhere a gap, even after the first fix', async () => {
  const track = await trackOf(new Journey().silence(120, 100).drive(10).silence(600).drive(10));
  expect(track.stops).toMatchObject([{ firstFix: 11, lastFix: 12 }]);
  expect(track.gaps).toEqual([
    {
      toFix: 1,
      startsAt: at('2024-02-15T06:00:00Z'),
      endsAt: at('2024-02-15T08:00:00Z'),
      km: expect.closeTo(100, -0.5),
    },
  ]);
});

test('a truck with most of its km in gaps is reported', async () => {
  const { report } = await read(csv(new Journey().drive(20).silence(120, 76, 0).points));
  expect(report.warnings).toEqual([expect.stringMatching(/^Truck A1 has 76 of its 100 km in 1 gap/)]);
});

test('drift while parked is no distance, wild fixes included', async () => {
  const random = seededRandom(1);
  const points = new Journey({ every: 30 }).park(600).points.map((p, index) => ({
    ...p,
    lat: p.lat + (random() - 0.5) * 0.0006 + (index % 100 > 97 ? 0.004 : 0),
    lon: p.lon + (random() - 0.5) * 0.001,
  }));
  expect(await trackOf({ points })).toMatchObject({ km: 0, stops: [{ firstFix: 0, lastFix: 1200 }] });
});

test('the last metres before a stop count as driven', async () => {
  const journey = new Journey({ every: 2 });
  for (let call = 0; call < 10; call++) journey.drive(6, 30, call * 50).park(12);
  const track = await trackOf(journey);
  expect(track.stops).toHaveLength(10);
  expect(track.km / journey.km).toBeGreaterThan(0.985);
});

test('ignition events in a file of their own sharpen a stop', async () => {
  const { points } = new Journey({ every: 300 }).drive(20).park(30).drive(20);
  const events = 'vehicle,time,event\nA1,2024-02-15T06:17:30Z,Ignition off\nA1,2024-02-15T06:52:10Z,IGNITION_ON\n';
  const { tracks, report } = await read([file(events, 'events.csv'), file(csv(points))]);
  expect(tracks[0].stops).toMatchObject([
    { arrivesAt: at('2024-02-15T06:17:30Z'), leavesAt: at('2024-02-15T06:52:10Z') },
  ]);
  expect(report.dropped).toEqual({ ignitionOnly: 2 });
});

test.each([
  ['stuck at off', () => 'off', []],
  ['coded as A and B', (moving: boolean) => (moving ? 'A' : 'B'), [expect.stringContaining('unknown code "B"')]],
])('ignition that is %s changes nothing', async (_, code, warnings) => {
  const { points } = errand();
  const { tracks, report } = await read(
    table('vehicle,time,lat,lon,ignition', points, (p) => `A1,${iso(p.seconds)},${p.lat},${p.lon},${code(p.moving)}`),
  );
  expect(tracks).toEqual([await trackOf({ points })]);
  expect(report.warnings).toEqual(warnings);
});

test('every stop is long and small enough, and the km add up', async () => {
  const leg = fc.record({
    minutes: fc.integer({ min: 1, max: 25 }),
    kmh: fc.constantFrom(0, 0, 1, 5, 30, 80),
    heading: fc.integer({ min: 0, max: 359 }),
    isSilent: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.constantFrom(10, 60),
    fc.array(leg, { minLength: 1, maxLength: 12 }),
    async (every, legs) => {
      const journey = new Journey({ every });
      for (const { minutes, kmh, heading, isSilent } of legs) {
        if (isSilent) journey.silence(minutes, (kmh * minutes) / 60, heading);
        else journey.drive(minutes, kmh, heading);
      }
      const { fixes, stops, stepKm, km } = await trackOf(journey);
      expect(stepKm.reduce((a, b) => a + b)).toBeCloseTo(km, 6);
      expect(km).toBeLessThanOrEqual(journey.km + 0.001);
      for (const [index, stop] of stops.entries()) {
        expect(stop.leavesAt - stop.arrivesAt).toBeGreaterThanOrEqual(600);
        expect(stop.firstFix).toBeGreaterThan(stops[index - 1]?.lastFix ?? -1);
        for (let fix = stop.firstFix; fix <= stop.lastFix; fix++) {
          const offKm = distanceKm(
            stop.lat,
            stop.lon,
            fixes.latMicrodegrees[fix] / 1e6,
            fixes.lonMicrodegrees[fix] / 1e6,
          );
          expect(offKm).toBeLessThan(0.201);
          if (fix > stop.firstFix) expect(stepKm[fix]).toBe(0);
        }
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
