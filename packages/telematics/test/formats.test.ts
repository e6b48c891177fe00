import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseColumnChoice, sourcesAt } from '../src/index.js';
import { csv, excelDays, file, inFolder, inStockholm, read, STOCKHOLM, table, tracksOf, xlsx, zip } from './files.js';
import { errand, iso, type Point } from './journey.js';

const [first, second] = [errand({ truck: 'AB123' }).points, errand({ truck: 'CD456', lat: 59.3 }).points];
const points = [...first, ...second];
const clean = await tracksOf(csv(points));
const fix = (p: Point) => `${iso(p.seconds)},${p.lat},${p.lon}`;
const bare = (rows: Point[]) => table('time,lat,lon', rows, fix);
const json = (value: unknown) => JSON.stringify(value);
const gpxTrack = (rows: Point[], name = `<name>${rows[0].truck}</name>`) =>
  `<trk>${name}<trkseg/><trkseg>${rows.map((p) => `<trkpt lon="${p.lon}" lat="${p.lat}"><name>x</name><time>${iso(p.seconds)}</time></trkpt>`).join('\n')}</trkseg></trk>`;
const rfmsPage = (rows: Point[]) =>
  json({
    vehiclePositionResponse: {
      vehiclePositions: rows.map((p) => ({
        vin: p.truck,
        triggerType: { triggerType: 'TIMER', triggerInfo: [] },
        createdDateTime: iso(p.seconds + 20),
        gnssPosition: { latitude: p.lat, longitude: p.lon, positionDateTime: iso(p.seconds) },
      })),
    },
    moreDataAvailable: false,
    requestServerDateTime: '2024-03-01T00:00:00Z',
  });

