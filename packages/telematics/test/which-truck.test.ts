import { describe, expect, test } from 'vitest';
import { csv, file, inFolder, read, table, zip } from './files.js';
import { errand, iso, Journey, type Point } from './journey.js';

const IDS = ['1904', '2317', '2331'];
/** Three trucks that drive at the same time, this many degrees of longitude apart. */
const fleet = (apart = 0.5, every = 60) =>
  IDS.flatMap((truck, n) => errand({ truck, lon: 13.4 + n * apart, every }).points).sort(
    (a, b) => a.seconds - b.seconds,
  );
const fix = (p: Point) => `${iso(p.seconds)},${p.lat},${p.lon}`;
const half = (p: Point) => Number(p.km > 48.5);
const number = (p: Point) => IDS.indexOf(p.truck);
const whole = (ids: string[]) => ids.map((id) => `${id} 108`);

async function outcome(...input: Parameters<typeof read>) {
  const { tracks, report } = await read(...input);
  return {
    trucks: tracks.map(({ truckId, km }) => `${truckId} ${Math.round(km)}`),
    warnings: report.warnings.join(' '),
    report,
  };
}

describe('under unknown headers', () => {
  test.each<[string, number, (p: Point) => string]>([
    ['a destination that all share', 0.02, (p) => ['NORTH', 'SOUTH'][half(p)]],
    ['a destination for each truck', 0.5, (p) => ['NORTH', 'SOUTH', 'EAST'][number(p)]],
    ['a load that two trucks share', 0.02, (p) => ['Timber', 'Timber', 'Gravel'][number(p)]],
    ['loads that change trucks', 0.5, (p) => ['Timber', 'Sand', 'Gravel'][(number(p) + half(p)) % 3]],
    ["a trip's number", 0.5, (p) => `70${number(p)}${half(p)}`],
  ])('the truck goes before %s', async (_, apart, other) => {
    const { trucks, warnings } = await outcome(
      table('aa,time,lat,lon,zz', fleet(apart), (p) => `${other(p)},${fix(p)},${p.truck}`),
    );
    expect(trucks).toEqual(whole(IDS));
    expect(warnings).toContain('column "zz"');
  });

  test('a close call names both columns and the setting, which then chooses', async () => {
    const text = table('aa,time,lat,lon,zz', fleet(), (p) => `K${p.truck},${fix(p)},${p.truck}`);
    expect((await outcome(text)).warnings).toMatch(
      /column "aa" .* but column "zz" .* columns setting, as in vehicle=zz/,
    );
    expect(await outcome(text, { columns: { vehicle: 'zz' } })).toMatchObject({ trucks: whole(IDS), warnings: '' });
  });

  test('trucks that follow one another down a road are told apart', async () => {
    const convoy = IDS.flatMap((truck, n) => errand({ truck, start: `2024-02-15T06:0${n}:${n}5Z` }).points);
    expect((await outcome(table('zz,time,lat,lon', convoy, (p) => `${p.truck},${fix(p)}`))).trucks).toEqual(whole(IDS));
  });

  test('the hint names the id before a destination', async () => {
    const days = IDS.flatMap((truck, n) => errand({ truck, start: `2024-02-1${n}T06:00Z` }).points);
    const text = table('aa,time,lat,lon,zz', days, (p) => `${['NORTH', 'SOUTH'][half(p)]},${fix(p)},${p.truck}`);
    expect((await outcome(text)).warnings).toContain('if column "zz" or "aa" tells several apart');
  });

  test('one truck with times cut to the minute is not parted by its other columns', async () => {
    const { points } = errand({ every: 15 });
    const line = (p: Point, n: number) =>
      `${iso(p.seconds).slice(0, 16)}Z,${p.lat},${p.lon},${p.seconds % 60},${100 + (n % 7)}`;
    expect((await outcome(table('time,lat,lon,aa,zz', points, line))).trucks).toEqual(['log 108']);
  });

  test('a name that gives the speed is no truck', async () => {
    const text = table('name,time,lat,lon', errand().points, (p, n) => `${p.moving ? 70 + (n % 4) : 0} km/h,${fix(p)}`);
    expect((await outcome(text)).trucks).toEqual(['log 108']);
  });
});

