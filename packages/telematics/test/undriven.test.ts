import { describe, expect, test } from 'vitest';
import { csv, instrumented, read, table, tracksOf } from './files.js';
import { errand, iso, Journey, type Point } from './journey.js';

const ignition = (p: Point) => (p.moving && !p.isCarried ? 'on' : 'off');
const speed = (p: Point) => (p.moving && !p.isCarried ? 72 : 0);
const odometer = (p: Point) => (250_000 + p.km).toFixed(1);
const trackOf = async (points: Point[], columns = {}) => (await tracksOf(instrumented(points, columns)))[0];

/** 24 km to a terminal, a wait, the crossing, a wait, and 24 km on. */
const via = (lat: number, lon: number, heading: number, cross: (journey: Journey) => Journey) =>
  cross(
    new Journey({ lat, lon })
      .drive(10, 72, heading + 180)
      .park(3)
      .drive(10, 72, heading)
      .park(30),
  )
    .park(15)
    .drive(20, 72, heading);
const trelleborg = (cross) => via(55.37, 13.15, 207, cross);

describe('a crossing', () => {
  const ferry = trelleborg((journey) => journey.ride(270, 33, 207));
  const train = via(57.7, 13.4, 30, (journey) => journey.ride(120, 85, 30));

  test.each([
    ['a ferry, by the map alone', ferry, {}],
    [
      'a ferry, by a tracker that measures its own speed and km',
      ferry,
      { ignition, odometer: (p, n) => 900 + p.km + 0.55 * Math.max(0, Math.min(270, n - 53)) },
    ],
    ['a ferry below deck, with no fixes', trelleborg((journey) => journey.ride(270, 33, 207, true)), {}],
    ['Rødby to Puttgarden', via(54.655, 11.35, 205, (journey) => journey.ride(45, 25, 205)), {}],
    ['the Channel Tunnel', via(50.925, 1.81, 292, (journey) => journey.ride(35, 87, 292, true)), {}],
    ['a train, by the odometer', train, { odometer }],
    ['a train, by ignition and speed', train, { ignition, speed }],
    ['a lake ferry, by the ignition', via(58.3, 13.0, 0, (journey) => journey.ride(60, 20, 0)), { ignition }],
  ])('is not driven: %s', async (_, { points }, columns) => {
    const { tracks, report } = await read(instrumented(points, columns));
    const aboard = points.filter((p) => p.isCarried);
    expect(tracks[0].km).toBeCloseTo(48, 0);
    expect(tracks[0].crossings).toMatchObject([{ endsAt: aboard.at(-1).seconds }]);
    expect([tracks[0].stops.length, tracks[0].gaps]).toEqual([2, []]);
    expect(report.warnings.at(-1)).toContain('by ferry or train');
  });

  test('by train that only the ignition shows counts as driven, with a warning', async () => {
    const { report } = await read(instrumented(train.points, { ignition }));
    expect(report.warnings).toEqual([expect.stringContaining('moved 170 km with its ignition off')]);
  });

  const trips = () => new Journey().drive(30).park(20).drive(60).park(20).drive(30);
  const isMiddle = (n: number) => n > 50 && n <= 130;
  test.each([
    ['the Øresund bridge in a queue', new Journey({ lat: 55.565, lon: 12.92 }).drive(40, 28, 295), {}],
    ['the Great Belt in a silence', new Journey({ lat: 55.35, lon: 11.13 }).silence(30, 22, 255).drive(9, 72, 270), {}],
    ['the Afsluitdijk in a storm', new Journey({ lat: 52.93, lon: 5.03 }).drive(45, 40, 52), {}],
    ['a slow road along the shore', new Journey({ lat: 55.7, lon: 8.16 }).drive(90, 35, 358), {}],
    ['a silent drive round a bay', new Journey({ lat: 56.45, lon: 12.68 }).silence(60, 24, 15).drive(9), {}],
    ['a trip with the ignition stuck off', trips(), { ignition: (p, n) => (isMiddle(n) ? 'off' : ignition(p)) }],
    ['a trip that the odometer counts late', trips(), { odometer: (p, n) => (isMiddle(n) ? 250_036 : odometer(p)) }],
    ['an odometer that froze for good', trips(), { odometer: (p, n) => (n > 50 ? 250_036 : odometer(p)) }],
    ['an odometer that never moved', trips(), { odometer: () => 5, speed: () => 0, ignition: () => 'off' }],
  ])('is not %s', async (_, { points, km }, columns) => {
    const track = await trackOf(points, columns);
    expect(track.crossings).toBeUndefined();
    expect(track.km).toBeCloseTo(km, 0);
  });
});

