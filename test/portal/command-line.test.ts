import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { commandLine } from '../cli/haulwatt.js';
import { startPortal, type TestPortal } from '../support/index.js';
import { addCompany, buildNetwork, createPlan, importFiles, read, solve } from './steps.js';

const cli = commandLine();
let portal: TestPortal;
beforeAll(async () => {
  portal = await startPortal();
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
  expect(await (await admin.fetch(`/downloads/plans/${plan.id}/stations.csv`)).text()).toMatch(/,synthetic\r\n$/);
});