describe('under known headers', () => {
  test('an id goes before a name that changes, with a warning', async () => {
    const text = table(
      'vehicle name,vehicle id,time,lat,lon',
      fleet(),
      (p) => `${['Old', 'New'][half(p)]} ${number(p)},${p.truck},${fix(p)}`,
    );
    expect(await outcome(text)).toMatchObject({
      trucks: whole(IDS),
      warnings: expect.stringMatching(/"vehicle id" .* but column "vehicle name"/),
    });
  });

  test('a vehicle column that puts a truck in several places is questioned', async () => {
    const text = table('vehicle,time,lat,lon,zz', fleet(), (p) => `Tipper,${fix(p)},${p.truck}`);
    expect((await outcome(text)).warnings).toMatch(/column "vehicle" .* but column "zz"/);
  });
});

describe('a file for each poll', () => {
  const points = fleet(0.5, 300);
  const polls = [...new Set(points.map(({ seconds }) => seconds))].map((time) =>
    points.filter((p) => p.seconds === time),
  );

  test.each<[string, (time: number, n: number) => string]>([
    ['its time', (time) => `fleet_${iso(time).replace(/\D/g, '')}.csv`],
    ['a number', (_, n) => `poll${n}.csv`],
    ['Unix time', (time) => `${time}.csv`],
  ])("named by %s gives the trucks, not a message's number or a destination", async (_, name) => {
    const line = (p: Point) =>
      `${p.seconds % 1e6}${number(p)},${['NORTH', 'SOUTH', 'EAST'][number(p)]},${fix(p)},${p.truck}`;
    // The first poll has one truck only.
    const files = polls.map((poll, n) =>
      inFolder(table('aa,bb,time,lat,lon,zz', poll.slice(0, n === 0 ? 1 : 3), line), name(poll[0].seconds, n)),
    );
    const { trucks, report } = await outcome(files);
    expect(trucks).toEqual(whole(IDS));
    expect(report.warningGroups.flatMap(({ messages }) => messages)).toEqual([expect.stringContaining('column "zz"')]);
  });

  test('is read where the time has an unknown header too', async () => {
    const files = polls.map((poll) =>
      inFolder(
        table('yy,lat,lon,zz', poll, (p) => `${fix(p)},${p.truck}`),
        `${poll[0].seconds}.csv`,
      ),
    );
    expect((await outcome(files)).trucks).toEqual(whole(IDS));
  });

  test('or for each message gives the trucks', async () => {
    const files = points.map((p, n) =>
      inFolder(JSON.stringify({ zz: p.truck, time: p.seconds, lat: p.lat, lon: p.lon }), `msg_${n}.json`),
    );
    expect((await outcome(files)).trucks).toEqual(whole(IDS));
  });

  test('of GTFS-realtime gives the vehicles at their own times', async () => {
    const entity = (p: Point) => ({
      id: `${p.seconds}${number(p)}`,
      vehicle: {
        trip: { trip_id: `T${number(p)}${half(p)}`, route_id: 'B', start_time: '06:00:00', start_date: '20240215' },
        position: { latitude: p.lat, longitude: p.lon },
        timestamp: p.seconds,
        vehicle: { id: p.truck, label: `Bus ${p.truck}` },
      },
    });
    const files = polls.map((poll, n) =>
      inFolder(
        JSON.stringify({ header: { timestamp: poll[0].seconds + 20 }, entity: poll.map(entity) }),
        `feed${n}.json`,
      ),
    );
    const { tracks, report } = await read(files);
    expect(tracks.map(({ truckId, fixes }) => [truckId, fixes.seconds[0]])).toEqual(
      IDS.map((id) => [id, points[0].seconds]),
    );
    expect(report.warnings).toEqual([]);
  });
});

