import { describe, expect, test } from 'vitest';
import { csv, file, inFolder, read, table } from './files.js';
import { errand, iso, Journey, type Point } from './journey.js';

/** Three days, each of which ends in another place. */
function tour(options = {}) {
  const journey = new Journey(options).park(15);
  const days: Point[][] = [];
  for (const heading of [0, 90, 200]) {
    const from = days.flat().length;
    days.push(journey.drive(40, 72, heading).park(15).points.slice(from));
    journey.silence(1370);
  }
  return days;
}

const [ours, theirs] = [tour(), tour({ lat: 59.3, lon: 15 })];
const fix = (p: Point) => `${iso(p.seconds)},${p.lat},${p.lon}`;
const bare = (rows: Point[]) => table('time,lat,lon', rows, fix);
const gpx = (tracks: [string, Point[]][]) =>
  `<gpx>${tracks.map(([name, rows]) => `<trk><name>${name}</name><trkseg>${rows.map((p) => `<trkpt lat="${p.lat}" lon="${p.lon}"><time>${iso(p.seconds)}</time></trkpt>`).join('')}</trkseg></trk>`).join('')}</gpx>`;
const trucksIn = async (input, options?) =>
  (await read(input, options)).tracks.map(({ truckId, km }) => `${truckId} ${Math.round(km)}`);

describe('files that name no truck', () => {
  test.each([
    ['GPS_AB123', ['GPS_AB123_20240215_0', 'GPS_AB123_20240215_1', 'GPS_AB123_20240217_0']],
    ['AB123', ['AB123_1', 'AB123_2', 'AB123_3']],
    ['AB123', ['AB123', 'AB123-2', 'AB123 - Copy']],
    ['AB123', ['AB123_240215', 'AB123_240216', 'AB123_240217']],
    ['AB123', ['AB123_1707976800', 'AB123_1708063200', 'AB123_1708149600']],
    ['AB123', ['AB123 15 Feb 2024', 'AB123_2024-02-16_to_2024-02-17', 'AB123_20240217060000']],
    ['AB123', ['01_AB123', '02_AB123', '03_AB123']],
    ['AB123', ['AB123_01_31', 'AB123_02_01', 'AB123_02_02']],
    ['AB123', ['AB123_a', 'AB123 morning', 'Wed_AB123']],
    ['Volvo', ['Volvo 1', 'Volvo 2', 'Volvo 3']],
    ['track', ['track', 'track (1)', 'track_2']],
    ['logs', ['1', '2', '3']],
  ])('are all of %s when they are called %s', async (id, names) => {
    expect(await trucksIn(names.map((name, day) => inFolder(bare(ours[day]), `${name}.csv`)))).toEqual([`${id} 144`]);
  });

  test.each([[['DEPOT7_1', 'DEPOT7_2']], [['export_1', 'export_2']], [['1', '2']], [['ABC 123', 'ABC 124']]])(
    'stay two trucks if they drive at once, as %s',
    async (names) => {
      const files = [ours, theirs].map((days, n) => inFolder(bare(days.flat()), `${names[n]}.csv`));
      expect(await trucksIn(files)).toEqual(names.map((name) => `${name} 144`));
    },
  );

  test.each([
    [['TRK01', 'TRK02']],
    [['Truck 1', 'Truck 2']],
    [['TRK_01', 'TRK_02']],
    [['gps_4711', 'gps_4712']],
    [['12-ABC-3', '12-ABC-4']],
    [['FH16_Anna', 'FH16_Bo']],
  ])('stay two trucks that leave one depot on different days, as %s', async (names) => {
    const days = ['15', '16'].map((day) =>
      new Journey({ start: `2024-02-${day}T06:00Z` }).drive(20, 72, 0).park(3).drive(20, 72, 180),
    );
    const files = days.map(({ points }, n) => inFolder(bare(points), `${names[n]}.csv`));
    expect(await trucksIn(files)).toEqual(names.map((name) => `${name} 48`));
  });

  test('are parted by their positions where all have one name', async () => {
    const files = [...ours, ...theirs].map((day, n) => inFolder(bare(day), `track (${n}).csv`));
    const { tracks, report } = await read(files);
    expect(tracks.map(({ km }) => Math.round(km))).toEqual([144, 144]);
    expect(report.warnings).toEqual([expect.stringContaining('parted into 2 by their times and positions')]);
  });

  test.each([
    ['a word', (rows) => rows.map((p) => `REG;${p.seconds};${p.lon.toFixed(6)};${p.lat.toFixed(6)};0`).join('\n')],
    [
      "the tracker's model",
      (rows) => rows.map((p) => `GT06,${iso(p.seconds)},${p.lat.toFixed(6)},${p.lon.toFixed(6)}`).join('\n'),
    ],
    ['an id of 1', (rows) => table('id,time,lat,lon', rows, (p) => `1,${fix(p)}`)],
    ["the recorder's name for a track", (rows) => gpx([['Garmin 62', rows]])],
  ])('are not one truck for having %s in every row', async (_, write) => {
    const files = [inFolder(write(ours.flat()), 'AB123.txt'), inFolder(write(theirs.flat()), 'CD456.txt')];
    expect(await trucksIn(files)).toEqual(['AB123 144', 'CD456 144']);
  });
});

