import { expect, test } from 'vitest';
import { readSiteList } from '../src/index.js';
import { file } from './files.js';

async function site(headers: string, cells: string) {
  const warnings: string[] = [];
  const source = file(`lat;lon;kind;${headers}\n57.7;12.9;existing;${cells}`, 'sites.csv');
  const [{ lat: _, lon: __, kind: ___, ...stated }] = await readSiteList(source, {
    onWarning: (text) => warnings.push(text),
  });
  return { ...stated, ...(warnings.length > 0 && { warnings }) };
}

test.each([
  ['chargers;charger kW;grid cap kW;price EUR/kWh', '4;350;1000;0.45'],
  ['chargers;chargerKw;gridCapKw;priceEurPerKwh', '4;350;1000;0.45'],
  ['chargers;charger_kw;grid_cap_kw;price_eur_per_kwh', '4;350;1000;0.45'],
  ['Chargers;Charger K W;Grid Cap K W;Price EUR/K Wh', '4;350;1000;0.45'],
  ['Number of chargers;Power (kW);Grid connection (MVA);Price (ct/kWh)', '4;350;1;45'],
  ['Antal laddare;Laddeffekt;Effekttak;Elpris (€/kWh)', '4;350 kW;1 MW;0,45'],
  ['Ladepunkte;Ladeleistung kW;Netzanschluss kW;€/MWh', '4;350;1.000;450'],
])('a site states its chargers under %s', async (headers, cells) => {
  expect(await site(headers, cells)).toEqual({ chargers: 4, chargerKw: 350, gridCapKw: 1000, priceEurPerKwh: 0.45 });
});

test.each([
  ['price EUR/kWh', '45', 'the price "45"'],
  ['price EUR/kWh', '-0.45', 'the price "-0.45"'],
  ['grid cap kW', '1', 'the grid cap "1"'],
  ['chargers', '2.5', 'not a whole number'],
])('%s of %s is refused by name', async (headers, cells, message) => {
  await expect(site(headers, cells)).rejects.toThrow(message);
});

test.each([
  ['CAP', '20100'],
  ['Price (SEK/kWh)', '4.5'],
  ['Grid fee (EUR/kW)', '16.5'],
  ['chargers', '2 x CCS'],
  ['Power kW', '50-350'],
])('%s of %s is passed over with a warning', async (headers, cells) => {
  expect(await site(headers, cells)).toEqual({ warnings: [expect.stringContaining('sites.csv')] });
});

test.each([
  ['grid cap kW;grid upgrade kW;grid upgrade EUR', '200;800;90000'],
  ['gridCapKw;gridUpgradeKw;gridUpgradeEur', '200;800;90000'],
  ['grid_cap_kw;grid_upgrade_eur;grid_upgrade_kw', '200;90000;800'],
  ['Grid cap;Larger connection (MW);Upgrade cost (kEUR)', '200;0,8;90'],
])('a site states a larger grid connection under %s', async (headers, cells) => {
  expect(await site(headers, cells)).toEqual({ gridCapKw: 200, gridUpgradeKw: 800, gridUpgradeEur: 90_000 });
});

test.each([
  ['200;100;', 'which is not above its grid cap of 200 kW'],
  [';800;', 'no grid cap for the present one'],
  ['200;;90000', 'a price for a larger grid connection, but not its power'],
])('a larger grid connection of %s is refused with its row', async (cells, message) => {
  const refusal = site('grid cap kW;grid upgrade kW;grid upgrade EUR', cells);
  await expect(refusal).rejects.toThrow(new RegExp(`sites.csv.*${message}`));
});