describe('one file', () => {
  test.each<[string, string | Uint8Array]>([
    ['rFMS pages one after another', `${rfmsPage(first)}\n${rfmsPage([])}\n${rfmsPage(second)}`],
    [
      'Geotab',
      json({
        result: points.map((p, n) => ({
          id: `b${n}`,
          device: { id: p.truck },
          dateTime: iso(p.seconds),
          latitude: p.lat,
          longitude: p.lon,
        })),
      }),
    ],
    [
      'Samsara',
      json({
        data: [first, second].map((rows, n) => ({
          id: `28147${n}`,
          name: rows[0].truck,
          externalIds: { 'samsara.vin': `YV2${n}`, 'samsara.serial': 'G9' },
          engineStates: [{ time: iso(rows[0].seconds), value: 'Idle' }],
          fuelPercents: [{ time: iso(rows[0].seconds), value: 54 }],
          gps: rows.map((p) => ({
            time: iso(p.seconds),
            latitude: p.lat,
            longitude: p.lon,
            address: { id: '9', name: 'Yard' },
          })),
        })),
        pagination: { endCursor: '', hasNextPage: false },
      }),
    ],
    [
      'Traccar JSON',
      json(
        [...points, { ...points[40], seconds: points[40].seconds + 30, isBad: true }].map((p, id) => ({
          id,
          attributes: { ignition: p.moving },
          deviceId: p.truck,
          serverTime: iso(p.seconds + 99),
          deviceTime: iso(p.seconds + 5),
          fixTime: iso(p.seconds),
          valid: !('isBad' in p),
          latitude: p.lat,
          longitude: p.lon,
          network: { cellTowers: [{ cellId: 1 }] },
        })),
      ),
    ],
    [
      'Traccar CSV, with commas in its addresses',
      table(
        'id,deviceId,serverTime,fixTime,valid,latitude,longitude,address,ignition',
        points,
        (p, id) =>
          `${id},${p.truck},${inStockholm(p.seconds + 9)},${inStockholm(p.seconds)},true,${p.lat},${p.lon},${id % 2 ? 'Väg 1, Borås, SE' : ''},${p.moving}`,
      ),
    ],
    [
      'Webfleet',
      table(
        'objectno;objectname;pos_time;latitude;longitude',
        points,
        (p) => `${p.truck};Volvo;${iso(p.seconds)};${Math.round(p.lat * 1e6)};${Math.round(p.lon * 1e6)}`,
      ),
    ],
    [
      'GeoJSON',
      json({
        type: 'FeatureCollection',
        features: points.map((p) => ({
          type: 'Feature',
          properties: { vehicle: p.truck, time: iso(p.seconds) },
          geometry: { type: 'Point', coordinates: [p.lon, p.lat] },
        })),
      }),
    ],
    [
      'JSON keyed by truck',
      json({
        AB123: first.map(({ seconds, lat, lon }) => ({ time: seconds, lat, lon })),
        CD456: second.map(({ seconds, lat, lon }) => ({ time: seconds, lat, lon })),
      }),
    ],
    [
      'JSON arrays',
      json([['vehicle', 'time', 'lat', 'lon'], ...points.map((p) => [p.truck, p.seconds, p.lat, p.lon])]),
    ],
    [
      'GPX',
      `\n<?xml version="1.0"?><gpx><metadata><name>A & B</name></metadata>${gpxTrack(first)}${gpxTrack(second)}</gpx>`,
    ],
    [
      'a sheet for each truck',
      xlsx({
        Info: [['Exported today']],
        ...Object.fromEntries(
          [first, second].map((rows) => [
            rows[0].truck,
            [['Tid (UTC)', 'Lat', 'Lon'], ...rows.map((p) => [{ days: excelDays(p.seconds) }, p.lat, p.lon])],
          ]),
        ),
      }),
    ],
    [
      'CSV lines in one Excel column',
      xlsx({
        Blad1: csv(points)
          .split('\n')
          .map((line) => [line]),
      }),
    ],
    ['lines that Excel put in quotes', csv(points).replace(/.+/g, '"$&"')],
    [
      'spaces between cells',
      table('vehicle time lat lon', points, (p) => `${p.truck} ${inStockholm(p.seconds)} ${p.lat}  ${p.lon}`),
    ],
    ['no header', points.map((p) => `${p.lon}|${p.lat}|${p.truck}|Väg ${p.seconds}|${iso(p.seconds)}`).join('\n')],
    ['no header, and spaces', points.map((p) => `${p.truck} ${inStockholm(p.seconds)} ${p.lat} ${p.lon}`).join('\n')],
    [
      'wordy headers',
      csv(points).replace('vehicle,time,lat,lon', 'Truck licence tag,Message time,Current lat,Current lon'),
    ],
    [
      'a tracker that was replaced',
      table('vehicle,device_id,time,lat,lon', points, (p, n) => `${p.truck},${n >> 6},${fix(p)}`),
    ],
    ['a name that two trucks share', table('name,id,time,lat,lon', points, (p) => `Volvo,${p.truck},${fix(p)}`)],
    [
      'JSON Lines with a comment, NaN and stray commas',
      `// Exported\n${points.map((p) => json({ vehicle: p.truck, time: p.seconds, lat: p.lat, lon: p.lon }).replace('}', ',"speed":NaN,}')).join('\n')}`,
    ],
    ['an unnamed index column', table(',vehicle,time,lat,lon', points, (p, n) => `${n},${p.truck},${fix(p)}`)],
    [
      'row numbers with no header cell',
      table('vehicle,time,lat,lon', points, (p, n) => `${n + 1},${p.truck},${fix(p)}`),
    ],
    [
      'a row id beside a cryptic truck column',
      table('id,Enh,time,lat,lon', points, (p, n) => `${n},${p.truck},${fix(p)}`),
    ],
    [
      'the make under "Vehicle", beside the plate',
      table('Vehicle,Plate,time,lat,lon', points, (p) => `Volvo FH,${p.truck},${fix(p)}`),
    ],
    [
      'an address over two lines',
      table(
        'vehicle,time,lat,address,lon',
        points,
        (p) => `${p.truck},${iso(p.seconds)},${p.lat},"Väg 1,\nBorås",${p.lon}`,
      ),
    ],
    [
      'a stray quote',
      table(
        'vehicle,note,time,lat,lon',
        points,
        (p, n) => `${p.truck},${n % 50 === 7 || n === 9 ? '"late' : ''},${fix(p)}`,
      ),
    ],
    [
      'position in one cell',
      table('vehicle,time,position', points, (p) => `${p.truck},${iso(p.seconds)},"${p.lat}, ${p.lon}"`),
    ],
    [
      'well-known text',
      table('vehicle,time,geometry', points, (p) => `${p.truck},${iso(p.seconds)},POINT (${p.lon} ${p.lat})`),
    ],
    [
      'ten-millionths of a degree',
      table(
        'vehicle,time,latitudeE7,longitudeE7',
        points,
        (p) => `${p.truck},${iso(p.seconds)},${Math.round(p.lat * 1e7)},${Math.round(p.lon * 1e7)}`,
      ),
    ],
    [
      'micro-degrees in groups of three',
      table('vehicle;time;lat;lon', points, (p) =>
        [p.truck, p.seconds, p.lat * 1e6, p.lon * 1e6].map((cell) => cell.toLocaleString('de')).join(';'),
      ),
    ],
    [
      'exports with different headers, pasted together',
      csv(first) +
        table('Longitud,Latitud,Tid,Fordon', second, (p) => `${p.lon},${p.lat},${iso(p.seconds)},${p.truck}`),
    ],
    ['a titled block for each truck', `Fordon: AB123\n${bare(first)}\nFordon: CD456\n${bare(second)}`],
    [
      'the truck on its first row only',
      table('vehicle,time,lat,lon', points, (p, n) => `${p.truck === points[n - 1]?.truck ? '' : p.truck},${fix(p)}`),
    ],
    [
      'a gzip file in a zip',
      zip({
        'a/AB123.csv.gz': gzipSync(bare(first)),
        'CD456.gpx': `<gpx>${gpxTrack(second, '')}</gpx>`,
        '__MACOSX/._x': '\0',
        'read me.txt': 'Hello there.',
      }),
    ],
  ])('%s', async (_, content) => {
    const { tracks, report } = await read(content, STOCKHOLM);
    expect(tracks).toEqual(clean);
    expect(report.examples).toEqual([]);
  });

  test('hemispheres in columns of their own', async () => {
    const south = errand({ lat: -33.4, lon: -70.9 }).points;
    const text = table('vehicle,time,lat,N/S,lon,E/W', south, (p) => `A1,${iso(p.seconds)},${-p.lat},S,${-p.lon},W`);
    expect(await tracksOf(text)).toEqual(await tracksOf(csv(south)));
  });

  test('cryptic headers, named or numbered in the columns setting', async () => {
    const text = csv(points).replace('vehicle,time,lat,lon', 'F1,"Stamp, GMT",F3,F4');
    expect(await tracksOf(text, { columns: parseColumnChoice('vehicle=f1,time=Stamp, GMT,lat=3,lon=4') })).toEqual(
      clean,
    );
  });

  test.each([' ', ', '])('cryptic headers over a position with %j between its halves', async (between) => {
    const position = (p) => `${p.lat.toFixed(6)}${between}${p.lon.toFixed(6)}`;
    expect(await tracksOf(table('F1;F2;F3', points, (p) => `${p.truck};${iso(p.seconds)};${position(p)}`))).toEqual(
      clean,
    );
  });

  test('an id is one truck however it was saved', async () => {
    const ids = ['Släp 1', ' Släp\u00a01 ', 'Sla\u0308p 1', 'SlÃ¤p 1', '="Släp 1"', "'Släp 1"];
    const tracks = await tracksOf(csv(first.map((p, n) => ({ ...p, truck: ids[n % ids.length] }))));
    expect(tracks).toEqual([{ ...clean[0], truckId: 'Släp 1' }]);
  });

  test('an id may have a space in it where spaces part the cells', async () => {
    const text = table('vehicle time lat lon', first, (p) => `Släp 1 ${inStockholm(p.seconds)} ${p.lat} ${p.lon}`);
    expect(await tracksOf(text, STOCKHOLM)).toEqual([{ ...clean[0], truckId: 'Släp 1' }]);
  });

  test('a sample says that it is synthetic', async () => {
    const marked = table('vehicle,time,lat,lon,source', first, (p) => `A1,${fix(p)},synthetic`);
    expect([(await read(marked)).report.synthetic, (await read(csv(first))).report.synthetic]).toEqual([true, false]);
  });
});

