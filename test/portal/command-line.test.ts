import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { commandLine, fixture } from '../cli/haulwatt.js';
import type { TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { addCompany, buildNetwork, createPlan, importFiles, read, solve } from './steps.js';

const cli = commandLine();
let portal: TestPortal;
beforeAll(async () => {
  portal = await borrowPortal();
});
afterAll(() => portal?.stop());

it('the portal and the command line make the same network and plan of the same files', async () => {
  await cli.text('sample', '--out', 'logs', '--trucks', '20', '--days', '10');
  const files = { 'Company A': 'logs/company-a.csv', 'Company B': 'logs/company-b.csv' };
  const fleetFlags = Object.entries(files).flatMap(([name, path]) => ['--fleet', `${name}=${path}`]);
  const expected = await cli.json(
    'plan',
    ...fleetFlags,
    '--targets',
    '5,15,30',
    '--time-zone',
    'Europe/Stockholm',
    '--out',
    'out',
  );
  const expectedNetwork = JSON.parse(readFileSync(join(cli.folder, 'out/network.json'), 'utf8'));

  const admin = await portal.admin();
  for (const [name, path] of Object.entries(files)) {
    const content = readFileSync(join(cli.folder, path));
    await importFiles(await addCompany(portal, name), { [path]: content }, { timeZone: 'Europe/Stockholm' });
  }
  const network = await buildNetwork(admin, { bases: false });
  expect(await (await admin.fetch(`/downloads/networks/${network.id}/network.json`)).json()).toEqual(expectedNetwork);

  const plan = await createPlan(admin, network.id, [0.05, 0.15, 0.3]);
  const solved = await solve(admin, plan.id);
  const { phases, synthetic } = await read(
    admin,
    'plan',
    plan.id,
    'synthetic phases { solution { isOptimal } stations { name } fleets { electrifiedShare electricTrucks { name } } }',
  );
  expect(synthetic).toBe(true);
  expect(expected.phases.at(-1).sites.length).toBeGreaterThan(2);
  expect(phases).toEqual(
    expected.phases.map(({ sites, fleets }) => ({
      solution: { isOptimal: true },
      stations: sites.map((site) => ({ name: expectedNetwork.sites[site].name })),
      fleets: fleets.map(({ share, electricTrucks }) => ({
        electrifiedShare: share,
        electricTrucks: electricTrucks.map((name) => ({ name })),
      })),
    })),
  );
  expect(await (await admin.fetch(`/downloads/solves/${solved.id}/model.lp`)).text()).toMatch(/^\s*min/im);
  expect(await (await admin.fetch(`/downloads/plans/${plan.id}/stations.csv`)).text()).toMatch(/,synthetic,false\r\n$/);
});

it('both use odometers, ignition, accuracy and satellites alike, and find the same rests and breaks', async () => {
  const names = [
    'ferry',
    'cell-tower-bounce',
    'tunnel-frozen-sats',
    'odometer-denies-jump',
    'six-silent-weeks',
    'silent-nights',
    'rollover-midway',
  ];
  const files = Object.fromEntries(
    names.map((name) => [
      `${name}.csv`,
      readFileSync(fixture(`misreads/${name}.csv`), 'utf8').replaceAll('TRK01', name),
    ]),
  );
  const paths = Object.entries(files).map(([name, content]) => cli.write(name, content));
  const fleetFlags = paths.flatMap((path) => ['--fleet', `Untidy=${path}`]);
  await cli.json('plan', ...fleetFlags, '--targets', '0', '--time-zone', 'Europe/Stockholm', '--out', 'untidy');
  const inspected = await cli.json('inspect', ...paths);

  const admin = await portal.admin();
  const company = await addCompany(portal, 'Untidy');
  const { id } = await importFiles(company, files, { timeZone: 'Europe/Stockholm' });
  const fields = 'hasOlderRules report { warnings trucks { name km odometerKm carriedKm breakCount } }';
  const { hasOlderRules, report } = await read(admin, 'import', id, fields);
  expect([hasOlderRules, report.warnings]).toEqual([false, inspected.warnings]);
  expect(report.trucks).toEqual(
    inspected.trucks.map((truck) => ({
      name: truck.id,
      km: expect.closeTo(truck.km, 2),
      odometerKm: truck.odometerKm,
      carriedKm: expect.closeTo(truck.carriedKm, 2),
      breakCount: truck.breaks,
    })),
  );
  expect(report.trucks[1]).toMatchObject({ name: 'ferry', odometerKm: 50, carriedKm: expect.closeTo(80, 0) });

  const network = await buildNetwork(admin, { fleetIds: [company.fleetId], bases: false });
  const built = await (await admin.fetch(`/downloads/networks/${network.id}/network.json`)).json();
  const expected = JSON.parse(readFileSync(join(cli.folder, 'untidy/network.json'), 'utf8'));
  expect([built.sites, built.fleets]).toEqual([expected.sites, expected.fleets]);
  expect(built.fleets[0].trucks.find((truck) => truck.id === 'six-silent-weeks').breaks).toHaveLength(1);
});

it('a cleaning rule that is turned off stays off in the plan, and in the networks of the portal', async () => {
  const path = fixture('misreads/ferry.csv');
  const plan = (...flags: string[]) => cli.json('plan', '--fleet', `Ferry=${path}`, '--targets', '0', ...flags);
  const warning = expect.stringMatching(/from 130 km to 50 km.*--skip-rules ferries/);
  expect((await plan('--out', 'carried')).warnings).toContainEqual(warning);
  expect((await plan('--out', 'driven', '--skip-rules', 'ferries')).warnings).not.toContainEqual(warning);
  expect((await cli.json('inspect', path)).trucks).toMatchObject([
    { rawKm: expect.closeTo(130, 0), kmSteps: [{ rule: 'ferries', kmAfter: expect.closeTo(50, 0) }] },
  ]);

  const admin = await portal.admin();
  const company = await addCompany(portal, 'Ferry');
  const { id } = await importFiles(company, { 'ferry.csv': readFileSync(path, 'utf8') }, { skipRules: ['FERRIES'] });
  const { report } = await read(admin, 'import', id, 'report { trucks { km carriedKm } }');
  expect(report.trucks).toEqual([{ km: expect.closeTo(130, 0), carriedKm: 0 }]);
  const network = await buildNetwork(admin, { fleetIds: [company.fleetId], bases: false });
  const { fleets } = await read(admin, 'network', network.id, 'fleets { km }');
  expect(fleets).toEqual([{ km: expect.closeTo(130, 0) }]);
});
