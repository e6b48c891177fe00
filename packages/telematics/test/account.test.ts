import { distanceKm, seededRandom } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  buildTrack,
  type CleaningRule,
  fromDayBlocks,
  parseRuleNames,
  RULE_NAMES,
  readLogs,
  toDayBlocks,
} from '../src/index.js';
import { csv, file, instrumented, read } from './files.js';
import { errand, iso, Journey, type Point, shuffled } from './journey.js';

const odometer = (p: Point) => (5000 + p.km).toFixed(1);
const lineKm = (points: Point[]) =>
  points.slice(1).reduce((sum, p, row) => sum + distanceKm(points[row].lat, points[row].lon, p.lat, p.lon), 0);

/** A log with some of every fault, in time order. */
function faultyLog(seed: number) {
  const random = seededRandom(seed);
  const journey = new Journey({ every: [30, 60, 120][seed % 3] }).park(30);
  for (let leg = 0; leg < 6; leg++) {
    journey.drive(20 + 40 * random(), 30 + 50 * random(), 360 * random()).park(60 * random());
    if (random() < 0.2) journey.ride(60, 30, 90).park(20);
    if (random() < 0.2) journey.silence(5 * 24 * 60, 40);
    if (random() < 0.2) journey.silence(120, 5).km += 40;
  }
  const rows = journey.points.map((p) => {
    const [fault, isOff] = [random(), random() < 0.06];
    const offDegrees = isOff ? [0.02, 0.3, 4][Math.floor(3 * random())] : 0.0003 * random();
    const seconds = p.seconds - (random() < 0.005 ? 500 * 86_400 : 0);
    return { ...p, seconds, lat: Number((p.lat + offDegrees).toFixed(6)), fault: isOff ? fault : 1 };
  });
  return rows.sort((a, b) => a.seconds - b.seconds);
}

