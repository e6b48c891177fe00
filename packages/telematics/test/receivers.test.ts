import { describe, expect, test } from 'vitest';
import { previewLog } from '../src/index.js';
import { csv, file, read, tracksOf, zip } from './files.js';
import { errand, iso, type Point } from './journey.js';
import { gga, kml, kmlPoint, kmlStamp, kmlTrack, rmc, sentence, zda } from './receivers.js';

describe('NMEA', async () => {
  // Past midnight, south of the equator and west of Greenwich.
  const { points } = errand({ truck: 'AB123', start: '2024-02-29T23:00:00Z', lat: -23.6, lon: -46.7 });
  const clean = await tracksOf(csv(points));
  const sky = sentence('GPGSV,1,1,01,03,45,111,40');
  const log = (lines: (p: Point, index: number) => string[]) => [
    file(points.flatMap(lines).join('\r\n'), 'AB123.nmea'),
  ];

  test.each<[string, Parameters<typeof log>[0]]>([
    ['RMC alone', (p) => [rmc(p)]],
    ['several sentences for each moment', (p) => [gga(p), sky, sky, rmc(p), sentence('PGRMC,1,2')]],
    ['GGA, with a date only now and then', (p, index) => (index % 100 === 0 ? [zda(p), gga(p)] : [gga(p)])],
    ['no checksums', (p) => [rmc(p).slice(0, -3)]],
    ["a logger's clock before each", (p) => [`${iso(p.seconds + 3600)} ${rmc(p)}`]],
    ['a cold start', (p, index) => (index === 0 ? ['0,E*4F', sentence('GPRMC,,V,,,,,,,,,,N'), rmc(p)] : [rmc(p)])],
  ])('with %s', async (_, lines) => {
    const { tracks, report } = await read(log(lines), { timeZone: 'Asia/Tokyo' });
    expect(tracks).toEqual(clean);
    expect(report.dropped).toEqual({});
  });

  test('counts void fixes and wrong checksums', async () => {
    const extra = (p: Point) => [rmc({ ...p, seconds: p.seconds + 5 }, 'V'), rmc(p).replace('23', '24')];
    const { tracks, report } = await read(log((p, index) => (index === 3 ? [rmc(p), ...extra(p)] : [rmc(p)])));
    expect(tracks).toEqual(clean);
    expect(report.dropped).toEqual({ badRow: 1, markedInvalid: 1 });
    expect(report.examples[0].line).toBe(6);
  });

  test('is refused where it has no dates', async () => {
    await expect(read(log((p) => [gga(p)]))).rejects.toThrow(/is NMEA, but has no position with a date/);
  });
});

describe('KML', async () => {
  const trucks = [errand({ truck: 'AB123' }).points, errand({ truck: 'CD456', lat: 59.3 }).points];
  const points = trucks.flat();
  const clean = await tracksOf(csv(points));
  const line = `<Placemark><name>Path</name><LineString><coordinates>${'13.4,57.7,0 '.repeat(20_000)}</coordinates></LineString></Placemark>`;
  const data = (p: Point) =>
    `<ExtendedData><Data name="Vehicle"><value>${p.truck}</value></Data><SchemaData><SimpleData name="time">${iso(p.seconds)}</SimpleData></SchemaData></ExtendedData>`;
  const tracks = kml(trucks.map((own) => kmlTrack(own)).join(''));

  test.each([
    ['tracks', tracks],
    [
      'tracks in parts, beside a line and a placemark',
      kml(
        `${line}${kmlPoint(points[0], `<name>Start</name>${kmlStamp(points[0])}`)}${trucks.map((own) => (kmlTrack(own.slice(0, 50)) + kmlTrack(own.slice(50), '')).replace('</Placemark><Placemark>', '').replace(/<gx:Track>.*<\/gx:Track>/s, '<gx:MultiTrack>$&</gx:MultiTrack>')).join('')}`,
      ),
    ],
    [
      'placemarks named for their truck',
      kml(points.map((p) => kmlPoint(p, `<name>${p.truck}</name>${kmlStamp(p)}`)).join('')),
    ],
    [
      'numbered placemarks in a folder for each truck',
      kml(
        trucks
          .map(
            (own) =>
              `<Folder><name>${own[0].truck}</name><Folder><name>Points</name>${own.map((p, n) => kmlPoint(p, `<name>${n}</name>${kmlStamp(p)}`)).join('')}</Folder>${line}</Folder>`,
          )
          .join(''),
      ),
    ],
    ['the truck and the time among the data', kml(points.map((p) => kmlPoint(p, data(p))).join(''))],
    ['a KMZ', zip({ 'doc.kml': tracks, 'files/icon.png': Buffer.alloc(99, 1) })],
  ])('with %s', async (_, content) => {
    const { tracks, report } = await read([file(content, 'export.kml')]);
    expect(tracks).toEqual(clean);
    expect(report.warnings).toEqual([]);
    expect(await previewLog(file(content))).toMatchObject({ kind: 'fixes', problem: undefined });
  });

  test("a track with no name is its file's truck", async () => {
    expect(await tracksOf([file(zip({ 'doc.kml': kml(kmlTrack(trucks[0], '')) }), 'AB123.kmz')])).toEqual([clean[0]]);
  });

  test.each([
    [kml(line), /is KML with no times/],
    [tracks.replace(/<when>.*?<\/when>/, ''), /line 2 has a track without one time for each position/],
    [tracks.slice(0, -200), /is not valid KML/],
  ])('is refused where it cannot be trusted (%#)', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
