// What keeps the members' agreement from being undone.
import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Data, type Member, sql, startPortalWithMail } from '../support/index.js';
import { onLane, plainCsv } from './lanes.js';
import { answer, heard, kinds, plansOn } from './proposals.js';
import {
  act,
  advance,
  asItIs,
  attempt,
  type Company,
  createPlan,
  importFiles,
  read,
  setUpLanes,
  solve,
} from './steps.js';

let portal: Awaited<ReturnType<typeof startPortalWithMail>>;
let admin: Member;
let north: Company;
let south: Company;
let network: Data;
let planOf: ReturnType<typeof plansOn>;
beforeAll(async () => {
  portal = await startPortalWithMail();
  ({ admin, north, south, network } = await setUpLanes(portal));
  planOf = plansOn(admin, network);
});
afterAll(() => portal?.stop());

const scheduleNow = (phaseId, rebuildNetwork = false) =>
  act(admin, 'scheduleSolve', { phaseId, at: new Date().toISOString(), rebuildNetwork });
const atStake = async (plan, args, member = admin) =>
  (await read(member, 'plan', plan.id, `proposalsAtStake(${args}) { position }`)).proposalsAtStake.map(
    ({ position }) => position,
  );

it('each action says beforehand which proposals it undoes', async () => {
  const plan = await planOf('Staked', 2);
  const statuses = async () =>
    (await read(admin, 'plan', plan.id, 'phases { status isStale }')).phases.map(({ status, isStale }) =>
      isStale ? 'STALE' : status,
    );
  expect(await atStake(plan, `action: WITHDRAW, phaseId: "${plan.phaseIds[1]}"`)).toEqual([2]);
  expect(await atStake(plan, `action: WITHDRAW, phaseId: "${plan.phaseIds[0]}"`)).toEqual([1, 2]);
  expect(
    await atStake(plan, `action: UPDATE_PLAN, networkId: "${network.id}", settings: { timeLimitSeconds: 5 }`),
  ).toEqual([]);
  expect(await atStake(plan, `action: UPDATE_PLAN, networkId: "${randomUUID()}"`)).toEqual([1, 2]);
  expect(await atStake(plan, 'action: SET_PLAN_SITE')).toEqual([1, 2]);
  expect(await atStake(plan, 'action: SET_PLAN_SITE', north.manager)).toEqual([]);
  const ofErasure = async (member) =>
    (await member.query('{ operators { nodes { proposalsAtStake { id } } } }')).operators.nodes[0].proposalsAtStake.map(
      ({ id }) => id,
    );
  expect(await ofErasure(admin)).toEqual(expect.arrayContaining(plan.phaseIds.slice(0, 2)));
  expect(await ofErasure(north.manager)).toEqual([]);

  // Nothing that is done to drafts reaches a proposal.
  const draft = plan.phaseIds[2];
  await act(admin, 'updatePhase', { ...(await asItIs(admin, draft)), input: { threshold: 0.65 } });
  const { expectedVersion } = await asItIs(admin, draft);
  await act(admin, 'setSiteRule', {
    phaseId: draft,
    expectedVersion,
    siteId: network.sites[0].siteId,
    rule: 'REQUIRED',
  });
  const copy = await act(admin, 'copyPhase', { id: plan.phaseIds[0] }, 'id');
  await act(admin, 'movePhase', { ...(await asItIs(admin, draft)), position: 3 });
  await act(admin, 'deletePhase', await asItIs(admin, copy.id));
  expect(await atStake(plan, 'action: SOLVE')).toEqual([]);
  await solve(admin, plan.id);
  expect(await statuses()).toEqual(['PROPOSED', 'PROPOSED', 'DRAFT']);

  expect(await atStake(plan, 'action: UPDATE_PLAN, settings: { rangeMargin: 0.01 }')).toEqual([1, 2]);
  await act(admin, 'updatePlan', { ...(await asItIs(admin, plan.id, 'plan')), settings: { rangeMargin: 0.01 } });
  expect(await atStake(plan, 'action: SOLVE')).toEqual([1, 2]);
  await solve(admin, plan.id, { phaseId: plan.phaseIds[0] });
  expect(await statuses()).toEqual(['DRAFT', 'STALE', 'STALE']);
});