describe('in JSON', () => {
  const record = (p: Point, n: number) => ({ id: n, time: iso(p.seconds), lat: p.lat, lon: p.lon });

  test.each<[string, (p: Point) => object]>([
    ['vehicle.id', (p) => ({ vehicle: { id: p.truck } })],
    ['a deeper path', (p) => ({ source: { asset: { id: p.truck } } })],
    ['an unknown key', (p) => ({ zz: p.truck })],
  ])("%s goes before a request's id", async (_, truck) => {
    const reply = { id: 'req-81', items: fleet().map((p, n) => ({ ...record(p, n), ...truck(p) })) };
    expect((await outcome(JSON.stringify(reply))).trucks).toEqual(whole(IDS));
  });

  test("the id around a truck's own points is the truck", async () => {
    const trucks = IDS.map((id) => ({
      id,
      points: fleet()
        .filter(({ truck }) => truck === id)
        .map(record),
    }));
    expect(await outcome(JSON.stringify(trucks))).toMatchObject({ trucks: whole(IDS), warnings: '' });
    // Release 0.2.0 gave that column this name.
    expect((await outcome(JSON.stringify(trucks), { columns: { vehicle: 'vehicle.id' } })).trucks).toEqual(whole(IDS));
  });

  test('long numbers keep every digit', async () => {
    const lines = fleet().map(
      (p) => `{"imei":35693803564380912${number(p)},"time":${p.seconds},"lat":${p.lat},"lon":${p.lon}}`,
    );
    expect((await outcome(lines.join('\n'))).trucks).toEqual(whole(IDS.map((_, n) => `35693803564380912${n}`)));
  });
});

describe('partition folders', () => {
  const part = (truck: string) =>
    table(
      'time,lat,lon',
      fleet().filter((p) => p.truck === truck),
      fix,
    );
  const set = (path: (truck: string) => string, others = {}) =>
    zip({ ...Object.fromEntries(IDS.map((truck) => [path(truck), part(truck)])), ...others });

  test.each<[string, (truck: string) => string]>([
    ['a key with a space', (truck) => `Vehicle ID=${truck}/part-0.csv`],
    ['an escaped key', (truck) => `V%C3%A9hicule=${truck}/date=2024-02-15/log.csv`],
    ['an unknown key', (truck) => `year=2024/wagen=${truck}/region=west/part-00000-7f3a91bc-c000.csv`],
    ['no key', (truck) => `${truck}/adc70680e68f4d808313680c70fc1367-0.csv`],
  ])('name the trucks with %s', async (_, path) => {
    expect((await outcome(set(path))).trucks).toEqual(whole(IDS));
  });

  test.each(['vehicle', 'wagen'])('of rows with no %s are no truck', async (key) => {
    const { trucks, report } = await outcome(
      set((truck) => `${key}=${truck}/part-0.csv`, { [`${key}=__HIVE_DEFAULT_PARTITION__/part-0.csv`]: part(IDS[0]) }),
    );
    expect(trucks).toEqual(whole(IDS));
    expect(report.dropped).toEqual({ noVehicle: errand().points.length });
  });

  test("do not overrule a file's own name", async () => {
    expect(await outcome(set((truck) => `run=7/AB${truck}.csv`))).toMatchObject({
      trucks: whole(IDS.map((id) => `AB${id}`)),
      warnings: '',
    });
  });

  test('may have markers and checksums beside them, also given one by one', async () => {
    const sidecars = {
      _SUCCESS: '',
      _metadata: 'PAR1',
      _common_metadata: 'PAR1',
      'part-0.csv.crc': 'crc',
      _committed_17: '{}',
    };
    const packed = set((truck) => `vehicle=${truck}/part-0.csv`, { ...sidecars, '_delta_log/0.json': '{"add":1}' });
    const loose = [file(csv(fleet())), ...Object.entries(sidecars).map(([name, text]) => file(text, name))];
    for (const input of [packed, loose])
      expect(await outcome(input)).toMatchObject({ trucks: whole(IDS), warnings: '' });
  });
});

