import { writeFileSync } from 'node:fs';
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
import { onLane, plainCsv } from './lanes.js';
import {
  boughtIn,
  createSavingsPlan,
  decisionOf,
  PAYING_YARDS,
  setUpPayingYards,
  TRUCK_TYPES,
} from './paying-yards.js';
import { act, advance, analyse, asItIs, attempt, importFiles, read, solve, succeeds } from './steps.js';

// One plan, which each test takes a step further. Its first phase builds a station and enlarges a depot's connection.
const folder = temporaryFolder();
let portal: TestPortal;
let admin: Data;
let north: Data;
let south: Data;
let siteId: Data;
let plan: Data;
let first: string;
let second: string;
let committed: Data;

const POOLS = `fleets { pools { base { id } depotKw hasGridUpgrade truckTypes { count type { name priceEur } }
  week { rosters { truckType { name } tours { truckName startsAt baseKwh } } } } }`;
const northsPools = async (client) => (await read(client, 'phase', first, POOLS)).fleets[0];
const wholeSaving = async (phaseId) =>
  (await decisionOf(portal, admin, phaseId, 'business { savings { wholeEurAYear } }')).business.savings.wholeEurAYear;

beforeAll(async () => {
  portal = await borrowPortal();
  let network: Data;
  ({ admin, north, south, network, siteId } = await setUpPayingYards(portal));
  plan = await createSavingsPlan(admin, network.id, [0, 1]);
  [first, second] = plan.phaseIds;
  const charging = { gridCapKw: 10, gridUpgradeKw: 200, gridUpgradeEur: 5000 };
  await act(admin, 'setSiteCharging', { planId: plan.id, siteId: siteId('0/0'), charging });
  const { expectedVersion } = await asItIs(admin, first);
  await act(admin, 'setSiteRule', { phaseId: first, expectedVersion, siteId: siteId('4/100'), rule: 'REQUIRED' });
  await solve(admin, plan.id, { phaseId: first });
  await advance(admin, first, 'proposePhase', 'commitPhase');
  committed = await northsPools(north.manager);
});
afterAll(async () => {
  await portal?.stop();
  removeFolder(folder);
});

async function expectOnlyTheTinyTruckIsNew(): Promise<void> {
  const before = await boughtIn(admin, first);
  expect(await boughtIn(admin, second)).toEqual({ ...before, trucks: [...before.trucks, '6/0: 1 Bargain'] });
  const FIELDS = 'business { purchases { fleets { lines { site { lat lon } item connection newCount } } } }';
  const { fleets } = (await decisionOf(portal, admin, second, FIELDS)).business.purchases;
  const lines = fleets.flatMap((fleet) => fleet.lines);
  expect([...new Set(lines.filter(({ newCount }) => newCount !== 0).map(({ site }) => onLane(site)))]).toEqual(['6/0']);
  expect(lines.filter(({ connection }) => connection === 'LARGER').map(({ site }) => onLane(site))).toEqual(['0/0']);
}

it('a later solve keeps the committed types and connection, and states the saving with the committed station', async () => {
  const bargain = { name: 'Bargain', rangeKm: 300, priceEur: 125_000 };
  await act(admin, 'setTerms', { planId: plan.id, truckTypes: [...TRUCK_TYPES, bargain] });
  const { id } = await solve(admin, plan.id);
  await expectOnlyTheTinyTruckIsNew();
  const { builtSites, phases } = await read(admin, 'solve', id, 'builtSites { lat lon } phases { savingEurAYear }');
  // The public charger is in use, but nobody has built it.
  expect([builtSites.map(onLane), (await boughtIn(admin, first)).stations]).toEqual([['4/100'], ['4/100', '5/180']]);
  expect(phases).toEqual([{ savingEurAYear: expect.closeTo(await wholeSaving(second)) }]);
});

it('a type that is bought keeps its range: a committed one cannot change, and a draft goes stale', async () => {
  const [short, long] = TRUCK_TYPES;
  const bargain = { name: 'Bargain', rangeKm: 300, priceEur: 125_000 };
  expect(
    await attempt(admin, 'setTerms', { planId: plan.id, truckTypes: [{ ...short, rangeKm: 400 }, long] }),
  ).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('committed to trucks of the type "Short"'),
  });
  await act(admin, 'setTerms', { planId: plan.id, truckTypes: [short, long, { ...bargain, rangeKm: 280 }] });
  expect((await read(admin, 'plan', plan.id, 'phases { isStale }')).phases).toEqual([
    { isStale: false },
    { isStale: true },
  ]);
  await solve(admin, plan.id);
});