describe('a scheduled solve', () => {
  const OFFERS = 'offers { id canBeTaken solve { phases { position stations { lat lon } } } }';
  const offersOf = async (plan, member = admin) => (await read(member, 'plan', plan.id, OFFERS)).offers;
  const asItStands = (plan) =>
    read(
      admin,
      'plan',
      plan.id,
      'version network { id } phases { status version isStale stations { siteId } answers { verdict } }',
    );

  it('of a draft after the proposals gives a draft, and says so', async () => {
    const plan = await planOf('Quiet', 1, [0.3, 0.6]);
    await act(admin, 'updatePhase', { ...(await asItIs(admin, plan.phaseIds[1])), input: { threshold: 0.7 } });
    await scheduleNow(plan.phaseIds[1]);
    expect((await heard(admin, 'Quiet', 'schedule.end')).detail).toBe('Its result waits as a draft.');
    expect(await offersOf(plan)).toEqual([]);
    expect((await asItStands(plan)).phases.map(({ status, stations }) => [status, stations.length])).toEqual([
      ['PROPOSED', 1],
      ['DRAFT', 4],
    ]);
  });

  it('by tours is offered, cannot be taken once its phase is committed, and is dropped', async () => {
    const plan = await planOf('Toured', 1, [0.1], { settings: { model: 'TOURS', timeLimitSeconds: 2 } });
    const before = await asItStands(plan);
    await scheduleNow(plan.phaseIds[0]);
    await heard(admin, 'Toured', 'schedule.end');
    expect(await asItStands(plan)).toEqual(before);
    const [{ id, canBeTaken }] = await offersOf(plan);
    expect(canBeTaken).toBe(true);
    await advance(admin, plan.phaseIds[0], 'commitPhase');
    expect(await offersOf(plan)).toMatchObject([{ canBeTaken: false }]);
    expect(await attempt(admin, 'takeOffer', { id })).toMatchObject({ code: 'CONFLICT' });
    expect(await act(admin, 'dropOffer', { id }, 'offers { id }')).toEqual({ offers: [] });
    expect(await attempt(admin, 'dropOffer', { id })).toMatchObject({ code: 'NOT_FOUND' });
  });

  it('on a rebuilt network leaves proposals and answers alone until its result is taken', async () => {
    const plan = await planOf('Rebuilt', 2);
    await advance(admin, plan.phaseIds[0], 'commitPhase');
    await answer(south, plan.phaseIds[1], 'ACCEPT');
    // The newest data makes lane 3 North's busiest.
    await importFiles(north, { 'new.csv': plainCsv([{ id: 'N-three', lane: 3, days: 12, firstDay: 4 }]) });
    const before = await asItStands(plan);
    await scheduleNow(plan.phaseIds[2], true);
    await portal.mailbox.next(admin.email, /^The scheduled solve of Rebuilt has ended/);
    expect(await asItStands(plan)).toEqual(before);
    expect(await offersOf(plan, south.manager)).toEqual([]);
    const [{ id, solve: offered }] = await offersOf(plan);
    expect(offered.phases.map(({ position }) => position)).toEqual([2, 3]);
    expect(offered.phases[0].stations.map(onLane).sort()).toEqual(['0/60', '2/60', '3/60']);
    expect(await atStake(plan, `action: TAKE_OFFER, offerId: "${id}"`)).toEqual([2]);

    const after = await act(
      admin,
      'takeOffer',
      { id },
      `${OFFERS} network { id } earlierAnswers { endedBy } phases { status isStale stations { lat lon } }`,
    );
    expect(after).toMatchObject({ offers: [], earlierAnswers: [{ endedBy: 'WITHDRAWAL' }] });
    expect(after.network.id).not.toBe(network.id);
    expect(after.phases.slice(1)).toEqual(
      offered.phases.map(({ stations }) => ({ status: 'DRAFT', isStale: false, stations })),
    );
    expect(await kinds(south.manager, 'Rebuilt')).toContain('phase.withdraw');
  });

  it('that fails in the solver is told of, without the trucks that its reason names', async () => {
    const plan = await createPlan(admin, network.id, [1], { name: 'Hopeless' });
    await scheduleNow(plan.phaseIds[0]);
    const { path, detail } = await heard(admin, 'Hopeless', 'schedule.fail');
    expect(detail).toBeNull();
    const id = new URLSearchParams(path.split('?')[1]).get('solve');
    expect(await read(admin, 'solve', id, 'job { status }')).toEqual({ job: { status: 'FAILED' } });
  });

  it('that is given up with its worker is told of too', async () => {
    const plan = await createPlan(admin, network.id, [0.3], { name: 'Lost' });
    const later = { phaseId: plan.phaseIds[0], at: '2100-01-01T00:00:00Z' };
    const { schedule } = await act(admin, 'scheduleSolve', later, 'schedule { job { id } }');
    // As a worker leaves it that dies in the third attempt.
    await sql(
      portal.databaseUrl,
      `update jobs set status = 'running', attempt = 3, lost_attempts = 2, heartbeat_at = now() - interval '1 hour' where id = '${schedule.job.id}'`,
    );
    await portal.mailbox.next(admin.email, /^The scheduled solve of Lost has failed/);
  });
});
