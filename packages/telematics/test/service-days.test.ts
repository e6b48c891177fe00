import { describe, expect, test } from 'vitest';
import { csv, excelDays, inStockholm, read, STOCKHOLM, table, tracksOf, xlsx } from './files.js';
import { errand, iso, Journey, type Point, shuffled } from './journey.js';

const DAY = 86_400;
/** Two nights' work, each from 22:30 to 01:10. */
const nights = ['14', '15'].flatMap((day) => errand({ start: `2024-02-${day}T22:30Z` }).points);
const expected = await tracksOf(csv(nights));
const serviceDay = (p: Point) => Math.floor((p.seconds - 4 * 3600) / DAY) * DAY;
const serviceDate = (p: Point) => iso(serviceDay(p)).slice(0, 10);
const sinceMidnight = (p: Point) => p.seconds - serviceDay(p);
const clock = (p: Point) => iso(p.seconds).slice(11, 19);
const lateClock = (p: Point) => `${Math.floor(sinceMidnight(p) / 3600)}${clock(p).slice(2)}`;
const log = (headers: string, points: Point[], cells: (p: Point) => string) =>
  table(`vehicle,${headers},lat,lon`, points, (p) => `${p.truck},${cells(p)},${p.lat},${p.lon}`);
const byServiceDay = (p: Point) => `${serviceDate(p)},${clock(p)}`;
const byCalendar = (p: Point) => `${iso(p.seconds).slice(0, 10)},${clock(p)}`;

describe('a time of day beside a date', () => {
  test.each<[string, (p: Point) => string | number]>([
    ['date,time', lateClock],
    ['date,time', (p) => lateClock(p).slice(0, 5)],
    ['date,time', (p) => lateClock(p).replaceAll(':', '')],
    ['date,time', sinceMidnight],
    ['date,time', (p) => p.seconds % DAY],
    ['date,time', (p) => `${sinceMidnight(p)}.25`],
    ['date,time', (p) => 1000 * sinceMidnight(p)],
    ['date,time', (p) => (sinceMidnight(p) / DAY).toFixed(8)],
    ['date,time (minutes)', (p) => sinceMidnight(p) / 60],
    ['Betriebstag,Sekunden seit Mitternacht', sinceMidnight],
    ['OPD_DATE,ACT_TIME', sinceMidnight],
    ['zz,time', sinceMidnight],
  ])('is read under %s, form %#', async (headers, time) => {
    expect(await tracksOf(log(headers, nights, (p) => `${serviceDate(p)},${time(p)}`))).toEqual(expected);
  });

  test.each<[string, (p: Point) => string | number]>([
    ["seconds that would pass for Excel's dates", (p) => p.seconds % DAY],
    ['hhmmss with no leading zero', (p) => Number(clock(p).replaceAll(':', ''))],
    ["Excel's own time stamps", (p) => excelDays(p.seconds)],
  ])('is read as %s', async (_, time) => {
    const { points } = errand({ start: '2024-02-05T09:30Z' });
    const text = log('date,time', points, (p) => `05.02.2024,${time(p)}`);
    expect(await tracksOf(text)).toEqual(await tracksOf(csv(points)));
  });

  test('may run past 24 hours in a workbook', async () => {
    const rows = nights.map((p) => [
      p.truck,
      { days: excelDays(serviceDay(p)) },
      { days: sinceMidnight(p) / DAY },
      p.lat,
      p.lon,
    ]);
    expect(await tracksOf(xlsx({ Log: [['vehicle', 'date', 'time', 'lat', 'lon'], ...rows] }))).toEqual(expected);
  });

  test('may run past 24 hours in one cell with its date', async () => {
    expect(await tracksOf(log('time', nights, (p) => `${serviceDate(p)} ${lateClock(p)}`))).toEqual(expected);
  });

  test('is refused where its unit cannot be told', async () => {
    const text = log('date,time', nights, (p) => `${serviceDate(p)},${sinceMidnight(p) / 60}`);
    await expect(read(text)).rejects.toThrow('could be hhmm, minutes or seconds since midnight');
  });
});

describe('rows after midnight under the date of the service day', () => {
  const sorted = nights.toSorted((a, b) => byServiceDay(a).localeCompare(byServiceDay(b)));

  test.each([
    ['in the order of driving', 'Datum,Zeit', nights],
    ['newest first', 'date,time', nights.toReversed()],
    ['sorted by date and time', 'service date,time', sorted],
    ['in no order', 'Trafikdygn,Tid', shuffled(nights, 1)],
  ])('move to the next day when they are %s', async (_, headers, points) => {
    const { tracks, report } = await read(log(headers, points, byServiceDay));
    expect(tracks).toEqual(expected);
    expect(report.warnings.join()).toContain('service days that run past midnight');
  });

  test('move by the local clock on the night that it is put forward', async () => {
    const { points } = errand({ start: '2024-03-30T22:45Z' });
    const text = log('date,time', points, (p) => `2024-03-30,${inStockholm(p.seconds).slice(11)}`);
    expect(await tracksOf(text, STOCKHOLM)).toEqual(await tracksOf(csv(points)));
  });

  test('move in a logbook', async () => {
    const trips = ['19:00,20:00,57,14,57.5,14', '22:30,23:30,57.5,14,57,14', '00:30,01:30,57,14,57.5,14'];
    const [{ fixes }] = await tracksOf(
      `date,start time,end time,start lat,start lon,end lat,end lon\n${trips.map((trip) => `2024-02-14,${trip}`).join('\n')}`,
    );
    expect([fixes.seconds[0], fixes.seconds.at(-1) ?? 0].map(iso)).toEqual([
      '2024-02-14T19:00:00Z',
      '2024-02-15T01:30:00Z',
    ]);
  });
});

describe('calendar dates stay as they are', () => {
  const allDay = new Journey({ start: '2024-02-14T00:00Z', every: 600 })
    .park(600)
    .drive(60)
    .park(60)
    .drive(60, 72, 210)
    .park(2090).points;
  const longDay = new Journey({ start: '2024-02-14T06:00Z', every: 600 }).drive(120).park(940).points;
  const unpadded = (p: Point) => byCalendar(p).replace(',0', ',');

  test.each<[string, string, Point[], (p: Point) => string]>([
    ['in night work', 'date', nights, byCalendar],
    ['in night work, newest first', 'date', nights.toReversed(), byCalendar],
    ['in night work, in no order', 'service date', shuffled(nights, 2), byCalendar],
    ['for a truck that reports all night', 'service date', allDay, byCalendar],
    [
      'where times were sorted as text',
      'date',
      longDay.toSorted((a, b) => (unpadded(a) < unpadded(b) ? -1 : 1)),
      unpadded,
    ],
    ['where one day was pasted in twice', 'date', [...allDay.slice(0, 144), ...allDay.slice(0, 144)], byCalendar],
  ])('%s', async (_, header, points, cells) => {
    expect(await tracksOf(log(`${header},time`, points, cells))).toEqual(await tracksOf(csv(points)));
  });
});