describe('in KML', () => {
  const kml = (body: string) => [file(`<kml><Document><name>Export</name>${body}</Document></kml>`, 'export.kml')];
  const named = (tag: string, name: string, body: string) => `<${tag}><name>${name}</name>${body}</${tag}>`;
  const track = (name: string, points: Point[]) =>
    named(
      'Placemark',
      name,
      `<Track>${points.map((p) => `<when>${iso(p.seconds)}</when><coord>${p.lon} ${p.lat}</coord>`).join('')}</Track>`,
    );
  const marks = (points: Point[], name: (p: Point, n: number) => string) =>
    points
      .map((p, n) =>
        named(
          'Placemark',
          name(p, n),
          `<TimeStamp><when>${iso(p.seconds)}</when></TimeStamp><Point><coordinates>${p.lon},${p.lat}</coordinates></Point>`,
        ),
      )
      .join('');
  const halves = (points: Point[]) => [0, 1].map((part) => points.filter((p) => half(p) === part));
  const PLATES = ['ABC123', 'DEF456'];
  const atOnce = PLATES.map((truck, n) => errand({ truck, lon: 13.4 + n }).points);
  const inTurn = PLATES.map((truck, n) => errand({ truck, start: `2024-02-1${n}T06:00Z` }).points);

  describe.each([
    ['at the same time', atOnce],
    ['on different days', inTurn],
  ])('folders of trucks that drive %s', (_, trucks) => {
    test.each<[string, (points: Point[]) => string]>([
      ['tracks of one name', (points) => track('Reitti', points)],
      [
        'numbered tracks',
        (points) =>
          halves(points)
            .map((part, n) => track(`Trip ${n + 1}`, part))
            .join(''),
      ],
      [
        'a folder for each trip',
        (points) =>
          halves(points)
            .map((part, n) =>
              named(
                'Folder',
                `Fahrt ${n + 1}`,
                marks(part, (_, at) => `${at}`),
              ),
            )
            .join(''),
      ],
      ['placemarks named by speed', (points) => marks(points, (p, n) => `${p.moving ? 44 + (n % 3) : 0} mph`)],
      ['placemarks named by a bare number', (points) => marks(points, (p, n) => `${p.moving ? 99 + (n % 3) : 0}`)],
      ['placemarks named by state', (points) => marks(points, (p) => (p.moving ? 'Ajossa' : 'Pysäköity'))],
    ])('name them around %s', async (_, content) => {
      const body = trucks.map((points, n) => named('Folder', PLATES[n], content(points))).join('');
      expect((await outcome(kml(named('Folder', 'Fleet', body)))).trucks).toEqual(whole(PLATES));
    });
  });

  test('documents within the document name trucks as folders do', async () => {
    const body = atOnce.map((points, n) => named('Document', PLATES[n], track('Track', points))).join('');
    expect((await outcome(kml(body))).trucks).toEqual(whole(PLATES));
  });

  test('folders of days do not part the trucks in them', async () => {
    const body = ['Monday', 'Tuesday'].map((day, part) =>
      named('Folder', day, atOnce.map((points, n) => track(['Anna', 'Bo'][n], halves(points)[part])).join('')),
    );
    expect(await outcome(kml(body.join('')))).toMatchObject({ trucks: whole(['Anna', 'Bo']), warnings: '' });
  });

  test("a placemark's name may have a time and a speed after the truck", async () => {
    const body = marks(atOnce.flat(), (p) => `${p.truck} ${iso(p.seconds).slice(11, 16)} (${p.moving ? 72 : 0} km/h)`);
    expect((await outcome(kml(body))).trucks).toEqual(whole(PLATES));
  });

  test("placemarks named by heading, in no folder, are the file's truck", async () => {
    expect((await outcome(kml(marks(atOnce[0], (_, n) => ['N', 'NE', 'E'][n % 3])))).trucks).toEqual(['export 108']);
  });
});

describe('a renamed truck', () => {
  const renamed = (...names: string[]) => csv(errand().points.map((p) => ({ ...p, truck: names[half(p)] })));

  test.each([
    ['ABC123', 'ABC123 - Tipper (18 t)'],
    ['Volvo ABC 123', 'ABC123'],
  ])('is one truck as %s and then %s', async (...names) => {
    expect(await outcome(renamed(...names))).toMatchObject({
      trucks: ['ABC123 108'],
      warnings: expect.stringContaining('renamed'),
    });
  });

  test.each([
    ['ABC123 Anna', 'ABC123 Bo'],
    ['ABC123', 'Tipper 7'],
  ])('is questioned as %s and then %s', async (...names) => {
    const { trucks, warnings } = await outcome(renamed(...names));
    expect(trucks).toHaveLength(2);
    expect(warnings).toContain('If one truck was renamed');
  });

  test('is not seen in two that drive at once', async () => {
    const points = ['Scania R450', 'Scania R450 crane'].flatMap(
      (truck, n) => new Journey({ truck, lat: 57 + n }).drive(90).points,
    );
    expect(await outcome(csv(points))).toMatchObject({
      trucks: whole(['Scania R450', 'Scania R450 crane']),
      warnings: '',
    });
  });
});
