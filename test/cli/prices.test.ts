import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import readXlsx from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { twoTrucks } from '../../packages/analysis/test/two-trucks.js';
import { FIXTURES } from '../compatibility/stored-portal.js';
import { commandLine } from './haulwatt.js';

const { folder, run, text, json, write } = commandLine();
const network = write('two.json', (await twoTrucks())[0]);
const prices = write('prices.json', { electricTruckEur: 300_000, siteEur: 100_000 });
const solving = (model) => [network, '--model', model, '--charger-kw', '200', '--targets', '100'];
const figure = (eur) => Math.round(eur).toLocaleString('en-GB');

describe.each(['trucks', 'tours'])('by %s', (model) => {
  it('every command shows the investment of the business case, at the prices that the plan was given', async () => {
    const asked = [...solving(model), '--prices', prices];
    const solved = await text('solve', ...asked, '--out', model);
    const [business, report, split, budget, curve] = await Promise.all([
      json('business', model, '--xlsx', `${model}.xlsx`),
      text('business', model),
      json('split', model),
      text('budget', ...asked, '--eur', '2000000'),
      text('curve', ...asked),
    ]);
    const { investmentEur, investmentsEur, savingEurAYear } = business.phases[0].whole;
    expect(investmentsEur.trucks).toBe(600_000);
    expect(business.assumptions.filter(({ isGiven }) => isGiven).map(({ name }) => name)).toEqual([
      'electricTruckEur',
      'siteEur',
    ]);
    for (const output of [solved, budget]) expect(output).toContain(`Investment: EUR ${figure(investmentEur)}\n`);
    expect(curve).toContain(`EUR ${figure(investmentEur)} `);
    expect(report).toMatch(new RegExp(`All operators +\\S+ +${figure(investmentEur)} +${figure(savingEurAYear)} `));
    expect(split.phases[0].totalInvestmentEur).toBeCloseTo(investmentEur);
    const [header, , , all] = (await readXlsx(join(folder, `${model}.xlsx`)))[0].data;
    expect(['Investment (EUR)', 'Saving (EUR/year)'].map((name) => all[header.indexOf(name)])).toEqual([
      expect.closeTo(investmentEur),
      expect.closeTo(savingEurAYear),
    ]);
  });
});

it('moves the result by two euros when each of two trucks costs one more', async () => {
  const wholeAt = async (truckCost) => {
    await text('solve', ...solving('tours'), '--truck-cost', truckCost, '--out', truckCost);
    return (await json('business', truckCost)).phases[0].whole;
  };
  const [before, after] = await Promise.all(['180000', '180001'].map(wholeAt));
  expect([after.investmentEur - before.investmentEur, before.npvEur - after.npvEur]).toEqual([
    expect.closeTo(2),
    expect.closeTo(2),
  ]);
});

it('says when the prices file replaces a flag', async () => {
  const { stdout, stderr } = await run('solve', ...solving('tours'), '--site-cost', '7', '--prices', prices, '--json');
  expect(JSON.parse(stdout).request.siteCostEur).toBe(100_000);
  expect(stderr).toContain('--site-cost is ignored');
});

it.each(['solve', 'holdout', 'budget', 'curve'])('%s refuses a bad price with its name and range', async (command) => {
  expect(await run(command, network, '--prices', write(`${command}.json`, { siteEur: -1 }))).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/\(siteEur\) cannot be -1: it must be 0, or from 5000 to 20000000/),
  });
});

it.each([
  ['{ "interest": 0.05, "dieselEurPerLitre": NaN }', '(dieselEurPerLitre) must be a number, from 0.1 to 30'],
  ['{\n"dieselEurPerLitre": 1,45,\n"interest": 0.05 }', 'from 0.1 to 30 (EUR/litre). Write it with a decimal point'],
  ['{ "interest": 0.05, }', 'no comma after the last entry'],
])('says what is wrong with the typed prices %s', async (typed, words) => {
  expect(await run('solve', network, '--prices', write('typed.json', typed))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(words),
  });
});

it('names the capped site in the workbook, and gives the plan no verdict', async () => {
  const capped = write('capped.json', (await twoTrucks({ 1: { gridCapKw: 10 } }))[0]);
  const solved = await text('solve', ...solving('tours').with(0, capped), '--out', 'capped');
  const report = await text('business', 'capped', '--diesel-price', '5', '--xlsx', 'capped.xlsx');
  for (const output of [solved, report]) expect(output).toContain('cannot be driven as promised');
  expect(report).not.toContain('pays for');
  const about = (await readXlsx(join(folder, 'capped.xlsx'))).find(({ sheet }) => sheet === 'About');
  expect(about.data.flat()).toContainEqual(expect.stringContaining('At Site 1 [1], the cap of 10 kW'));
});

it('gives a plan of release 0.2.0 the prices of its business case in that release', async () => {
  cpSync(join(FIXTURES, '0.2.0', 'by-tours'), join(folder, 'released'), { recursive: true });
  const { request } = JSON.parse(readFileSync(join(folder, 'released', 'plan.json'), 'utf8'));
  expect(request.tours).toMatchObject({ chargerCostEur: 300_000, truckCostEur: 180_000 });
  const business = await json('business', 'released');
  expect(business.prices).toMatchObject({ electricTruckEur: 275_000, charger350KwEur: 100_000 });
  expect(business.phases.at(-1).whole).toMatchObject({
    investmentEur: expect.closeTo(1975750),
    npvEur: expect.closeTo(-1064130.32, 1),
  });
});