describe('many files', () => {
  test.each([
    [['AB123_2024-02-15.csv', 'AB123 (2).csv', '20240215-CD456.txt']],
    [['AB123/2024-02-15.csv', 'AB123/2024/02/positions.csv', 'CD456/log.csv']],
  ])('name their trucks as %s', async (names) => {
    const parts = [first.slice(0, 90), first.slice(70), second];
    expect(await tracksOf(parts.map((rows, n) => inFolder(bare(rows), names[n])))).toEqual(clean);
  });

  test('a folder is read with what is below it, and what holds no telematics is named', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'haulwatt-test-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    await mkdir(join(folder, 'more'));
    await symlink(folder, join(folder, 'more', 'loop'));
    await symlink(join(folder, 'gone'), join(folder, 'dangling'));
    const files = {
      'a.csv': csv(first),
      'more/b.json': rfmsPage(second),
      'invoice.pdf': '%PDF-1.4',
      'sites.csv': 'name,lat,lon\nA,57.1,12.2',
      '.DS_Store': '\0',
    };
    for (const [name, content] of Object.entries(files)) await writeFile(join(folder, name), content);

    const { tracks, report } = await read(await sourcesAt([folder]));
    expect(tracks).toEqual(clean);
    expect(report.skippedFiles.map((skipped) => skipped.file)).toEqual([
      join(folder, 'invoice.pdf'),
      join(folder, 'sites.csv'),
    ]);
    await expect(sourcesAt([join(folder, 'none')])).rejects.toThrow('There is no file or folder');
  });

  test('ids that a spreadsheet may have parted earn a warning', async () => {
    const { report } = await read(['007', '7'].map((truck) => file(csv(errand({ truck }).points))));
    expect(report.warnings).toEqual(['"007" and "7" were read as two trucks, but may be one.']);
  });
});
