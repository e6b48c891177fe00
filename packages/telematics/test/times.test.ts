import { describe, expect, test } from 'vitest';
import { csv, inFolder, inStockholm, read, STOCKHOLM, table, tracksOf } from './files.js';
import { errand, iso, Journey, type Point, shuffled } from './journey.js';

const withTimes = (times: string[], header = 'time') =>
  [`${header};lat;lon`, ...times.map((time) => `${time};57.7;13.4`)].join('\n');
const timesIn = async (...input: Parameters<typeof read>) => [...(await tracksOf(...input))[0].fixes.seconds].map(iso);

test.each([
  '2024-02-15T14:05',
  '2024-02-15 13:05:00 UTC',
  '2024-02-15 13:05:00.125000+00:00',
  '2024-02-15 15:05:00+02',
  '2024-02-15 08:05:00 -0500',
  '2024-02-15T14:05:00+01:00[Europe/Stockholm]',
  '2024-02-15 14:05:00 CET',
  '2024-02-15 14.05.00',
  '2024/2/15 14:05',
  '20240215T130500Z',
  '20240215140500',
  '15.2.24 14:05 Uhr',
  '15-02-2024 14:05',
  '2/15/2024, 2:05:00\u202fPM',
  '15-Feb-24 14:05',
  'Feb 15, 2024 2:05 p.m.',
  '15 februari 2024 kl. 14:05',
  'Thu, 15 Feb 2024 13:05:00 GMT',
  'Thu Feb 15 2024 14:05:00 GMT+0100 (Central European Standard Time)',
  'Thu Feb 15 13:05:00 UTC 2024',
  '14:05 15/02/2024',
  '1708002300.5',
  '1.7080023E+09',
  '1708002300000000',
  '/Date(1708002300000)/',
  '45337,5868056',
])('%s', async (time) => {
  expect(await timesIn(withTimes([time]), STOCKHOLM)).toEqual(['2024-02-15T13:05:00Z']);
});

test.each([
  '2024-02-30T10:00:00Z',
  '2024-02-15T25:00:00Z',
  '1970-01-01T00:00:00Z',
  '0',
  '10:00',
  '2024-02-15 10:00 XYZ',
  '2024-02-1',
  '#######',
])('%s is no time', async (time) => {
  const { report } = await read(withTimes(['2024-02-15T09:00:00Z', time, '2024-02-15T11:00:00Z']));
  expect(report.examples).toMatchObject([{ line: 3, reason: 'badTime' }]);
});

test.each([
  ['Datum;Zeit', '05.02.24;14:05'],
  ['Datum;Tid', '2024-02-05;14.05.00'],
  ['date;time', '20240205;140500'],
  ['Date;Time;AM/PM', '5 Feb 2024;2:05:00;PM'],
  ['Time;Time zone', '2024-02-05 16:05:00;+03:00'],
  ['Date;Idle time', '2024-02-05 14:05;00:10:00'],
])('under %s', async (header, cells) => {
  expect(await timesIn(withTimes([cells], header), STOCKHOLM)).toEqual(['2024-02-05T13:05:00Z']);
});

test('midnight may be written as the date alone', async () => {
  expect(await timesIn(withTimes(['2024-02-15 23:59', '2024-02-16', '2024-02-16 00:01']))).toContain(
    '2024-02-16T00:00:00Z',
  );
});

test('times with no zone are read as UTC, with a warning', async () => {
  const { tracks, report } = await read(withTimes(['2024-02-15 14:05']));
  expect(iso(tracks[0].fixes.seconds[0])).toBe('2024-02-15T14:05:00Z');
  expect(report.warnings).toEqual([expect.stringMatching(/read as UTC.*time zone setting/)]);
});

test('a header that says UTC outranks the setting, and a local time beside it', async () => {
  const text = withTimes(['2024-02-15 09:05;2024-02-15 14:05'], 'Local time;Time (UTC)');
  expect(await timesIn(text, STOCKHOLM)).toEqual(['2024-02-15T14:05:00Z']);
});

describe('day or month first', () => {
  const early = Array.from({ length: 2500 }, () => '05/02/2024 10:00');

  test('is decided by a date anywhere in the file', async () => {
    expect(await timesIn(withTimes([...early, '13/02/2024 10:00']))).toEqual([
      '2024-02-05T10:00:00Z',
      '2024-02-13T10:00:00Z',
    ]);
    expect(await timesIn(withTimes([...early, '05/13/2024 10:00']))).toEqual([
      '2024-05-02T10:00:00Z',
      '2024-05-13T10:00:00Z',
    ]);
  });

  test('is decided by the other files of the import', async () => {
    const files = ['05', '13'].map((day) => inFolder(withTimes([`${day}/02/2024 10:00`]), `A1_2024-02-${day}.csv`));
    expect(await timesIn(files)).toEqual(['2024-02-05T10:00:00Z', '2024-02-13T10:00:00Z']);
  });

  test.each([
    ['05/02/2024 10:00', 'mdy', '2024-05-02T10:00:00Z'],
    ['24-02-15 10:00', 'ymd', '2024-02-15T10:00:00Z'],
  ] as const)('is asked for %s', async (time, dateOrder, expected) => {
    await expect(read(withTimes([time]))).rejects.toMatchObject({
      field: 'dateOrder',
      message: expect.stringContaining('ambiguous'),
    });
    expect(await timesIn(withTimes([time]), { dateOrder })).toEqual([expected]);
  });

  test('is never taken from a setting that the file contradicts, or from a file that has both', async () => {
    await expect(read(withTimes([...early, '13/02/2024 10:00']), { dateOrder: 'mdy' })).rejects.toThrow(
      'cannot be month first',
    );
    await expect(read(withTimes(['13/02/2024 10:00', '02/14/2024 10:00']))).rejects.toThrow(
      'mixes day-first and month-first',
    );
  });
});

describe('the hour that repeats', () => {
  const local = (points: Point[]) =>
    table('vehicle,time,lat,lon', points, (p) => `${p.truck},${inStockholm(p.seconds)},${p.lat},${p.lon}`);
  const { points } = new Journey({ start: '2023-10-28T23:20:00Z' }).park(20).drive(170).park(20);

  test.each<[string, Point[]]>([
    ['in order', points],
    ['newest first', points.toReversed()],
    ['sorted by local time', points.toSorted((a, b) => inStockholm(a.seconds).localeCompare(inStockholm(b.seconds)))],
    ['shuffled', shuffled(points, 1)],
    ['in two exports that overlap', [...points.slice(0, 130), ...points.slice(20)]],
    ['in a log that begins in its second pass', points.slice(110)],
    ['in a log that ends in its first pass', points.slice(0, 80)],
    ['in a log that is silent across the change', [...points.slice(0, 60), ...points.slice(140)]],
  ])('%s', async (_, rows) => {
    expect(await tracksOf(local(rows), STOCKHOLM)).toEqual(await tracksOf(csv(rows)));
  });

  test('and the hour that is skipped', async () => {
    const spring = errand({ start: '2024-03-31T00:20:00Z' }).points;
    expect(await tracksOf(local(spring), STOCKHOLM)).toEqual(await tracksOf(csv(spring)));
  });
});