it('the curve and a budget count the committed station too', async () => {
  const fields = 'savingsCurve { points { savingEurAYear } }';
  const { savingsCurve } = await analyse(admin, { phaseId: second, kind: 'SAVINGS_CURVE' }, fields);
  expect(savingsCurve.points.at(-1).savingEurAYear).toBeCloseTo(await wholeSaving(second));
  const { budget } = await analyse(
    admin,
    { phaseId: second, kind: 'BUDGET', budgetEur: 50_000 },
    'budget { savingEurAYear }',
  );
  // That buys no truck.
  expect(budget.savingEurAYear).toBeCloseTo(await wholeSaving(first));
});

it('the command line gives the same saving for the downloaded plan', async () => {
  // The download of a network has only what the list of sites states, so this plan states nothing of its own.
  const { network } = await read(admin, 'plan', plan.id, 'network { id }');
  const plain = await createSavingsPlan(admin, network.id);
  await solve(admin, plain.id);
  for (const url of [`/downloads/plans/${plain.id}/plan.json`, `/downloads/networks/${network.id}/network.json`]) {
    writeFileSync(path.join(folder, path.basename(url)), await (await admin.fetch(url)).text());
  }
  const run = haulwatt(['business', folder, '--json']);
  expect(await run.exited).toBe(0);
  expect(JSON.parse(run.stdout()).phases[0].whole.savingEurAYear).toBeCloseTo(await wholeSaving(plain.phaseIds[0]));
});

it('the follow-up replays newer logs with the committed types', async () => {
  const later = (trucks) => plainCsv(trucks.map((truck) => ({ ...truck, firstDay: 14, days: 12 })));
  await importFiles(north, { 'later.csv': later(PAYING_YARDS.north) });
  await importFiles(south, { 'later.csv': later(PAYING_YARDS.south) });
  const followed = async () =>
    (await read(north.manager, 'phase', first, 'followUps { months { share } }')).followUps[0];
  // With the 130 km that the fleet itself states, only the tours of 100 km could be driven.
  expect((await until(followed)).months).toEqual([{ share: expect.closeTo(1) }]);
});

it('a scheduled solve on a rebuilt network is offered with its saving, and carries everything forward', async () => {
  await advance(admin, second, 'proposePhase');
  await act(admin, 'scheduleSolve', { phaseId: second, at: new Date().toISOString(), rebuildNetwork: true });
  const fields = 'offers { id solve { phases { savingEurAYear } } }';
  const offer = await until(async () => (await read(admin, 'plan', plan.id, fields)).offers[0]);
  await act(admin, 'takeOffer', { id: offer.id });
  await expectOnlyTheTinyTruckIsNew();
  expect(offer.solve.phases).toEqual([{ savingEurAYear: expect.closeTo(await wholeSaving(second)) }]);
  expect(await northsPools(north.manager)).toEqual(committed);
});

it('a backup holds the types, rosters and purchase list', async () => {
  const { secret } = await act(north.manager, 'createApiKey', { name: 'Script' }, 'secret');
  const FIELDS =
    'decision { business { purchases { fleets { lines { label count } } } } } plan { terms { truckTypes { name } } }';
  const [file, dataDir] = [path.join(folder, 'portal.backup'), path.join(folder, 'restored')];
  expect(await haulwatt(['backup', file], { DATABASE_URL: portal.databaseUrl }).exited).toBe(0);
  expect(await haulwatt(['restore', file, '--data-dir', dataDir]).exited).toBe(0);
  const restored = await startPortal({ dataDir, args: ['--no-worker'] });
  try {
    const client = restored.client(secret);
    expect(await northsPools(client)).toEqual(committed);
    const stored = await read(client, 'phase', first, FIELDS);
    expect(stored.decision.business.purchases.fleets).toHaveLength(1);
    expect(stored).toEqual(await read(north.manager, 'phase', first, FIELDS));
  } finally {
    await restored.stop();
  }
});

it("erasure leaves no trace of an operator's depots, caps or trucks, and the other can go on", async () => {
  const traces = async () => {
    const tables = await sql(portal.databaseUrl, "select tablename from pg_tables where schemaname = 'public'");
    const all = tables.map(({ tablename }) => `select t::text from ${tablename} t`).join(' union all ');
    const rows = await sql(portal.databaseUrl, all);
    const known = [siteId('0/0'), siteId('5/0'), 'N-short', 'gridUpgradeKw'];
    return known.filter((trace) => rows.some(({ t }) => t.includes(trace)));
  };
  expect(await traces()).toHaveLength(4);
  await succeeds(admin, await act(admin, 'eraseOperator', { id: north.id, confirmName: 'North' }, 'id'));
  expect(await traces()).toEqual([]);
  await solve(admin, plan.id);
  expect(await boughtIn(admin, second)).toMatchObject({ stations: ['4/100'], trucks: { length: 3 } });
});