describe('false fixes while parked', () => {
  const { points, km } = new Journey({ every: 120 }).drive(30).park(300).drive(30);
  const isWild = (n: number) => n > 25 && n < 150 && n % 12 < 3;
  const bouncing = points.map((p, n) => (isWild(n) ? { ...p, lat: p.lat + 0.013 } : p));

  test.each([
    ['accuracy', { accuracy: (_, n) => (isWild(n) ? 1800 : 8) }],
    ['HDOP', { hdop: (_, n) => (isWild(n) ? 50 : 0.9) }],
    ['satellites', { sats: (_, n) => (isWild(n) ? 0 : 9) }],
    ['ignition', { ignition }],
    ['speed', { speed }],
    ['odometer', { odometer }],
  ])('are known by the %s', async (_, columns) => {
    const track = await trackOf(bouncing, columns);
    expect([track.km, track.stops.length]).toEqual([expect.closeTo(km, 1), 1]);
  });

  test.each([
    ['between two silences', 40],
    ['a few km off', 3],
  ])('%s are denied by the odometer, and a true errand is not', async (_, awayKm) => {
    const journey = new Journey().drive(30).silence(90, awayKm, 90).park(20).silence(90, awayKm, 270).drive(30);
    const still = (p, n) => 5000 + p.km - (n > 30 ? awayKm : 0) - (n > 51 ? awayKm : 0);
    expect((await trackOf(journey.points, { odometer: still })).km).toBeCloseTo(72, -0.3);
    expect((await trackOf(journey.points, { odometer })).km).toBeCloseTo(journey.km, 0);
  });

  test('errands in a sparse log outlast an odometer that freezes, and an engine that is never caught running', async () => {
    const journey = new Journey().silence(60, 40, 0);
    for (let errand = 0; errand < 6; errand++) journey.silence(60).silence(60, 30, errand % 2 === 0 ? 90 : 270);
    const columns = { odometer: (p) => 5000 + Math.min(p.km, 40), ignition: (_, n) => (n === 0 ? 'on' : 'off') };
    expect((await trackOf(journey.points, columns)).km).toBeCloseTo(220, 0);
  });

  test('a tracker that counts no satellites at all is believed', async () => {
    expect(await trackOf(points, { sats: () => 0 })).toEqual(await trackOf(points));
  });

  test('a receiver that sleeps while the engine is off loses no short stop', async () => {
    const call = new Journey({ every: 120 }).drive(30).park(12).drive(30).points;
    const { stops } = await trackOf(call, { ignition, sats: (p) => (p.moving ? 9 : 0) });
    expect(stops.map((stop) => stop.leavesAt - stop.arrivesAt)).toEqual([720]);
  });
});

test.each([
  ['its satellites', { sats: (_, n) => (n > 30 && n < 50 ? 0 : 9) }],
  ['the odometer', { odometer }],
  ['the leap that follows', {}],
])('a receiver that froze in a tunnel makes no stop, as told by %s', async (_, columns) => {
  const { points, km } = new Journey().drive(80);
  const frozen = points.map((p, n) => (n > 30 && n < 50 ? { ...p, lat: points[30].lat, lon: points[30].lon } : p));
  expect(await trackOf(frozen, columns)).toMatchObject({ km: expect.closeTo(km, 1), stops: [] });
});

