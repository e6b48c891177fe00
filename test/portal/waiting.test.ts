// Work that waits: for a worker, or for its time. The portal here has a worker only when a test starts one.
import { afterAll, beforeAll, expect, it } from 'vitest';
import {
  type Data,
  removeFolder,
  signIn,
  startPortal,
  startWorker,
  type TestPortal,
  temporaryFolder,
  until,
} from '../support/index.js';
import { onLane, plainCsv } from './lanes.js';
import {
  act,
  advance,
  asItIs,
  attempt,
  createPlan,
  endOf,
  importFiles,
  read,
  setUpLanes,
  solve,
  succeeds,
} from './steps.js';

const dataDir = temporaryFolder();
const start = () => startPortal({ dataDir, args: ['--no-worker'] });
let portal: TestPortal;
let world: Data;

async function withWorker(work) {
  const worker = await startWorker(portal.databaseUrl);
  try {
    return await work();
  } finally {
    await worker.stop();
  }
}

beforeAll(async () => {
  portal = await start();
  world = await withWorker(async () => {
    const { admin, north, network } = await setUpLanes(portal);
    const plan = await createPlan(admin, network.id, [0.3, 0.6, 0.7]);
    await solve(admin, plan.id);
    await advance(admin, plan.phaseIds[0], 'proposePhase', 'commitPhase');
    // The newest data makes lane 3 North's busiest.
    await importFiles(north, { 'new.csv': plainCsv([{ id: 'N-three', lane: 3, days: 12, firstDay: 4 }]) });
    return { admin, network, plan };
  });
});
afterAll(async () => {
  await portal?.stop();
  removeFolder(dataDir);
});

it('a solve leaves alone what was changed, proposed or cancelled while it waited', async () => {
  const { admin, network, plan } = world;
  const queue = (planId) => act(admin, 'startSolve', { planId }, 'id job { id }');
  const [edited, cancelled] = [await createPlan(admin, network.id), await createPlan(admin, network.id)];
  const solves = [await queue(edited.id), await queue(cancelled.id), await queue(plan.id)];
  expect(await attempt(admin, 'startSolve', { planId: edited.id })).toMatchObject({ code: 'CONFLICT' });
  await act(admin, 'updatePhase', { ...(await asItIs(admin, edited.phaseIds[2])), input: { threshold: 0.65 } });
  await act(admin, 'cancelSolve', { id: solves[1].id });
  await advance(admin, plan.phaseIds[1], 'proposePhase');
  const proposal = await read(admin, 'phase', plan.phaseIds[1], 'status version');

  await withWorker(() => Promise.all(solves.map(({ job }) => endOf(admin, job))));
  const solved = async ({ id }) =>
    (await read(admin, 'plan', id, 'phases { solution { stationCount } }')).phases.map(
      ({ solution }) => solution?.stationCount,
    );
  expect(await solved(edited)).toEqual([1, 3, undefined, undefined]);
  expect(await solved(cancelled)).toEqual([undefined, undefined, undefined, undefined]);
  expect(await read(admin, 'phase', plan.phaseIds[1], 'status version')).toEqual(proposal);
  const history = await read(admin, 'solve', solves[0].id, 'warnings phases { fleets { threshold } }');
  expect(history.warnings[0]).toBe('The plan changed during the solve, so its results from phase 3 on were not used.');
  expect(history.phases[2].fleets[0].threshold).toBe(0.7);
});

it('a scheduled solve survives a restart, runs on the newest data, and waits beside the proposal', async () => {
  const { network, plan } = world;
  const [first, second, third] = plan.phaseIds;
  const schedule = (phaseId, at) =>
    attempt(world.admin, 'scheduleSolve', { phaseId, at, rebuildNetwork: true }, 'schedule { at job { id } }');
  expect(await schedule(second, '2020-01-01T00:00:00Z')).toMatchObject({ code: 'BAD_INPUT', field: 'at' });
  expect(await schedule(second, '2100-01-01 00:00')).toMatchObject({ code: 'BAD_INPUT', field: 'at' });
  expect(await schedule(first, '2100-01-01T00:00:00Z')).toMatchObject({ code: 'CONFLICT' });
  await schedule(third, '2100-01-01T01:00:00+01:00');
  const replaced = await schedule(second, '2100-01-01T00:00:00Z');
  const due = await schedule(second, new Date(Date.now() + 2000).toISOString());

  await portal.stop();
  portal = await start();
  const admin = await signIn(portal, world.admin.email, world.admin.password);
  await withWorker(async () => {
    await succeeds(admin, due.schedule.job);
    await until(async () => (await read(admin, 'plan', plan.id, 'activeSolve { id }')).activeSolve === null);
  });
  expect(await read(admin, 'phase', second, 'status isStale')).toEqual({ status: 'PROPOSED', isStale: false });
  const { offers } = await read(admin, 'plan', plan.id, 'offers { id }');
  await act(admin, 'takeOffer', offers[0]);

  const after = await read(
    admin,
    'plan',
    plan.id,
    `network { id } solves(first: 1) { nodes { startedBy } }
    phases { status isStale schedule { at job { status } } stations { lat lon } }`,
  );
  expect(after.network.id).not.toBe(network.id);
  expect(after.solves.nodes).toEqual([{ startedBy: 'Haulwatt' }]);
  expect(after.phases).toMatchObject([
    { status: 'COMMITTED', isStale: false },
    { status: 'DRAFT', isStale: false, schedule: null },
    { status: 'DRAFT', isStale: true, schedule: { at: '2100-01-01T00:00:00.000Z', job: { status: 'QUEUED' } } },
  ]);
  expect(after.phases[1].stations.map(onLane).sort()).toEqual(['0/60', '2/60', '3/60']);
  expect((await endOf(admin, replaced.schedule.job)).status).toBe('CANCELLED');
  expect(await act(admin, 'unscheduleSolve', { phaseId: third }, 'schedule { at }')).toEqual({ schedule: null });
});
