import { seededRandom } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { csv, instrumented, read, tracksOf } from './files.js';
import { Journey, type Point } from './journey.js';

type Columns = Parameters<typeof instrumented>[1];

const odometer = (p: Point) => Math.floor(5000 + p.km);
const ignition = (p: Point) => (p.moving ? 'on' : 'off');
const figuresOf = async (points: Point[], columns: Columns = {}) =>
  (await tracksOf(instrumented(points, columns))).map(({ km, stops }) => [Number(km.toFixed(1)), stops.length]);

/** Three errands of 5 km each way, so that the truck never leaves the reach of one mobile mast. */
function townRounds(options: ConstructorParameters<typeof Journey>[0] = {}) {
  const journey = new Journey({ every: 120, ...options }).park(30);
  for (const heading of [0, 100, 220]) {
    journey
      .drive(10, 30, heading)
      .park(40)
      .drive(10, 30, heading + 180)
      .park(60);
  }
  return journey;
}

describe.each<[string, unknown, unknown]>([
  ['satellites', 9, 0],
  ['satellites', 9, -1],
  ['satellites', 9, 255],
  ['hdop', 0.9, 99],
  ['hdop', 0.9, 0],
  ['accuracy', 8, 255],
  ['accuracy', 8, 65_535],
  ['valid', true, false],
])('a column of %s that should read %s but reads %s', (header, good, bad) => {
  const { points } = townRounds();

  test.each<[string, (point: Point, row: number) => boolean]>([
    ['throughout', () => true],
    ['but for two rows', (_, row) => row !== 0 && row !== 100],
    ['but for every twelfth row', (_, row) => row % 12 !== 0],
    ['from the first errand on', (_, row) => row > 50],
    ['for the middle errand', (_, row) => row > 70 && row < 115],
    ['while driving', (p) => p.moving],
    ['while parked', (p) => !p.moving],
  ])('%s costs no driving and no stop', async (_, isBad) => {
    const column = { [header]: (p: Point, row: number) => (isBad(p, row) ? bad : good) };
    expect(await figuresOf(points, column)).toEqual([[30, 7]]);
  });

  test('for one truck of two costs neither anything', async () => {
    const both = [...points, ...townRounds({ truck: 'B2', lat: 58 }).points];
    const column = { [header]: (p: Point, row: number) => (p.truck === 'A1' && row > 0 ? bad : good) };
    expect(await figuresOf(both, column)).toEqual(await figuresOf(both));
  });

  test('in a log with a fix every half hour costs no driving', async () => {
    const sparse = new Journey({ every: 1800 });
    for (let leg = 0; leg < 12; leg++) sparse.drive(30, 16, leg * 170).park(60);
    const column = { [header]: (_: Point, row: number) => (row === 3 ? good : bad) };
    expect(await figuresOf(sparse.points, column)).toEqual(await figuresOf(sparse.points));
  });
});

test.each([1, 2, 3])('coarse fixes that scatter round a parked truck all day add no km (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const { points } = new Journey({ every: 120 }).park(600).drive(20, 30).park(600);
  const isCoarse = (p: Point, row: number) => !p.moving && row % 300 > 0;
  const scattered = points.map((p, row) =>
    isCoarse(p, row) ? { ...p, lat: p.lat + 0.03 * (random() - 0.5), lon: p.lon + 0.05 * (random() - 0.5) } : p,
  );
  const [[km]] = await figuresOf(scattered, { accuracy: (p, row) => (isCoarse(p, row) ? 1500 : 8) });
  expect(km).toBeCloseTo(10, 0);
});

test('fixes that are flagged at random stay if they fit the road, and go if they are off it', async () => {
  const random = seededRandom(1);
  const winding = new Journey({ every: 120 });
  for (let turn = 0; turn < 150; turn++) winding.drive(2, 30, 140 * random());
  const isFlagged = winding.points.map((_, row) => row % 150 > 0 && random() < 0.5);
  const sats = { sats: (_: Point, row: number) => (isFlagged[row] ? 0 : 9) };
  expect(await figuresOf(winding.points, sats)).toEqual([[150, 0]]);

  const straight = new Journey({ every: 120 }).drive(300, 72, 0).points;
  const beside = straight.map((p, row) => (row % 3 === 1 ? { ...p, lon: p.lon + 0.02 } : p));
  expect(await figuresOf(beside, { sats: (_, row) => (row % 3 === 1 ? 0 : 9) })).toEqual([[360, 0]]);
});

