import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { previewLog, readTruckList } from '../src/index.js';
import { csv, file, inFolder, read, table, tracksOf } from './files.js';
import { errand, iso } from './journey.js';
import { kml, kmlTrack } from './receivers.js';

const pointsOf = (truck: string) => errand({ truck }).points;
const idsOf = async (...args: Parameters<typeof tracksOf>) => (await tracksOf(...args)).map(({ truckId }) => truckId);

test.each([
  ['windows-1250', 'Łódź 1'],
  ['ISO-8859-2', 'Plzeň Š1'],
  ['cp1251', 'А123ВС'],
  ['cp850', 'Släp Ö'],
  ['macintosh', 'Släp Ö'],
  ['shift_jis', '品川表1'],
  ['gbk', '鲁A12345'],
])('reads %s when told so, wherever its chunks are cut', async (encoding, truck) => {
  const bytes = iconv.encode(csv(pointsOf(truck)), encoding);
  expect(await idsOf([file(bytes, 'log.csv', 22)], { encoding })).toEqual([truck]);
  expect((await previewLog(file(bytes), { encoding })).rows[0][0]).toBe(truck);
  const list = iconv.encode(`truck,range\n${truck},300`, encoding);
  expect(await readTruckList(file(list), { encoding })).toMatchObject([{ truckId: truck }]);
});

test('the setting leaves files in Unicode alone', async () => {
  const text = csv(pointsOf('Łódź 1'));
  const files = ['windows-1250', 'utf-8', 'utf-16', 'utf-32'].map((name) => inFolder(iconv.encode(text, name), name));
  const { tracks, report } = await read(files, { encoding: 'windows-1250' });
  expect(tracks).toEqual(await tracksOf(text));
  expect(report.files).toHaveLength(4);
});

test.each([
  ['windows-1250', 'Łódź 1', 'Szerokość', 'Długość', true],
  ['windows-1251', 'А123ВС', 'Широта', 'Долгота', true],
  ['cp850', 'Släp Ö', 'Breite', 'Länge', false],
])('finds %s by the headers that it makes readable', async (encoding, truck, lat, lon, isChosen) => {
  const text = table(
    `vehicle;time;${lon};${lat}`,
    pointsOf(truck),
    (p) => `${truck};${iso(p.seconds)};${p.lon};${p.lat}`,
  );
  const options = isChosen ? { columns: { lat, lon } } : {};
  expect(await tracksOf(iconv.encode(text, encoding), options)).toEqual(await tracksOf(csv(pointsOf(truck))));
});

test('XML is read in the encoding that it declares', async () => {
  const text = kml(kmlTrack(pointsOf('Łódź 1'))).replace('UTF-8', 'ISO-8859-2');
  expect(await idsOf(iconv.encode(text, 'iso-8859-2'))).toEqual(['Łódź 1']);
});

test('a garbled id points to the setting', async () => {
  const { report } = await read(iconv.encode(csv(pointsOf('Камаз 1')), 'windows-1251'));
  expect(report.warnings.join()).toMatch(/looks garbled.*give the encoding setting/);
  const warnings: string[] = [];
  const list = file(iconv.encode('truck,range\nКамаз 1,300', 'windows-1251'));
  await readTruckList(list, { onWarning: (warning) => warnings.push(warning) });
  expect(warnings.join()).toMatch(/looks garbled; give the encoding setting/);
});

test.each(['klingon', 'base64', 'constructor', ''])('refuses %j as an encoding', async (encoding) => {
  await expect(read('x', { encoding })).rejects.toMatchObject({ field: 'encoding' });
});

test.each([0, 8, 40])('cells that are filled to %i with zero bytes read as plain ones', async (width) => {
  const padded = csv(pointsOf('A1')).replace(/[^,\n]+/g, (cell) => `${cell}\0`.padEnd(width, '\0'));
  expect(await tracksOf([file(padded, 'log.csv', 100)])).toEqual(await tracksOf(csv(pointsOf('A1'))));
});
