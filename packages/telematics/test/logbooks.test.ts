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

test.each([
  ['"Via Roma 1, 37121 Verona, Italy"', '"Bologna, Italy"', ['45.4', '44.5']],
  ['"Storgata 1, 0155 Oslo, Norway"', '"Hamar, Norway"', ['59.9', '60.8']],
  ['"Rue du Fort 1, Luxembourg"', '"Metz, France"', ['49.6', '49.1']],
  ['"Halle, Belgium"', '"Aachen, Germany"', ['50.7', '50.8']],
])('the country that ends %s is not taken for a town of its name elsewhere', async (from, to, lats) => {
  const [track] = await tracksOf(`Vehicle,Start,End,From,To\nA1,2024-02-15T06:00Z,2024-02-15T09:00Z,${from},${to}`);
  expect(track.stops.map(({ lat }) => lat.toFixed(1))).toEqual(lats);
});

test.each([
  "Véhicule;Début;Fin;Lieu de départ;Lieu d'arrivée;km",
  "Véhicule;Heure de départ;Heure d'arrivée;Origine;Destination;km",
  'Vehículo;Inicio;Fin;Origen;Destino;km',
  'FIN;Beginn;Ende;Von;Nach;km',
])('a logbook may be headed %s', async (header) => {
  const tracks = await tracksOf(`${header}\nA1;2024-02-15T06:00Z;2024-02-15T09:00Z;Lyon;Dijon;195`);
  expect(tracks).toMatchObject([{ truckId: 'A1', km: 195 }]);
});

test('a trip with no times, and a broken one, are reported as such', async () => {
  const record = (row: string) =>
    JSON.stringify(Object.fromEntries(HEADER.split(',').map((key, column) => [key, row.split(',')[column]])));
  const lines = [OUT, BACK, OUT, OUT.replace(/2024[^,]*/g, '')].map(record);
  const { report } = await read([...lines, lines[0].slice(0, 30)].join('\n'));
  expect(report.examples.map(({ message }) => message)).toEqual([
    'log.csv, line 4: no time.',
    'log.csv, line 5: broken row.',
  ]);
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

const withKm = (header: string, out: unknown, back: unknown) =>
  logbook(OUT.replace('83.5', `${out}`), BACK.replace(/90$/, `${back}`)).replace('distance_km', header);

test.each([
  ['miles', 51.88, 55.92],
  ['Swedish mil', 8.35, 9],
])('distances with no unit that are too short for km are read as %s', async (unit, out, back) => {
  const { tracks, report } = await read(withKm('Distance', out, back));
  expect(tracks[0].km).toBeCloseTo(173.5, 1);
  expect(report.warnings).toEqual([expect.stringMatching(new RegExp(`read as ${unit}; put the unit`))]);
});

test('a stated unit is kept, and questioned where the straight lines are longer', async () => {
  const { tracks, report } = await read(withKm('km', 55, 56));
  expect([tracks[0].km, report.warnings]).toEqual([111, [expect.stringContaining('check their unit')]]);
});

test.each(['TRANSPORT_DISTANCE_IN_KM', 'Total trip distance (km)', 'GPS km driven', 'Distancia'])(
  'the distance is found under %s',
  async (header) => expect((await tracksOf(withKm(header, 83.5, 90)))[0].km).toBe(173.5),
);

test('a trip of 0 km between distant places counts as a straight line, unless the sea lies between', async () => {
  const { tracks, report } = await read(withKm('km', 0, 90));
  expect(tracks[0].km).toBeCloseTo(162.5, 0);
  expect(report.warnings).toEqual([expect.stringContaining('1 trip with fewer km than the straight line')]);
  const [ferry] = await tracksOf(logbook('A1,2024-02-15T06:00Z,2024-02-15T12:00Z,55.37,13.15,54.15,12.1,0'));
  expect(ferry).toMatchObject({ km: 0, crossings: [{ km: expect.closeTo(151, 0) }] });
});

test.each([
  ['with no km', '57.7815,14.1562,57.7815,14.1562,,'],
  ['with the km of its drift', '57.7815,14.1562,57.7816,14.1562,0.1,'],
  ['that is marked, and has one position', '57.7815,14.1562,,,,Parking'],
  ['that is marked, and has none', ',,,,,Stop'],
])('a parking row %s is a stop and no trip', async (_, cells) => {
  const parked = `A1,2024-02-15T21:00:00Z,2024-02-15T22:30:00Z,${cells}`;
  const { tracks, report } = await read(logbook(OUT, parked, BACK).replace('distance_km', 'km,type'));
  expect(tracks[0].km).toBe(173.5);
  expect(tracks[0].stops.map((stop) => (stop.leavesAt - stop.arrivesAt) / 60)).toEqual([0, 90, 0]);
  expect(report.examples).toEqual([]);
});

test.each([
  'vehicle,start,end,From,To,start.coordinates.lat,start.coordinates.lng,end.coordinates.lat,end.coordinates.lng,km',
  'vehicle,Pickup time,Dropoff time,Origin,Destination,Origin site lat,Origin site lon,Destination site lat,Destination site lon,km',
  'Véhicule,Heure de début,Heure de fin,Lieu de départ,Lieu de fin,Latitude départ,Longitude départ,Latitude arrivée,Longitude arrivée,km',
])('coordinates outrank the names beside them in %s', async (header) => {
  const rows = [OUT, BACK].map((row) => row.split(',').toSpliced(3, 0, 'Yard', 'Mill').join());
  expect(await tracksOf([header, ...rows].join('\n'))).toEqual(await tracksOf(logbook(OUT, BACK)));
});

test('a trip of which only the end is given starts where the last one ended, in whichever file', async () => {
  const geotab = (row: string) => file(`Device,Start Date,Stop Date,Distance,Location,Latitude,Longitude\n${row}`);
  const rows = [BACK, OUT]
    .map((row) => row.split(','))
    .map((it) => [...it.slice(0, 3), it[7], 'Yard', it[5], it[6]].join());
  const { tracks, report } = await read(rows.map(geotab));
  expect([tracks[0].km, report.dropped]).toEqual([90, { noStart: 1 }]);
  expect(tracks[0].stops.map(({ lon }) => lon)).toEqual([14.1562, 12.9401]);
});
