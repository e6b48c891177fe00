import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { TWO_TRUCKS } from '../../packages/domain/test/tour-networks.js';
import { commandLine, SMALL_NETWORK } from './haulwatt.js';

const { folder, run, text, json, write } = commandLine();
const network = write('tours.json', TWO_TRUCKS);
const PRICES = ['--site-cost', '70000', '--charger-cost', '30000', '--truck-cost', '150000'];
const TOURS = ['--model', 'tours', '--charger-kw', '60', '--base-kw', '30', '--extra-minutes', '30', ...PRICES];

it('plans by tours with the settings given, and saves the plan and its model', async () => {
  const plan = await json(
    'solve',
    network,
    ...TOURS,
    '--targets',
    '35,50',
    '--out',
    'out',
    '--write-model',
    'tours.lp',
  );
  expect(plan.request.tours).toEqual({
    extraMinutes: 30,
    baseKw: 30,
    chargerKw: 60,
    chargerCostEur: 30_000,
    truckCostEur: 150_000,
  });
  expect(plan.phases).toMatchObject([
    { sites: [], investmentEur: 150_000, investmentLowerBoundEur: 150_000 },
    { sites: [2], investmentEur: 250_000, fleets: [{ electricKm: 240, pools: [{ base: 0, electricTruckCount: 1 }] }] },
  ]);
  expect(JSON.parse(readFileSync(join(folder, 'out', 'plan.json'), 'utf8'))).toEqual(plan);
  expect(readFileSync(join(folder, 'tours.lp'), 'utf8')).toContain('150000 n0');
});

it('says what to buy in each phase, for a budget, and along the curve', async () => {
  const report = await text('solve', network, ...TOURS, '--targets', '35,100');
  expect(report).toContain('Phase 1: 0 stations and 1 electric truck, proven best.\n  Investment: EUR 259,250');
  expect(report).toContain('Phase 2: 2 stations and 2 electric trucks, proven best.');
  expect(report.match(/Trucks for A: at Site 0 \[0\], 1 of 100 km/g)).toHaveLength(2);
  expect(await text('budget', network, ...TOURS, '--eur', '600000')).toContain(
    '1 station and 1 electric truck: the best found, not proven.\n  Investment: EUR 435,250',
  );
  expect(await text('curve', network, ...TOURS, '--targets', '100')).toMatch(
    /Electric trucks +Investment.*\n +0 +1 +EUR 259,250 +38.6%/,
  );
});

it('refuses in a sentence what cannot be planned by tours', async () => {
  expect(await run('solve', network, '--base-kw', '50')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--base-kw needs --model tours'),
  });
  expect(await run('solve', write('timeless.json', SMALL_NETWORK), '--model', 'tours')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Build the network from logs with times, or plan by trucks'),
  });
  expect(await run('solve', network, ...TOURS, '--targets', '100', '--ban', '1')).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('its highest share is 72.7%'),
  });
});