describe('fixes marked invalid', () => {
  const { points } = townRounds();

  test.each([
    ['GPS valid', 1, 0],
    ['gps_status', 'A', 'V'],
    ['status', 'A', 'V'],
    ['Fix status', '3D', 'No fix'],
    ['fix_quality', 1, 0],
    ['positionValid', 'yes', 'no'],
    ['is_invalid', false, true],
    ['Gültig', 'ja', 'nein'],
  ])('under %s go if they are elsewhere, and stay if the receiver only slept', async (header, valid, invalid) => {
    const isLost = (row: number) => row > 60 && row < 64;
    const lost = points.map((p, row) => (isLost(row) ? { ...p, lat: p.lat + 0.01 } : p));
    const flag = (_: Point, row: number) => (isLost(row) || row < 15 || row > 166 ? invalid : valid);
    const { tracks, report } = await read(instrumented(lost, { [header]: flag }));
    expect([tracks[0].km, tracks[0].stops.length]).toEqual([expect.closeTo(30, 1), 7]);
    expect(report.dropped).toEqual({ markedInvalid: 3 });
  });

  test('keep a short stop, and the first stop although the receiver wakes down the road', async () => {
    const call = new Journey({ every: 120 }).park(30).drive(20, 60).park(12).drive(20, 60).points;
    expect(await figuresOf(call, { valid: (p) => p.moving })).toEqual([[40, 2]]);
  });

  test('make no stop of a tunnel', async () => {
    const drive = new Journey().drive(80).points;
    const isInside = (row: number) => row > 30 && row < 50;
    const frozen = drive.map((p, row) => (isInside(row) ? { ...drive[30], seconds: p.seconds } : p));
    expect(await figuresOf(frozen, { valid: (_, row) => !isInside(row) })).toEqual([[96, 0]]);
  });

  test('do not take a valid fix of the same second with them', async () => {
    const twins = points.flatMap((p) => [p, { ...p, lat: 22.5, lon: 114 }]);
    expect(await figuresOf(twins, { valid: (p) => p.lat > 50 })).toEqual([[30, 7]]);
  });

  test('go if they are scattered, or follow the truck at a distance', async () => {
    const random = seededRandom(1);
    const { points: day, km } = new Journey({ every: 120 }).drive(120).park(600).drive(120);
    const isInvalid = (row: number) => (row > 10 && row < 50) || (row > 70 && row < 350);
    const falseLat = (p: Point) => (p.moving ? p.lat + 0.5 : 55 + 6 * random());
    const lost = day.map((p, row) => (isInvalid(row) ? { ...p, lat: falseLat(p) } : p));
    const { tracks, report } = await read(instrumented(lost, { valid: (_, row) => !isInvalid(row) }));
    expect([tracks[0].km, report.dropped]).toEqual([expect.closeTo(km, 0), { markedInvalid: 318 }]);
  });

  test('in every row of a truck that drives are believed, and the user is told', async () => {
    const { report } = await read(instrumented(points, { valid: () => 0 }));
    expect(report.warnings).toEqual([expect.stringContaining('has every fix marked as invalid')]);
  });

  test('with a clock that was never set do not stretch the log', async () => {
    const cold = points.slice(0, 15).map((p) => ({ ...p, seconds: p.seconds - 200 * 86_400 }));
    const [track] = await tracksOf(instrumented([...cold, ...points], { valid: (_, row) => row >= cold.length }));
    expect(track.fixes.seconds[0]).toBe(points[0].seconds);
  });

  test('make no truck of a receiver that never had a fix', async () => {
    const dead = new Journey({ truck: 'B2', lat: 59 }).park(60).points;
    const { tracks, report } = await read(instrumented([...points, ...dead], { valid: (p) => p.truck === 'A1' }));
    expect(tracks.map(({ truckId }) => truckId)).toEqual(['A1']);
    expect(report.warnings).toEqual([expect.stringContaining('B2 has no positions')]);
  });
});

