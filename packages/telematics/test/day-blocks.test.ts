import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildTrack, fromDayBlocks, readLogs, toDayBlocks } from '../src/index.js';
import { file, table } from './files.js';
import { iso, shuffled, workingDays } from './journey.js';

const points = workingDays(2, 120).points.flatMap((p, index) =>
  index % 9 === 0 ? [p, { ...p, lat: -33.9, lon: -70.6 }, { ...p, lat: p.lat + 0.0001 }] : [p],
);
const logbook =
  'vehicle,start,end,start lat,start lon,end lat,end lon,km\nA1,2024-03-01T22:00Z,2024-03-02T01:00Z,57.7,13.4,58.7,13.4,130.5';

async function logOf(rows: typeof points) {
  const text = table('vehicle,time,lat,lon,ignition,speed,accuracy,odometer', rows, (p) => {
    const position = p.seconds % 1560 === 0 ? ',' : `${p.lat},${p.lon}`;
    return `A1,${iso(p.seconds)},${position},${p.moving ? 'on' : 'off'},${p.moving ? 72 : 0},${p.seconds % 2040 === 0 ? 900 : 5},${123_456.7 + p.km}`;
  });
  return (await readLogs([file(text), file(logbook)])).logs[0];
}

test('blocks are UTC days, and hold every row', async () => {
  const blocks = toDayBlocks(await logOf(points));
  expect(blocks.map(({ day }) => iso(day * 86_400).slice(0, 10))).toEqual([
    '2024-02-15',
    '2024-02-16',
    '2024-02-17',
    '2024-03-01',
  ]);
  expect(blocks.reduce((sum, { rows }) => sum + rows, 0)).toBe(points.length + 1);
});

test('the same rows give the same track, however they are split, repeated, ordered and stored', async () => {
  const { track } = buildTrack([await logOf(points)]);
  const cut = fc.integer({ min: 20, max: points.length - 20 });
  const property = fc.asyncProperty(cut, cut, fc.nat(), async (a, b, seed) => {
    const rows = shuffled(points, seed);
    const logs = [await logOf(rows.slice(Math.min(a, b))), await logOf(rows.slice(0, Math.max(a, b)))];
    const direct = buildTrack(logs);
    expect(direct.track).toEqual(track);
    expect(buildTrack([fromDayBlocks('A1', shuffled(logs.flatMap(toDayBlocks), seed))])).toEqual(direct);
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test('blocks keep what the instruments said', async () => {
  const log = await logOf(workingDays(2, 120).points);
  const { signals, odometer } = fromDayBlocks('A1', toDayBlocks(log));
  expect([new Set(signals).size > 3, odometer?.at(-1)]).toEqual([true, expect.closeTo(123_456.7 + 576, 0)]);
  expect({ signals, odometer }).toEqual({ signals: log.signals, odometer: log.odometer });
});

test('a stored block of version 1 stays readable, and a damaged one is noticed', () => {
  const bytes = Buffer.from('0202008286b5f332c0ba8337ffdee30c', 'hex');
  const { fixes } = buildTrack([fromDayBlocks('A1', [{ bytes }])]).track;
  expect([iso(fixes.seconds[0]), fixes.latMicrodegrees[0], fixes.lonMicrodegrees[0]]).toEqual([
    '2024-02-15T06:00:00Z',
    57_700_000,
    -13_400_000,
  ]);
  expect(() => fromDayBlocks('A1', [{ bytes: bytes.subarray(0, -1) }])).toThrow('cut short');
  expect(() => fromDayBlocks('A1', [{ bytes: Buffer.from([6, 0, 0]) }])).toThrow('version 3');
});
