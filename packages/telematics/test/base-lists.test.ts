import { expect, test } from 'vitest';
import { readTruckDetails, readTruckList } from '../src/index.js';
import { file, xlsx } from './files.js';

const BORAS = { kind: 'position', lat: 57.72, lon: 12.94 };
const TRUCKS = [
  { truckId: '007', range: { kind: 'km', rangeKm: 300 }, base: BORAS },
  { truckId: 'B1', base: { kind: 'named', name: 'Gården 2' }, pool: 'Tankers' },
  { truckId: 'B2', base: { kind: 'none' } },
  { truckId: 'B3', base: { kind: 'auto' } },
  { truckId: 'B4', pool: '12' },
];

test.each([
  'truck,range_km,base,pool\n007,300,"57.72, 12.94",\nB1,,Gården 2,Tankers\nB2,,none,\nB3,,auto,-\nB4,,,12\nB5,,,',
  'truck,range_km,base,base_lat,base_lon,pool\n007,300,Borås,57.72,12.94,\nB1,,Gården 2,,,\nB1,,,,,Tankers\nB2,,No base,,,\nB3,,Auto,,,\nB4,,n/a,,,12',
  Buffer.from(
    'Regnr;Räckvidd;Depå;Depå latitud;Depå longitud;Pool\n007;300;;57,72;12,94;\nB1;;Gården 2;;;Tankers\nB2;;Ingen;;;\nB3;;auto;;;\nB4;;;;;12',
    'latin1',
  ),
  xlsx({
    Trucks: [
      ['Fahrzeug', 'Reichweite', 'Home base', 'Pool'],
      ['007', 300, 'POINT (12.94 57.72)'],
      ['B1', '', ' Gården 2 ', 'Tankers'],
      ['B2', '', 'keine'],
      ['B3', '', 'auto'],
      ['B4', '', '', 12],
    ],
  }),
])('bases and pools are read with or without a range, form %#', async (content) => {
  expect(await readTruckDetails(file(content, 'trucks'))).toEqual(TRUCKS);
});

test.each([
  ['truck,base lat\nA,57.72', /no column for the base's longitude/],
  ['truck,base lat,base lon\nA,57.72,12.94\nB,57.72,', /line 3: the base .* is not a point/],
  ['truck,base\nA,none\nA,Yard', /line 3 lists truck "A" again, with another base/],
  ['truck,base,pool\nA,,', /gives no truck a range, a battery, a base or a pool/],
])('a list is refused: %j', async (content, message) => {
  await expect(readTruckDetails(file(content))).rejects.toThrow(message);
});

test('a list that is read for its ranges alone says that its bases went unused', async () => {
  const warnings = [];
  const source = file('truck,range_km,base lat\nA,300,north');
  expect(await readTruckList(source, { onWarning: (warning) => warnings.push(warning) })).toEqual([
    { truckId: 'A', range: { kind: 'km', rangeKm: 300 } },
  ]);
  expect(warnings).toEqual([expect.stringContaining('"base lat" was not used')]);
});

test('a pool is one however its name is typed', async () => {
  const trucks = await readTruckDetails(file('truck,pool\nA,Tankers\nB,tankers\nC,TANKERS.\nD,Box'));
  expect(trucks.map(({ pool }) => pool)).toEqual(['Tankers', 'Tankers', 'Tankers', 'Box']);
});

test("corrects one truck's depot that has latitude and longitude swapped, and warns", async () => {
  const warnings: string[] = [];
  const list = file('truck;base\nA;57.72, 12.94\nB;12.94, 57.72\nC;57.72, 12.94');
  const trucks = await readTruckDetails(list, { onWarning: (warning) => warnings.push(warning) });
  expect(trucks.map(({ base }) => base)).toEqual([BORAS, BORAS, BORAS]);
  expect(warnings).toEqual([expect.stringContaining('line 3: latitude and longitude look swapped')]);
});
