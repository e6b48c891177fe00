import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plan } from '@haulwatt/domain';
import { beforeAll, describe, expect, it } from 'vitest';
import { commandLine } from './haulwatt.js';

const { folder, run, text, json, write } = commandLine();

it('plans the sample in four proven phases, and says that it is synthetic', async () => {
  const { fleets } = await json('sample', '--out', 'full');
  expect(fleets.map(({ trucks }) => trucks)).toEqual([58, 66]);
  const plan = await json(
    'plan',
    ...fleets.flatMap(({ name, path }) => ['--fleet', `${name}=${path}`]),
    '--targets',
    '3,7,15,30',
  );
  expect(plan.synthetic).toBe(true);
  expect(plan.phases.map(({ status }) => status)).toEqual(['optimal', 'optimal', 'optimal', 'optimal']);
});

it.each([
  ['--range-km', '30000', 'Enter a range from 5 to 4,999 km.'],
  ['--fleet-range', 'A=0.3', 'Enter a range from 5 to 4,999 km.'],
  ['--battery-kwh', '540000', 'Enter a battery from 5 to 4,999 kWh.'],
  ['--consumption', '110', 'Enter a consumption from 0.1 to 10 kWh/km.'],
  ['--charger-kw', '350000', "Enter a charger's power from 1 to 100,000 kW."],
  ['--site-cost', '50000000000', 'Enter a cost from 0 to 1,000,000,000 euros.'],
])('%s has the limits of lists and of the portal', async (flag, value, message) => {
  expect((await run('plan', '--fleet', 'A=none.csv', flag, value)).stderr).toContain(message);
});

