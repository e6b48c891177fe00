import path from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import {
  type Data,
  haulwatt,
  removeFolder,
  sql,
  startPortal,
  type TestPortal,
  temporaryFolder,
  until,
} from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { plainCsv } from './lanes.js';
import {
  act,
  advance,
  analyse,
  asItIs,
  buildNetwork,
  importFiles,
  read,
  setUpLanes,
  solve,
  succeeds,
} from './steps.js';
import { createToursPlan, daily, inShort, STATION_EUR, TRUCK_EUR, YARDS } from './yards.js';

// One plan, which each test takes a step further.
const folder = temporaryFolder();
let portal: TestPortal;
let admin: Data;
let north: Data;
let south: Data;
let plan: Data;
let committed: Data;

const POOLS = `fleets { pools { base { id } electricTruckCount
  week { rosters { tours { truckName startsAt baseKwh stops { site { id } kwh } } } dieselTours { dieselReason } } } }`;
const northsPools = async (client) => (await read(client, 'phase', plan.phaseIds[1], POOLS)).fleets[0];

beforeAll(async () => {
  portal = await borrowPortal();
  let network: Data;
  ({ admin, north, south, network } = await setUpLanes(portal, YARDS));
  plan = await createToursPlan(admin, network.id);
  await solve(admin, plan.id, { phaseId: plan.phaseIds[1] });
  for (const id of plan.phaseIds.slice(0, 2)) await advance(admin, id, 'proposePhase', 'commitPhase');
  committed = await northsPools(north.manager);
});
afterAll(async () => {
  await portal?.stop();
  removeFolder(folder);
});

const THIRD = {
  eur: 2 * STATION_EUR + 4 * TRUCK_EUR,
  stations: ['0/120', '4/100'],
  trucks: ['0/0: 2 (1)', '2/0: 1 (0)', '4/0: 1 (0)'],
};

it('a later solve starts from the committed stations and trucks, and counts what they cost', async () => {
  const { id } = await solve(admin, plan.id, { releaseBlockedTrucks: true });
  expect(await inShort(admin, plan.phaseIds[2])).toEqual(THIRD);
  expect(await read(admin, 'solve', id, 'progress { investmentEur investmentLowerBoundEur }')).toEqual({
    progress: { investmentEur: THIRD.eur, investmentLowerBoundEur: THIRD.eur },
  });
});

it('a copy keeps the model and the committed stations', async () => {
  const copy = await act(admin, 'copyPlan', { id: plan.id, name: 'Copy' }, 'id phases { id }');
  await solve(admin, copy.id);
  expect(await inShort(admin, copy.phases[2].id)).toEqual(THIRD);
});

it('a scheduled solve on newer logs carries the trucks forward, and leaves committed rosters alone', async () => {
  await importFiles(north, {
    'later.csv': plainCsv(YARDS.north.slice(0, 2).map((truck) => ({ ...truck, firstDay: 14, days: 7 }))),
  });
  await act(admin, 'scheduleSolve', { phaseId: plan.phaseIds[2], at: new Date().toISOString(), rebuildNetwork: true });
  const electricKm = async () =>
    (await read(admin, 'phase', plan.phaseIds[2], 'fleets { electricKm }')).fleets[0].electricKm;
  await until(async () => (await electricKm()) > 7000);
  expect(await inShort(admin, plan.phaseIds[2])).toEqual(THIRD);
  expect(await northsPools(north.manager)).toEqual(committed);
});

it('electric trucks stay at their base when its diesels are others, and those with no work left are named', async () => {
  const later = { firstDay: 28, days: 7 };
  await importFiles(north, {
    'renewed.csv': plainCsv([daily('N-new', 0, 120, later), daily('N-newer', 0, 50, later)]),
  });
  await importFiles(south, { 'less.csv': plainCsv([daily('S-long', 4, 100, later)]) });
  const { id: networkId } = await buildNetwork(admin, { from: '2025-03-31' });
  await act(admin, 'updatePlan', { ...(await asItIs(admin, plan.id, 'plan')), networkId });
  const { warnings } = await solve(admin, plan.id);
  expect(await inShort(admin, plan.phaseIds[2])).toMatchObject({
    eur: 2 * STATION_EUR + 3 * TRUCK_EUR,
    trucks: ['0/0: 1 (0)', '4/0: 1 (0)'],
  });
  expect(warnings).toEqual([expect.stringMatching(/^South has 1 electric truck from earlier phases with no work/)]);

  const { sizing } = await analyse(
    admin,
    { phaseId: plan.phaseIds[2], kind: 'SIZING' },
    'sizing { phases { fleets { baseKwhPerDay } } }',
  );
  expect(sizing.phases.map(({ fleets }) => fleets[0].baseKwhPerDay > 100)).toEqual([true, true, true]);
});

it('a backup holds the pools and rosters', async () => {
  const { secret } = await act(north.manager, 'createApiKey', { name: 'Script' }, 'secret');
  const [file, dataDir] = [path.join(folder, 'portal.backup'), path.join(folder, 'restored')];
  expect(await haulwatt(['backup', file], { DATABASE_URL: portal.databaseUrl }).exited).toBe(0);
  expect(await haulwatt(['restore', file, '--data-dir', dataDir]).exited).toBe(0);
  const restored = await startPortal({ dataDir, args: ['--no-worker'] });
  try {
    expect(await northsPools(restored.client(secret))).toEqual(committed);
  } finally {
    await restored.stop();
  }
});

it("erasure leaves no trace of an operator's pools, and the others' as they were", async () => {
  const bases = (await read(admin, 'phase', plan.phaseIds[1], POOLS)).fleets[1].pools.map(({ base }) => base.id);
  const traces = async () => {
    const tables = await sql(portal.databaseUrl, "select tablename from pg_tables where schemaname = 'public'");
    const rows = await sql(
      portal.databaseUrl,
      tables.map(({ tablename }) => `select t::text from ${tablename} t`).join(' union all '),
    );
    return [...bases, 'S-short', 'S-long'].filter((trace) => rows.some(({ t }) => t.includes(trace)));
  };
  expect(await traces()).toHaveLength(4);
  await succeeds(admin, await act(admin, 'eraseOperator', { id: south.id, confirmName: 'South' }, 'id'));
  expect(await traces()).toEqual([]);
  expect(await northsPools(north.manager)).toEqual(committed);
  await solve(admin, plan.id);
  expect(await inShort(admin, plan.phaseIds[2])).toMatchObject({ stations: THIRD.stations, trucks: ['0/0: 1 (0)'] });
});
