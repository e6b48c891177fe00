import { expect, test } from 'vitest';
import { readSiteList, readTruckList } from '../src/index.js';
import { file, xlsx } from './files.js';

const TRUCKS = [
  { truckId: '007', range: { kind: 'km', rangeKm: 300 } },
  { truckId: 'Släp 1', range: { kind: 'battery', batteryKwh: 1000, consumptionKwhPerKm: 1.25, reserve: 0.1 } },
  { truckId: 'B2', range: { kind: 'auto' } },
];

test.each([
  'truck,range_km,battery_kwh,consumption_kwh_per_km,reserve\n007,300,,,\nSläp 1,,"1,000",1.250,0.1\nB2,auto,,,\nB3,,,,',
  Buffer.from(
    'Våra bilar\n\nRegnr;Räckvidd (km);Batteri;Förbrukning (kWh/100 km);Reserv\n;km;kWh;;%\n007;300 km;;;\nSläp 1;;1 000;125;10 %\nB2;Auto;;;\nSumma;300;;;',
    'latin1',
  ),
  xlsx({
    Notes: [['See next']],
    Trucks: [
      ['Fahrzeug', 'Reichweite', 'Batterie', 'Verbrauch', 'Reserve'],
      ['007', 300],
      ['Släp 1', '', 1000, 1.25, 10],
      ['B2', 'auto'],
    ],
  }),
])('reads a list of trucks (%#)', async (content) => {
  expect(await readTruckList(file(content))).toEqual(TRUCKS);
});

test('a battery alone takes the default consumption and reserve', async () => {
  expect(await readTruckList(file('fleet,vehicle,battery\nNord,A,540'))).toEqual([
    {
      truckId: 'A',
      fleet: 'Nord',
      range: { kind: 'battery', batteryKwh: 540, consumptionKwhPerKm: 1.2, reserve: 0.15 },
    },
  ]);
});

const SITES = [
  { name: 'Total Borås', lat: 57.721, lon: 12.94, kind: 'existing' },
  { name: 'Jönköping', lat: 57.7512, lon: 14.1634, kind: 'candidate', costEur: 250_000 },
  { name: 'Växjö', lat: 56.8777, lon: 14.8091, kind: 'banned' },
];

test.each([
  'name,lat,lon,kind,cost_eur\nTotal Borås,57.721,12.94,Existing,\nJönköping,57.7512,14.1634,,"€250,000"\nVäxjö,56.8777,14.8091,banned,',
  'Namn;Longitud;Latitud;Befintlig;Förbjuden;Kostnad\nTotal Borås;12,94;57,721;ja;nej;\nJönköping;14,1634;57,7512;;;250.000\nVäxjö;14,8091;56,8777;;x;',
  JSON.stringify({
    type: 'FeatureCollection',
    features: SITES.map(({ lat, lon, ...properties }) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Point', coordinates: [lon, lat] },
    })),
  }),
])('reads a list of sites (%#)', async (content) => {
  expect(await readSiteList(file(content))).toEqual(SITES);
});

test.each([
  [readTruckList, 'truck,colour\nA,red', /no column for the range.*"truck" and "colour"/],
  [readTruckList, 'truck,range\nA,300\nB,-5', /line 3: the range "-5"/],
  [readTruckList, 'truck,range\nA,300\nA,200', /line 3 lists truck "A" again/],
  [readTruckList, 'truck,range\nA,300,5', /line 2 does not fit the header/],
  [readSiteList, 'lat,lon,kind\n57.7,12.9,maybe', /line 2: the kind "maybe"/],
  [readSiteList, 'lat,lon\n57.7,12.9\n57.8,', /line 3/],
  [readSiteList, 'lat,lon\n12.9,57.7', /look swapped/],
  [readSiteList, 'N,E\n6400000,320000', /SWEREF 99/],
  [readSiteList, 'lat,lon,cost\n57.7,12.9,1.234', /ambiguous/],
  [readSiteList, 'lat,lon,Kostnad (SEK)\n57.7,12.9,2500000', /in SEK; give them in euros/],
])('refuses a faulty list (%#)', async (readList, content, message) => {
  await expect(readList(file(content))).rejects.toThrow(message);
});

test('a filling station called Total is a site, and a row of totals is not', async () => {
  const sites = await readSiteList(
    file('name,lat,lon,cost\nTotal,51.3,9.5,200000\nTotal 24,51.4,9.6,300000\nTotal,,,500000'),
  );
  expect(sites.map(({ name }) => name)).toEqual(['Total', 'Total 24']);
});

test.each([
  ['Madrid,40.42,-3.7\nTotal,４１.６５,-0.88\nSevilla,37.39,-5.99', ['Madrid', 'Total', 'Sevilla']],
  ['Madrid,40.42,-3.7\nSevilla,37.39,-5.99\nTotal,77.81,-9.69', ['Madrid', 'Sevilla']],
  ['Borås,57.72,12.94\nSkara,58.39,13.44\nTotal,116.11,26.38', ['Borås', 'Skara']],
])('coordinates that a row of totals has added up are no position: %#', async (rows, names) => {
  expect((await readSiteList(file(`name,lat,lon\n${rows}`))).map(({ name }) => name)).toEqual(names);
});

test.each([
  ['one of several', ['57.7,14', '14,57.4', '57,14.2'], [57.7, 57.4, 57]],
  ['one of two', ['14,57.4', '57,14.2'], [57.4, 57]],
  ['two of four', ['57.7,14', '14,57.4', '13,58', '57,14.2'], [57.7, 57.4, 58, 57]],
  ['one that lands among towns', ['41.9,12.5', '9.2,45.5', '44.5,11.3', '45.1,7.7'], [41.9, 45.5, 44.5, 45.1]],
])('corrects a site with latitude and longitude swapped, and warns: %s', async (_, rows, lats) => {
  const warnings: string[] = [];
  const sites = await readSiteList(file(`lat,lon\n${rows.join('\n')}`), { onWarning: (it) => warnings.push(it) });
  expect(sites.map(({ lat }) => lat)).toEqual(lats);
  expect(warnings).toEqual([expect.stringMatching(/line \d: latitude and longitude look swapped/)]);
});

test('leaves a site that is only far from the others', async () => {
  const sites = await readSiteList(file('lat,lon\n57.7,14\n57,14.2\n36.1,-5.4\n41,29'), { onWarning: expect.fail });
  expect(sites.map(({ lat }) => lat)).toEqual([57.7, 57, 36.1, 41]);
});