describe('on a small sample', () => {
  const FLEETS = ['--fleet', 'A=logs/company-a.csv', '--fleet', 'B=logs/company-b.csv'];
  const SOLVE = ['--targets', '30,60', '--time-limit', '5'];
  let plan: Plan;
  beforeAll(async () => {
    await text('sample', '--out', 'logs', '--trucks', '12', '--days', '21');
    plan = await json('plan', ...FLEETS, ...SOLVE, '--range-km', '300', '--sites', '40', '--out', 'plan');
  });

  it('inspect reads a folder, and accounts for the km that the network holds', async () => {
    const { trucks, skippedFiles } = await json('inspect', 'logs');
    const network = JSON.parse(readFileSync(join(folder, 'plan/network.json'), 'utf8'));
    for (const truck of network.fleets.flatMap((fleet) => fleet.trucks)) {
      expect(truck.legKm.reduce((a, b) => a + b)).toBeCloseTo(trucks.find(({ id }) => id === truck.id).km, 1);
    }
    expect(trucks).toHaveLength(12);
    expect(skippedFiles).toMatchObject([{ file: expect.stringContaining('README') }]);
  });

  it('solve gives the same plan from the saved network', async () => {
    expect((await json('solve', 'plan/network.json', ...SOLVE)).phases).toEqual(plan.phases);
  });

  it('takes ranges and sites from flags and lists, and fewer sites where there are fewer stops', async () => {
    const lists = [
      '--truck-list',
      write('trucks.csv', 'truck,range_km\nA001,333\nZ9,100\n'),
      '--site-list',
      write('sites.csv', 'name,lat,lon,kind\nHarbour,57.7,11.9,existing\n'),
    ];
    const { phases, warnings } = await json(
      'plan',
      ...FLEETS,
      ...lists,
      '--battery-kwh',
      '600',
      '--fleet-range',
      'B=400',
      '--sites',
      '100000',
      '--targets',
      '10',
      '--out',
      'listed',
    );
    const { sites, fleets } = JSON.parse(readFileSync(join(folder, 'listed/network.json'), 'utf8'));
    expect([fleets[0].trucks[0], fleets[0].trucks[1], fleets[1].trucks[0]].map(({ rangeKm }) => rangeKm)).toEqual([
      333, 425, 400,
    ]);
    expect(sites[0]).toMatchObject({ name: 'Harbour', status: 'existing' });
    expect(sites.length).toBeLessThan(1000);
    expect(phases[0].sites).toContain(0);
    expect(warnings).toContainEqual(expect.stringContaining('Z9'));
  });

  it('by tours, makes every base a site and takes bases and pools from the list', async () => {
    const trucks = write('bases.csv', 'truck,base,pool\nA001,none,\nA002,far away,\nA003,Nowhere,Tankers\n');
    const lists = ['--truck-list', trucks, '--site-list', write('far.csv', 'name,lat,lon\nFar away,62.39,17.3\n')];
    const tours = ['--model', 'tours', '--sites', '1', '--targets', '1', '--time-limit', '1', '--out', 'based'];
    const { warnings } = await json('plan', ...FLEETS, ...lists, ...tours);
    const { fleets } = JSON.parse(readFileSync(join(folder, 'based/network.json'), 'utf8'));
    const [none, named, ...found] = fleets.flatMap((fleet) => fleet.trucks);
    expect([none.base, named.base, found[0].pool]).toEqual([null, 0, 'Tankers']);
    expect(found.filter(({ base }) => !(base > 0))).toEqual([]);
    expect(warnings).toContainEqual(expect.stringContaining('A002 of "A" never rests at Far away'));
    expect(warnings).toContainEqual(expect.stringContaining('"Nowhere"'));
  });

  it.each([
    [['depend', 'plan'], /Share lost/],
    [['winter', 'plan'], /80\.0% of their range/],
    [['size', 'plan'], /Peak kW/],
    [['split', 'plan'], /Shared plan/],
    [['holdout', 'plan', ...SOLVE], /Strictly/],
    [['solve', 'plan', ...SOLVE, '--robust'], /Robust: /],
    [
      ['solve', 'plan', '--targets', '10', '--charging', 'timed', '--objective', 'cost'],
      /proven best\.\n +Investment: EUR/,
    ],
    [['compare', 'plan', ...SOLVE], /Stepwise +Foresight/],
    [['budget', 'plan', '--eur', '2000000'], /Investment: EUR 1,\d{3},\d{3}/],
    [['curve', 'plan', '--max-stations', '3'], /Stations +Electric trucks +Investment/],
  ])('%j reports on it, labelled synthetic', async (args, expected) => {
    const output = await text(...args);
    expect(output).toMatch(/^Synthetic data/);
    expect(output).toMatch(expected);
  });

  it('refuses a plan that was made for another network', async () => {
    await text('solve', 'plan', ...SOLVE, '--out', 'mixed');
    write('mixed/plan.json', { ...plan, phases: plan.phases.map((phase) => ({ ...phase, sites: [] })) });
    expect(await run('size', 'mixed')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('not made for this network'),
    });
  });
});

it('lists the columns that are there when one is missing', async () => {
  const { code, stderr } = await run('inspect', write('odd.csv', 'unit,when,height\nT1,2024-02-05T06:01:00Z,12\n'));
  expect(code).toBe(2);
  expect(stderr).toMatch(/unit.*when.*height.*--columns/);
});

it('refuses a fleet with no rows', async () => {
  const { code, stderr } = await run('plan', '--fleet', `A=${write('none.csv', 'vehicle,time,lat,lon\n')}`);
  expect({ code, lines: stderr.trim().split('\n').length }).toEqual({ code: 2, lines: 1 });
});

it('inspect says once where each unreadable row is', async () => {
  const rows = ['00:00', '00:10', 'xx', '00:20'].map((time, step) => `a,2025-01-01T${time}:00Z,57.${step},12`);
  const printed = await text('inspect', write('bad-row.csv', ['id,time,lat,lon', ...rows].join('\n')));
  expect(printed).toContain('\n  bad-row.csv, line 4: unreadable time');
});
