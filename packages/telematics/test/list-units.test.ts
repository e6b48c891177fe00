import { usableRangeKm } from '@haulwatt/domain';
import { expect, test } from 'vitest';
import { readSiteList, readTruckList } from '../src/index.js';
import { file } from './files.js';

async function truck(headers: string, cells: string) {
  const warnings: string[] = [];
  const [{ range }] = await readTruckList(file(`truck;${headers}\n${cells.replace(/^(?!;)/gm, 'A;')}`, 'trucks.csv'), {
    onWarning: (warning) => warnings.push(warning),
  });
  return { km: usableRangeKm(range, 0), warnings };
}

async function site(headers: string, cells: string) {
  const warnings: string[] = [];
  const [{ costEur }] = await readSiteList(file(`lat;lon;${headers}\n57.7;12.9;${cells}`, 'sites.csv'), {
    onWarning: (warning) => warnings.push(warning),
  });
  return { costEur, warnings };
}

const MILE = 1.609344;

test.each([
  ['range km', '300', 300],
  ['rangeKm', '300', 300],
  ['Usable range in miles', '200', 200 * MILE],
  ['range_mi', '200', 200 * MILE],
  ['Range [m]', '300000', 300],
  ['Räckvidd mil', '30', 300],
  ['Reichweite (Meilen)', '200', 200 * MILE],
  ['range', '200 mi', 200 * MILE],
  ['range (km)', '30 mil', 300],
  ['range;unit', '200;miles', 200 * MILE],
  ['range', ';miles\n200', 200 * MILE],
  ['battery kWh', '300', 212.5],
  ['batteryKWh', '300', 212.5],
  ['BATTERY KWH', '300', 212.5],
  ['kWh', '300', 212.5],
  ['Battery K Wh', '３００', 212.5],
  ['Battery (LFP)', '300', 212.5],
  ['battery kWh;consumption kWh/km;reserve %', ';kWh;kWh/km;%\n300;2;15', 127.5],
  ['Usable battery capacity, kWh', '300', 250],
  ['Battery (net, kWh)', '300', 250],
  ['net_kwh', '300', 250],
  ['Nutzbare Batteriekapazität', '300', 250],
  ['Nettokapazität (kWh)', '300', 250],
  ['Användbar kapacitet (kWh)', '300', 250],
  ['Capacité utile (kWh)', '300', 250],
  ['Usable energy (kWh)', '300', 250],
  ['Bruttokapazität (kWh)', '300', 212.5],
  ['usable kWh;reserve', '300;10', 225],
  ['Battery (MWh)', '0,3', 212.5],
  ['battery_wh', '300000', 212.5],
  ['battery', '0.3 MWh', 212.5],
  ['Battery (kWh);consumption kWh/km', '300;2.0', 127.5],
  ['battery;consumptionKwhPerKm', '300;2', 127.5],
  ['battery;Verbrauch kWh/100km', '300;200', 127.5],
  ['battery;consumption per 100 km', '300;200', 127.5],
  ['battery;consumption', '300;200', 127.5],
  ['Batteri (kWh);Förbrukning (kWh/mil)', '300;15', 170],
  ['battery;kWh/10 km', '300;15', 170],
  ['battery;consumption', '300;15 kWh/mil', 170],
  ['battery;consumption', ';kWh;kWh/mil\n300;15', 170],
  ['battery;Consumption (kWh/mile)', '300;2', 127.5 * MILE],
  ['battery;Energy used, kWh per 100 miles', '300;200', 127.5 * MILE],
  ['battery;Consumption (Wh/km)', '300;2,000', 127.5],
  ['battery;Efficiency (km/kWh)', '300;0.5', 127.5],
  ['battery;mi/kWh', '300;0.5', 127.5 * MILE],
  ['battery;Consumption (MJ/km)', '300;7.2', 127.5],
  ['battery;reserve %', '300;20', 200],
  ['battery;Reserve (%)', '300;0.2', 200],
  ['battery;reserve', '300;0.5%', 248.75],
  ['battery;Reserve (kWh)', '300;60', 200],
  ['battery;reserve km', '300;50', 200],
])('reads the range that %s of %j gives, with no warning', async (headers, cells, km) => {
  expect(await truck(headers, cells)).toEqual({ km: expect.closeTo(km, 6), warnings: [] });
});