test('the steps lead from the km through the raw rows to the result, whichever rules are off', async () => {
  const seen = new Set<string>();
  const columns = { odometer, valid: (p) => p.fault > 0.3, sats: (p) => (p.fault < 0.6 ? 0 : 9) };
  const property = fc.asyncProperty(fc.nat(), fc.subarray(RULE_NAMES, { maxLength: 4 }), async (seed, skipRules) => {
    const rows = faultyLog(seed);
    const text = instrumented(shuffled([...rows, ...rows.slice(40, 90)], seed), columns);
    const { tracks, accounts } = await read(text, { skipRules });
    let km = accounts[0].rawKm;
    expect(km / lineKm(rows)).toBeCloseTo(1, 5);
    for (const { rule, kmBefore, kmAfter } of accounts[0].steps) {
      expect(kmBefore).toBe(km);
      expect(skipRules).not.toContain(rule);
      seen.add(rule);
      km = kmAfter;
    }
    expect(km).toBe(tracks[0].km);
    const uncleaned = await read(text, { skipRules: RULE_NAMES });
    expect(uncleaned.tracks[0].km / lineKm(rows)).toBeCloseTo(1, 5);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
  expect([...seen].sort()).toEqual(RULE_NAMES.filter((rule) => !rule.endsWith('trips')).sort());
});

test('fixes that share a minute add no raw km, whatever their order', async () => {
  const { points, km } = errand({ every: 15 });
  const cut = points.map((p) => ({ ...p, seconds: p.seconds - (p.seconds % 60) }));
  const wild = { ...points[200], lat: 60, seconds: points[200].seconds - 30 };
  const [account] = (await read(csv(shuffled([...cut, wild], 1)))).accounts;
  expect(account.rawKm).toBeCloseTo(km - 0.3 + lineKm([points[199], wild, points[200]]), 0);
});

describe('a rule that changes the km by over 10% warns, and can be turned off', () => {
  const { points } = errand();
  const away = (p: Point, row: number) => (row === 75 ? { ...p, lat: p.lat + 0.2 } : p);
  const sparse = new Journey({ every: 1800 }).drive(60).park(150).drive(60).points;
  const hop = sparse.map((p, row) => (row === 4 ? { ...p, lat: p.lat + 0.2 } : p));
  const unseen = new Journey().drive(30).silence(120).drive(30).points;
  const jittery = new Journey().drive(10).park(300).points;
  const logbook = (...trips: [hour: number, fromLat: number, toLat: number, km: number][]) =>
    [
      'vehicle,start time,end time,start lat,start lon,end lat,end lon,km',
      ...trips.map(([hour, fromLat, toLat, km]) => {
        const [from, to] = [hour, hour + 2].map((it) => iso(points[0].seconds + 3600 * it));
        return `A1,${from},${to},${fromLat},14,${toLat},14,${km}`;
      }),
    ].join('\n');

  test.each<[CleaningRule, number, number, string]>([
    ['invalid-fixes', 188, 144, instrumented(hop, { valid: (_, row) => row !== 4 })],
    ['coarse-fixes', 188, 144, instrumented(hop, { hdop: (_, row) => (row === 4 ? 50 : 1) })],
    ['sensor-check', 188, 144, instrumented(hop, { odometer })],
    ['false-fixes', 152, 108, csv(points.map(away))],
    ['parked-drift', 22, 12, csv(jittery.map((p, row) => ({ ...p, lat: p.lat + (row % 2) * 0.0003 })))],
    [
      'tracker-off',
      172,
      72,
      csv(
        new Journey()
          .drive(30)
          .silence(8 * 1440, 100)
          .drive(30).points,
      ),
    ],
    ['odometer-gaps', 72, 132, instrumented(unseen, { odometer: (p, row) => 5000 + p.km + (row > 30 ? 60 : 0) })],
    [
      'ferries',
      157,
      72,
      instrumented(new Journey().drive(30).park(20).ride(60, 85, 30).park(20).drive(30).points, { odometer }),
    ],
    ['overlapping-trips', 200, 130, logbook([0, 57, 58, 130], [1, 58, 58.5, 70])],
    ['understated-trips', 135, 241, logbook([0, 57, 58, 130], [3, 58, 57, 5])],
    ['missing-trips', 260, 371, logbook([0, 57, 58, 130], [6, 57, 58, 130])],
  ])('%s, from %i to %i km', async (rule, before, after, text) => {
    const { report } = await read(text);
    const { summary } = report.warningGroups.find((group) => group.rule === rule);
    expect(summary).toMatch(new RegExp(`^Truck A1 .* from ${before} km to ${after} km.* --skip-rules ${rule},`));
    // A later rule may catch the same rows.
    const { tracks } = await read(text, { skipRules: [rule, 'false-fixes'] });
    expect(tracks[0].km).toBeCloseTo(before, 0);
  });
});

test('rows with unreadable times are accounted for by their place in the file', async () => {
  const { points } = new Journey().drive(30).drive(30, 72, 210).drive(30, 72, 210);
  const lines = csv(points).split('\n');
  const broken = lines.map((line, row) => (row > 11 && row < 51 ? line.replace(/2024\S+Z/, '####') : line));
  const { accounts, report } = await read(broken.join('\n'));
  expect(accounts[0].steps[0]).toEqual({
    rule: 'unreadable-times',
    kmBefore: expect.closeTo(108, 0),
    kmAfter: expect.closeTo(60, 0),
  });
  expect(report.warnings[0]).toContain('correct the times');
});

test('one wild fix is reported calmly, and does not hide what an earlier rule removed', async () => {
  const { points } = new Journey({ every: 540 }).drive(54).park(54).drive(54);
  const moved = points.map((p, row) => (row === 3 ? { ...p, lat: 10 } : row === 9 ? { ...p, lat: p.lat + 0.15 } : p));
  const { report } = await read(instrumented(moved, { sats: (_, row) => (row === 9 ? 0 : 9) }));
  expect(report.warningGroups).toMatchObject([
    { rule: 'coarse-fixes', changesAnswer: true },
    { rule: 'false-fixes', changesAnswer: false, summary: expect.stringContaining('normal and needs no action') },
  ]);
});

test('a large fleet gets one warning for a rule, which names the worst trucks and counts the rest', async () => {
  const fleet = Array.from({ length: 200 }, (_, n) =>
    errand({ truck: `T${n}`, every: 120 }).points.map((p, row) => (row === 20 ? { ...p, lat: 55 - n / 10 } : p)),
  );
  const { report } = await read(csv(fleet.flat()));
  expect(report.warnings).toEqual([
    expect.stringMatching(/^Truck T199 .* 199 more trucks .*: T198 \(.* and 196 more\.$/),
  ]);
});

test('a difference from the odometer names the rule that explains it', async () => {
  const ferry = new Journey({ lat: 55.37, lon: 13.15 }).drive(10, 72, 27).park(3).drive(10, 72, 207).park(30);
  ferry.drive(120, 33, 207).park(30);
  const { report } = await read(instrumented(ferry.points, { odometer, ignition: (_, row) => Number(row <= 23) }));
  expect(report.warnings[0]).toMatch(/24 km by its positions.* 90 km by its odometer.*--skip-rules ferries/);
});

test('stored rows keep their invalid marks, and the rules that are off for their days alone', async () => {
  const dayOf = (start: string) =>
    errand({ start }).points.map((p, row) => (row === 10 || row === 75 ? { ...p, lat: p.lat + 0.2 } : p));
  const stored = async (start: string, skipRules: CleaningRule[]) => {
    const text = instrumented(dayOf(start), { valid: (_, row) => row !== 10 });
    return toDayBlocks((await readLogs([file(text)], { skipRules })).logs[0]);
  };
  const blocks = [
    ...(await stored('2024-02-15T06:00:00Z', [])),
    ...(await stored('2024-02-16T06:00:00Z', ['false-fixes'])),
  ];
  expect(buildTrack([fromDayBlocks('A1', blocks)]).dropped).toEqual({ markedInvalid: 2, falseFix: 1 });
});

test('rules are named in a list, and an unknown name is refused', () => {
  expect(parseRuleNames('Ferries, coarse-fixes')).toEqual(['ferries', 'coarse-fixes']);
  expect(parseRuleNames('all')).toEqual(RULE_NAMES);
  expect(() => parseRuleNames('ferry')).toThrow(/"ferry" is not a cleaning rule. The rules are invalid-fixes, /);
});
