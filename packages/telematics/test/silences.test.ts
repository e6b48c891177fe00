import { describe, expect, test } from 'vitest';
import { csv, instrumented, read, tracksOf } from './files.js';
import { Journey } from './journey.js';

const DAY = 1440;
const FRIDAY = '2024-02-16T12:00:00Z';
const trackOf = async ({ points }: Journey) => (await tracksOf(csv(points)))[0];
const minutesOf = (stop) => (stop.leavesAt - stop.arrivesAt) / 60;

describe('a tracker that sleeps', () => {
  test.each([0.3, 2, 8, 18])('and wakes %d km down the road has rested where it fell silent', async (km) => {
    const journey = new Journey().drive(30).silence(660, km).drive(30);
    const track = await trackOf(journey);
    expect(track.stops).toMatchObject([{ firstFix: 30, lastFix: 30 }]);
    expect(minutesOf(track.stops[0])).toBeCloseTo(660 - 1.2 * km, 0);
    expect(track.km).toBeCloseTo(journey.km, 1);
  });

  test('lengthens the stop that was seen to begin, or to end, however far away the other end is', async () => {
    for (const journey of [
      new Journey().drive(30).park(15).silence(660, 50).drive(30),
      new Journey().drive(30).silence(660, 50).park(15).drive(30),
    ]) {
      expect((await trackOf(journey)).stops.map(minutesOf)).toEqual([expect.closeTo(615, -1)]);
    }
  });

  test('rests at the end of the silence if only there does it report standing', async () => {
    const { points } = new Journey().drive(30).silence(660, 3).park(1).drive(30);
    const [track] = await tracksOf(instrumented(points, { speed: (_, n) => (n === 31 || n === 32 ? 0 : 72) }));
    expect(track.stops).toMatchObject([{ firstFix: 31 }]);
  });

  test('far from any stop keeps its rest in the gap, at no place', async () => {
    const track = await trackOf(new Journey().drive(30).silence(720, 100).drive(30));
    expect(track).toMatchObject({ stops: [], gaps: [{ restSeconds: expect.closeTo(36_000, -3) }] });
  });

  test('has no stop in a silence that slow traffic fills', async () => {
    expect((await trackOf(new Journey().drive(30).silence(25, 4).drive(30))).stops).toEqual([]);
  });

  test('through a round trip has driven what its odometer says, and has not rested', async () => {
    const { points } = new Journey().drive(30).park(20).silence(300).park(20).drive(30);
    const [track] = await tracksOf(instrumented(points, { odometer: (p, n) => 9000 + p.km + (n > 50 ? 200 : 0) }));
    expect(track.km).toBeCloseTo(272, 0);
    expect(track.stops.map(minutesOf)).toEqual([20, 20]);
  });
});

describe('a break', () => {
  const around = (days: number, km: number, start?: string) =>
    new Journey({ start })
      .drive(50)
      .park(20)
      .silence(days * DAY, km, 0)
      .park(20)
      .drive(50);

  test.each([
    [42, 330],
    [10, 8],
    [5, 200],
    [60, 0],
  ])('of %i days that ends %i km away is no drive, no gap and no stay', async (days, km) => {
    const { tracks, report } = await read(csv(around(days, km).points));
    expect(tracks[0]).toMatchObject({ km: expect.closeTo(120, 0), gaps: [], breaks: [{ toFix: 71 }] });
    expect(tracks[0].stops.map(minutesOf)).toEqual([20, 20]);
    expect(report.warnings).toEqual([expect.stringContaining('break in its log from 2024-02-15')]);
  });

  test.each([
    ['a weekend that ends in another town', 2.7, 80],
    ['Easter', 4.7, 3],
    ["three weeks' holiday", 23, 0.5],
  ])('is not %s', async (_, days, km) => {
    const track = await trackOf(around(days, km, FRIDAY));
    expect(track.breaks).toBeUndefined();
    expect(track.km).toBeCloseTo(120 + km, 0);
  });

  test('is told from a long stay by the odometer', async () => {
    const breaksWith = async (days: number, unseenKm: number) => {
      const odometer = (p, n) => 9000 + p.km + (n > 70 ? unseenKm : 0);
      const [{ breaks = [], odometerKm }] = await tracksOf(instrumented(around(days, 0).points, { odometer }));
      return [breaks.length, Math.round(odometerKm)];
    };
    expect(await breaksWith(40, 0)).toEqual([0, 120]);
    expect(await breaksWith(12, 3000)).toEqual([1, 120]);
  });

  test('is not a few missing days in a log with a fix a day', async () => {
    const journey = new Journey();
    for (const days of [1, 1, 1, 1, 4, 1, 1]) journey.silence(days * DAY, 100, journey.points.length % 2 ? 0 : 180);
    expect((await trackOf(journey)).km).toBeCloseTo(700, 0);
  });

  test("is not a logbook's long trip", async () => {
    const [track] = await tracksOf(
      'start,end,start lat,start lon,end lat,end lon,km\n2024-02-12T06:00Z,2024-02-17T18:00Z,57.7,13.4,40.4,-3.7,2900',
    );
    expect([track.km, track.breaks]).toEqual([2900, undefined]);
  });
});