test.each([
  ['Cost (kEUR)', '500'],
  ['cost_keur', '500'],
  ['Cost k€', '500'],
  ['Kosten in TEUR', '500'],
  ['Kosten (Tsd. €)', '€500'],
  ["Cost (EUR '000)", '500'],
  ['Cost (€ x 1,000)', '500'],
  ['Investment, thousands of euros', '500'],
  ['Cost (MEUR)', '0.5'],
  ['Kosten Mio. EUR', '0,500'],
  ['Capex €m', '0.5'],
  ['Cost per site (EUR)', '500 000'],
  ['cost', '500k'],
  ['cost', '€0.5M'],
  ['cost', '500.000,- €'],
  ['cost (kEUR)', '500 kEUR'],
  ['cost;currency', '500;kEUR'],
])('reads %s of %j as half a million euros', async (headers, cells) => {
  expect(await site(headers, cells)).toEqual({ costEur: 500_000, warnings: [] });
});

test.each([
  [truck, 'Range (h)', '8', /range cannot be read in the unit of "Range \(h\)"; give it in km, miles/],
  [truck, 'Range (sm)', '200', /unit of "Range \(sm\)"/],
  [truck, 'range', '200 leagues', /line 2: the range cannot be read in the unit of "leagues"/],
  [truck, 'range', '200-300', /line 2: the range/],
  [truck, 'Battery (Ah)', '600', /give it in kWh/],
  [truck, 'Battery kW', '600', /give it in kWh/],
  [truck, 'Battery (%)', '80', /give it in kWh/],
  [truck, 'Capacity (t)', '24', /give it in kWh/],
  [truck, 'battery;Consumption (l/100 km)', '300;30', /give it in kWh per km/],
  [truck, 'battery;Consumption (kWh/h)', '300;60', /give it in kWh per km/],
  [truck, 'battery;Consumption (kWh/km)', '300;120', /"120" under "Consumption \(kWh\/km\)" is not a number from/],
  [site, 'Kostnad (MSEK)', '5', /in SEK; give them in euros/],
  [site, 'Kostnad tkr', '5000', /in KR; give them in euros/],
  [site, 'Cost ($)', '500000', /in USD/],
  [site, 'Koszt (zł)', '500000', /in ZL/],
  [site, 'Cost (MXN)', '500000', /give it in euros/],
  [site, 'cost', '£500,000', /line 2 are in GBP/],
  [site, 'cost', '-€5000', /is not a number/],
  [site, 'currency;cost', 'PLN;500000', /in PLN/],
  [site, 'Cost (EUR/year)', '50000', /give it in euros/],
])('refuses a unit that it cannot read (%#)', async (read, headers, cells, message) => {
  await expect(read(headers, cells)).rejects.toThrow(message);
});

test('names the columns that went unused', async () => {
  expect(await truck('Capacity (t);Cost/kWh;range;reserve;note', '24;0.2;300;10;')).toEqual({
    km: 300,
    warnings: ['In trucks.csv, the columns "Capacity (t)", "Cost/kWh" and "reserve" were not used.'],
  });
  expect(await truck('battery;Consumption (l/100 km);Consumption (kWh/km)', '300;30;2')).toEqual({
    km: 127.5,
    warnings: ['In trucks.csv, the column "Consumption (l/100 km)" was not used.'],
  });
  expect(await site('Price (EUR/kWh)', '0.4')).toEqual({
    warnings: ['In sites.csv, the column "Price (EUR/kWh)" was not used.'],
  });
});

test.each([
  [truck, 'range', '30', /line 2: the range comes to 30 km, outside the usual 50 to 1,000; check/],
  [truck, 'battery;consumption', '300;15', /the range comes to 1,700 km.*the consumption comes to 0.15 kWh\/km/],
  [truck, 'Range (leagues)', '100', /"leagues" in the header "Range \(leagues\)" is no known unit/],
  [site, 'cost', '500', /the cost comes to 500 euros, outside the usual 10,000 to 30,000,000/],
  [site, 'cost (kEUR)', '500000\n57.8;13;400000', /500,000,000 euros.*as in 1 more row/],
])('questions a figure that no truck or site has (%#)', async (read, headers, cells, warning) => {
  expect((await read(headers, cells)).warnings.join(' ')).toMatch(warning);
});

test('takes the usable battery where a row has one, and otherwise the total less the reserve', async () => {
  const trucks = await readTruckList(file('truck;Batterie brutto;Batterie netto\nA;400;300\nB;300;'));
  expect(trucks.map(({ range }) => usableRangeKm(range, 0))).toEqual([250, 212.5]);
});