describe('an ignition that reads off on the road', () => {
  const speed = (p: Point, row: number) => (p.moving && row % 3 > 0 ? 30 : 0);
  const { points } = townRounds();

  test.each<[string, Columns]>([
    ['is never connected', { ignition: () => 'off', speed }],
    ['comes on only in the yard', { ignition: (_, row) => (row % 60 === 3 ? 'on' : 'off') }],
    ['is wired the wrong way round', { ignition: (p) => (p.moving ? 'off' : 'on') }],
    ['fails along with the speed', { ignition: (_, row) => (row === 3 ? 1 : 0), speed: (_, row) => Number(row === 3) }],
    ['works for the first errand only', { ignition: (p, row) => (row < 70 ? ignition(p) : 'off'), speed }],
    ['fails for one drive', { ignition: (p, row) => (row > 70 && row < 90 ? 'off' : ignition(p)), speed }],
    ['flickers', { ignition: (_, row) => (row % 15 === 0 ? 'on' : 'off') }],
  ])('makes no ferry and no false fix if it %s', async (_, columns) => {
    expect(await figuresOf(points, columns)).toEqual([[30, 7]]);
  });

  test('does not deny short errands if it misses the long drives too', async () => {
    const journey = new Journey({ every: 120 }).park(30).drive(30).drive(30, 72, 150).park(30);
    journey.drive(4, 30, 0).park(20).drive(4, 30, 180).park(30);
    const [[km]] = await figuresOf(journey.points, { ignition: (_, row) => (row === 2 ? 'on' : 'off') });
    expect(km).toBeCloseTo(76, 0);
  });
});

describe('a run of shifted positions', () => {
  const shifted = (points: Point[], from: number, to: number, degrees = 0.35) =>
    points.map((p, row) => (row >= from && row < to ? { ...p, lon: p.lon + degrees } : p));
  const withSilence = new Journey().drive(90, 30, 0).silence(120).drive(90, 30, 0).points;
  const parkedAtEnds = new Journey().park(30).drive(120, 30, 0).park(30).points;

  describe.each<[string, Columns]>([
    ['with an odometer', { odometer }],
    ['without one', {}],
  ])('%s', (_, columns) => {
    test.each([
      ['before a silence', 60, 91, 90],
      ['after a silence', 91, 120, 90],
      ['in the middle of a drive', 20, 70, 90],
      // Nothing tells where the truck was before its first true fix, or after its last.
      ['at the start of the log', 0, 30, 75],
      ['at the end of the log', 152, 182, 75],
    ])('is dropped %s', async (_, from, to, km) => {
      const { tracks, report } = await read(instrumented(shifted(withSilence, from, to), columns));
      expect([tracks[0].km, tracks[0].crossings]).toEqual([expect.closeTo(km, 1), undefined]);
      expect(report.dropped).toEqual({ falseFix: to - from });
    });

    test('is dropped twice, and the true fixes between the two stay', async () => {
      const { report } = await read(instrumented(shifted(shifted(withSilence, 10, 35), 65, 91), columns));
      expect(report.dropped).toEqual({ falseFix: 51 });
    });
  });

  test.each([
    [0, 25],
    [156, 181],
  ])('is dropped from row %i to %i of a parked truck, by its odometer', async (from, to) => {
    const [[km]] = await figuresOf(shifted(parkedAtEnds, from, to), { odometer });
    expect(km).toBe(60);
  });

  test.each([
    [300, 0.12],
    [900, 0.35],
  ])('is dropped by the odometer where a fix every %i s leaves time to drive there', async (every, degrees) => {
    const { points, km } = new Journey({ every }).drive(300, 30, 0).silence(120).drive(300, 30, 0);
    const last = 18_000 / every;
    const [[found]] = await figuresOf(shifted(points, last - 8, last + 1, degrees), { odometer });
    expect(found).toBeCloseTo(km, 0);
  });

  test.each([false, true])('is not a return trip by shuttle train (receiver frozen: %s)', async (isFrozen) => {
    const journey = new Journey().drive(90);
    for (const heading of [90, 270]) {
      journey.park(20);
      if (isFrozen) journey.park(17).ride(1, 1200, heading, true);
      else journey.ride(18, 67, heading, true);
      journey.drive(20, 60, 0).drive(20, 60, 180);
    }
    const { points, km } = journey.drive(90);
    const [[found]] = await figuresOf(points, { odometer });
    expect(found).toBeGreaterThan(km - 12);
  });

  test('is not the round that follows a frozen receiver, though the truck returns to its depot unseen', async () => {
    const journey = new Journey().drive(200).park(30).drive(12, 40, 90).drive(20, 40, 0).park(12).drive(20, 40, 180);
    const { points, km } = journey.silence(60, 8, 270).drive(200);
    const frozen = points.map((p, row) => (row > 230 && row < 242 ? { ...points[230], seconds: p.seconds } : p));
    expect((await tracksOf(csv(frozen)))[0].km).toBeCloseTo(km, 0);
  });
});