describe('names of tracks', () => {
  test.each([
    [['Active Log: 15 Feb 2024 06:00', 'Active Log: 16 Feb 2024 06:00', 'Current Track']],
    [['Track 001', 'Track 002', 'Track 003']],
    [['2024-02-15 06:00:00', '2024-02-16 06:00:00', '']],
    [['Borås - Skara', 'Skara - Hjo', 'Hjo - Habo']],
    [['Timber', 'Gravel', 'Home']],
    [['100231', '100232', '100233']],
    [['AB123 2024-02-15', 'AB123 2024-02-16', 'AB123 2024-02-17']],
  ])('such as %s are trips of one truck', async (names) => {
    expect(await trucksIn([file(gpx(names.map((name, day) => [name, ours[day]])), 'AB123.gpx')])).toEqual([
      'AB123 144',
    ]);
  });

  test('in a file for each trip do not outrank the id in its name', async () => {
    const files = ['Timber', 'Morning drive', 'Home'].map((name, day) =>
      inFolder(gpx([[name, ours[day]]]), `AB123_${day}.gpx`),
    );
    expect(await trucksIn(files)).toEqual(['AB123 144']);
  });

  test.each([[['Anna', 'Bertil']], [['Track 1', 'Track 2']]])('that drive at once are trucks, as %s', async (names) => {
    const text = gpx([ours, theirs].map((days, n) => [names[n], days.flat()]));
    expect(await trucksIn(text)).toEqual(names.map((name) => `${name} 144`));
  });

  test('of trips go to the one truck that is named beside them', async () => {
    const names = ['AB123', 'Current Track', 'AB123'];
    expect(await trucksIn(gpx(ours.map((day, n) => [names[n], day])))).toEqual(['AB123 144']);
  });

  test('are trucks if the columns setting says so', async () => {
    const text = gpx(ours.map((day, n) => [`Track ${n}`, day]));
    expect(await trucksIn(text, { columns: { vehicle: 'vehicle' } })).toHaveLength(3);
  });
});

describe('a trailer', () => {
  const hauled = (header: string, cells: (trailer: string) => string) =>
    `${header},time,lat,lon\n${ours.flatMap((day, n) => day.map((p) => `${cells(`TL${n % 2}`)},${fix(p)}`)).join('\n')}`;

  test.each([
    'Trailer,Tractor',
    'Släp,Dragbil',
    'trailer.vin,Unit',
    'Trailer registration,Power unit',
    'Auflieger,Zugmaschine',
  ])('is not the truck under %s', async (header) =>
    expect(await trucksIn(hauled(header, (trailer) => `${trailer},AB123`))).toEqual(['AB123 144']),
  );

  test('that is swapped for another does not part the only truck', async () => {
    expect(await trucksIn([file(hauled('Trailer', String), 'AB123.csv')])).toEqual(['AB123 144']);
  });

  test('tells trucks apart where nothing else does', async () => {
    const rows = [...errand({ truck: 'TL1' }).points, ...errand({ truck: 'TL2', lat: 59 }).points];
    expect(await trucksIn(csv(rows).replace('vehicle', 'Trailer'))).toEqual(['TL1 108', 'TL2 108']);
  });
});
