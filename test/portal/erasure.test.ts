import { afterAll, beforeAll, expect, it } from 'vitest';
import { sql, type TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { onLane, placeOn, plainCsv, SOUTH } from './lanes.js';
import {
  act,
  addCompany,
  advance,
  analyse,
  asItIs,
  attempt,
  buildNetwork,
  createPlan,
  endOf,
  importFiles,
  read,
  setUpLanes,
  solve,
  succeeds,
  upload,
} from './steps.js';

let portal: TestPortal;
beforeAll(async () => {
  portal = await borrowPortal();
});
afterAll(() => portal?.stop());

async function wholeDatabase() {
  const tables = await sql(portal.databaseUrl, "select tablename from pg_tables where schemaname = 'public'");
  const rows = await sql(
    portal.databaseUrl,
    tables.map(({ tablename }) => `select row_to_json(t)::text from ${tablename} t`).join(' union all '),
  );
  return rows.map(({ row_to_json: row }) => row).join('\n');
}

it('an operator that leaves takes its data and is erased, while committed stations stay', async () => {
  const { admin, north, south, network } = await setUpLanes(portal);
  const truckIds = (await south.manager.query('{ trucks { nodes { id } } }')).trucks.nodes.map(({ id }) => id);
  await act(south.manager, 'setTruckPools', { truckIds, pool: 'south-pool' });
  await act(south.manager, 'setBaseChargers', { fleetId: south.fleetId, ...placeOn(2, 120), canHaveChargers: false });
  const plan = await createPlan(admin, network.id, [0.6, 0.7]);
  const [committed, next] = plan.phaseIds;
  // The administrator's word on places where only South stops.
  const siteIdAt = (at) => network.sites.find((site) => onLane(site) === at).siteId;
  await act(admin, 'setPlanSite', { planId: plan.id, siteId: siteIdAt('2/0'), costEur: 1 });
  await act(admin, 'setSiteCharging', { planId: plan.id, siteId: siteIdAt('2/120'), charging: { gridCapKw: 500 } });
  const { expectedVersion } = await asItIs(admin, next);
  await act(admin, 'setSiteRule', { phaseId: next, expectedVersion, siteId: siteIdAt('4/120'), rule: 'BANNED' });
  await act(south.manager, 'chooseOwnPlaces', { siteIds: [siteIdAt('4/0')], choice: 'PRIVATE' });
  await act(south.manager, 'setOwnPrices', { prices: [{ name: 'dieselEurPerLitre', value: 1.98765 }] });
  await solve(admin, plan.id);
  await advance(admin, committed, 'proposePhase', 'commitPhase');
  await analyse(admin, { phaseId: committed, kind: 'SIZING' });
  await upload(south.manager, 'south-unread.csv', plainCsv(SOUTH));
  // A draft that has a station at one of South's customers, and a failure that names one of its trucks.
  await solve(admin, (await createPlan(admin, network.id, [0.8])).id);
  const hopeless = await createPlan(admin, network.id, [0.8], { settings: { rangeMargin: 0.6 } });
  await endOf(admin, (await act(admin, 'startSolve', { planId: hopeless.id }, 'job { id }')).job);

  // A solve on a network without South, which starts from a phase that has South's electric trucks.
  const apart = await createPlan(admin, network.id, [0.3, 0.6]);
  await solve(admin, apart.id);
  await advance(admin, apart.phaseIds[0], 'proposePhase', 'commitPhase');
  const { id: networkId } = await buildNetwork(admin, { fleetIds: [north.fleetId] });
  await act(admin, 'updatePlan', { ...(await asItIs(admin, apart.id, 'plan')), networkId });
  await solve(admin, apart.id);

  const figures = async ({ manager }) =>
    (await manager.query('{ trucks { nodes { name km fixCount stopCount } } }')).trucks.nodes;
  const taken = await figures(south);
  const tracks = await (await south.manager.fetch(`/downloads/operators/${south.id}/tracks.csv`)).text();
  const ofNorth = async () => ({
    ...(await north.manager.query(
      `{ trucks { nodes { route(phaseId: "${committed}") { visits { site { id } km batteryOnArrivalKm } } } } }`,
    )),
    ...(await read(
      north.manager,
      'phase',
      committed,
      'status isStale stations { siteId lat lon dependency { shareLost } }',
    )),
    ...(await read(north.manager, 'network', network.id, 'sites { siteId } traffic { path passes }')),
  });
  const before = await ofNorth();
  const basesOfNorth = async () => {
    const { sites, fleets } = await (await admin.fetch(`/downloads/networks/${network.id}/network.json`)).json();
    return fleets[0].trucks.map(({ base }) => base !== null && onLane(sites[base]));
  };
  expect(await basesOfNorth()).toEqual([false, '0/120', false, '1/120']);
  const southOnly = network.sites
    .filter((site) => /^(2\/(0|120)|4\/.*)$/.test(onLane(site)))
    .map(({ siteId }) => siteId);
  const traces = [
    ...SOUTH.map(({ id }) => id),
    ...southOnly,
    south.fleetId,
    ':1.98765',
    'south-logs',
    'south-pool',
    'south-unread',
    'south-manager@',
  ];
  const tracesLeft = async () => {
    const text = await wholeDatabase();
    return traces.filter((trace) => text.includes(trace));
  };
  expect(await tracesLeft()).toEqual(traces);

  expect(await attempt(admin, 'eraseOperator', { id: south.id, confirmName: 'North' })).toMatchObject({
    field: 'confirmName',
  });
  await succeeds(admin, await act(admin, 'eraseOperator', { id: south.id, confirmName: 'South' }, 'id'));
  expect(await tracesLeft()).toEqual([]);
  expect((await south.manager.request('{ me { id } }')).status).toBe(401);
  expect(await ofNorth()).toEqual(before);
  expect(await basesOfNorth()).toEqual([false, '0/120', false, '1/120']);
  expect(before.stations.map(onLane).sort()).toEqual(['0/60', '1/60', '2/62']);

  expect(await attempt(admin, 'proposePhase', await asItIs(admin, next))).toMatchObject({ code: 'CONFLICT' });
  await solve(admin, plan.id);
  const { stations, fleets } = await read(admin, 'phase', next, 'stations { lat lon } fleets { fleet { name } }');
  expect(stations.map(onLane).sort()).toEqual(['0/60', '1/60', '2/60', '3/60']);
  expect(fleets).toEqual([{ fleet: { name: 'North' } }]);

  const elsewhere = await addCompany(portal, 'Elsewhere');
  await importFiles(elsewhere, { 'tracks.csv': tracks });
  expect(await figures(elsewhere)).toEqual(taken);
});