describe('dates that are years off', () => {
  const { points, km } = errand();
  const shifted = (days: number, isOff: (n: number) => boolean) =>
    read(csv(points.map((p, n) => (isOff(n) ? { ...p, seconds: p.seconds + days * 86_400 } : p))));

  test.each([
    ['early, in bursts', -7168, (n) => n % 20 < 4],
    ['early, for most of the log', -7168, (n) => n > 30],
    ['late', 7168, (n) => n > 100],
  ])('by a GPS rollover are corrected: %s', async (_, days, isOff) => {
    const { tracks, report } = await shifted(days, isOff);
    expect(tracks).toEqual(await tracksOf(csv(points)));
    expect(report.warnings).toEqual([expect.stringContaining('rollover')]);
  });

  test.each([-366, 3000])('by %i days are left out where they are few', async (days) => {
    const { tracks, report } = await shifted(days, (n) => n % 20 === 5 || n % 20 === 6);
    expect([tracks[0].km, tracks[0].stops.length, report.dropped]).toEqual([
      expect.closeTo(km, 1),
      3,
      { strayTime: 16 },
    ]);
  });

  test('are kept apart by a break, and questioned, where they are many', async () => {
    const { tracks, report } = await shifted(-3650, (n) => n > 75);
    expect(tracks[0]).toMatchObject({ km: expect.closeTo(km, 1), breaks: [{}] });
    expect(report.warnings[0]).toContain('check its dates');
  });

  test('in all of one truck are questioned', async () => {
    const trucks = [errand(), errand({ truck: 'B2' }), errand({ truck: 'C3', start: '2004-07-01T06:00:00Z' })];
    const { report } = await read(csv(trucks.flatMap((it) => it.points)));
    expect(report.warnings).toEqual([expect.stringMatching(/^Truck C3 was logged from 2004/)]);
  });
});

describe("the odometer's km", () => {
  const { points, km } = errand();

  test.each([
    ['Odometer', (count) => count.toFixed(0)],
    ['odometer', (count) => (count * 1000).toFixed(0)],
    ['odometer', (count) => (count * 10).toFixed(0)],
    ['Mileage', (count) => (count / 1.609344).toFixed(1)],
    ['Odometer (mi)', (count) => (count / 1.609344).toFixed(1)],
    ['obdOdometerMeters', (count) => (count * 1000).toFixed(0)],
    ['Mätarställning', (count) => `"${count.toLocaleString('sv')} km"`],
    ['Kilometerstand', (count) => Math.round(count).toLocaleString('de')],
  ])('are read under %s (%#)', async (header, write) => {
    const track = await trackOf(points, { [header]: (p) => write(250_000 + 1.04 * p.km) });
    expect(Math.abs(track.odometerKm - 1.04 * km)).toBeLessThan(1);
    expect(track.km).toBeCloseTo(km, 1);
  });

  test('bridge a reset, a wild reading and blanks', async () => {
    const reading = (p, n) => (n % 7 === 3 ? '' : n === 40 ? 9e6 : n > 100 ? p.km : 5000 + p.km);
    expect((await trackOf(points, { odometer: reading })).odometerKm).toBeCloseTo(km, 0);
  });

  test('earn a warning where the positions say otherwise', async () => {
    const { report } = await read(instrumented(points, { odometer: (p) => 5000 + p.km / 1.21 }));
    expect(report.warnings).toEqual([expect.stringContaining('108 km by its positions, which count, but 89 km')]);
  });

  test('are not shown for a part of the log', async () => {
    const text = table(
      'time,lat,lon,odometer',
      points,
      (p, n) => `${iso(p.seconds)},${p.lat},${p.lon},${n < 70 ? odometer(p) : ''}`,
    );
    expect((await tracksOf(text))[0].odometerKm).toBeUndefined();
  });
});
