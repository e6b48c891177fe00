import { expect, test } from 'vitest';
import { csv, file, read, STOCKHOLM, tracksOf } from './files.js';
import { at, errand } from './journey.js';

const HEADER = 'vehicle,start_time,end_time,start_lat,start_lon,end_lat,end_lon,distance_km';
const OUT = 'A1,2024-02-15T20:00:00Z,2024-02-15T21:00:00Z,57.721,12.9401,57.7815,14.1562,83.5';
const BACK = 'A1,2024-02-15T22:30:00Z,2024-02-15T23:40:00Z,57.7815,14.1562,57.721,12.9401,90';
const logbook = (...rows: string[]) => [HEADER, ...rows].join('\n');

test('the stated km win, the waits are stops, and so are both ends', async () => {
  const [track] = await tracksOf(logbook(BACK, OUT, OUT));
  expect([...track.stepKm]).toEqual([0, 83.5, 0, 90]);
  expect(track.gaps).toEqual([]);
  expect(track.stops.map((stop) => [stop.lon, (stop.leavesAt - stop.arrivesAt) / 60])).toEqual([
    [12.9401, 0],
    [14.1562, 90],
    [12.9401, 0],
  ]);
});

test.each([
  `Körjournal\nRegnr;Datum;Starttid;Sluttid;Från;Till;Sträcka (mil)
A1;2024-02-15;21:00;22:00;57.721, 12.9401;57.7815, 14.1562;8,35
A1;2024-02-15;23:30;00:40;57.7815, 14.1562;57.721, 12.9401;9\nSumma;;;;;;17,35`,
  `Kennzeichen;Abfahrt;Ankunft;Start Breite;Start Länge;Ziel Breite;Ziel Länge;Km-Stand Beginn;Km-Stand Ende
A1;15.02.2024 21:00;15.02.2024 22:00;57,721;12,9401;57,7815;14,1562;120.000;120.083,5
A1;15.02.2024 23:30;16.02.2024 00:40;57,7815;14,1562;57,721;12,9401;120.083,5;120.173,5`,
  JSON.stringify([
    {
      vehicle: 'A1',
      startTime: 1708027200,
      endTime: 1708030800,
      start: { lat: 57.721, lng: 12.9401 },
      end: { lat: 57.7815, lng: 14.1562 },
      distanceMeters: 83_500,
    },
    {
      vehicle: 'A1',
      startTime: 1708036200,
      endTime: 1708040400,
      start: { lat: 57.7815, lng: 14.1562 },
      end: { lat: 57.721, lng: 12.9401 },
      distanceMeters: 90_000,
    },
  ]),
  logbook(OUT.replace('83.5', '83500'), BACK.replace(/90$/, '90000')).replace('distance_km', 'distance'),
])('reads the same trips in another form (%#)', async (text) => {
  expect(await tracksOf(text, STOCKHOLM)).toEqual(await tracksOf(logbook(OUT, BACK)));
});

test('places may be towns or addresses', async () => {
  const { tracks, report } = await read(`Vehicle,Start,End,From,To,km
A1,2024-02-15T06:00Z,2024-02-15T07:00Z,Gothenburg,"Storgatan 1, 503 30 Borås, Sverige",65
A1,2024-02-15T08:00Z,2024-02-15T12:00Z,BORAS,Lund,270
A1,2024-02-15T13:00Z,2024-02-15T14:00Z,Lund,Kund 17,20`);
  expect(tracks[0].km).toBe(335);
  expect(tracks[0].stops.map(({ lat }) => lat.toFixed(1))).toEqual(['57.7', '57.7', '55.7']);
  expect(report.examples).toMatchObject([{ line: 4, message: expect.stringContaining('Kund 17') }]);
  expect(report.warnings[0]).toContain('town centres');
});

test('a round trip is driven, not stood', async () => {
  const [track] = await tracksOf(logbook('A1,2024-02-15T06:00Z,2024-02-15T12:00Z,57.7,12.9,57.7,12.9,210'));
  expect(track).toMatchObject({ km: 210, stops: [{ lastFix: 0 }, { firstFix: 1 }] });
});

test('a trip that starts away from the last one’s end leaves a gap', async () => {
  const [track] = await tracksOf(logbook(OUT, BACK.replace('57.7815', '57.8815')));
  expect(track.gaps).toMatchObject([{ km: expect.closeTo(11.1, 1) }]);
  expect(track.stops).toHaveLength(3);
});

test('impossible and overlapping trips are reported', async () => {
  const { tracks, report } = await read(
    logbook(OUT, BACK, OUT.replace('83.5', '835'), OUT.replace('T20:00', 'T20:10')),
  );
  expect(tracks[0].km).toBe(173.5);
  expect(report.dropped).toEqual({ badDistance: 1, overlappingTrip: 1 });
  expect(report.warnings).toHaveLength(2);
});

test('a trip that GPS fixes cover is not counted twice', async () => {
  const gps = errand({ start: '2024-02-15T19:40:00Z' });
  const [track] = await tracksOf([file(logbook(OUT)), file(csv(gps.points))]);
  expect(track.km).toBeCloseTo(gps.km, 2);
  expect(track.fixes.seconds[0]).toBe(at('2024-02-15T19:40:00Z'));
});
