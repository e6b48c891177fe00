// How members hear of things, and what keeps their agreement from being undone.
import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Data, type Member, sql, startPortalWithMail, until } from '../support/index.js';
import { onLane, plainCsv } from './lanes.js';
import {
  act,
  advance,
  asItIs,
  attempt,
  type Company,
  createPlan,
  importFiles,
  invite,
  read,
  setUpLanes,
  solve,
  succeeds,
} from './steps.js';

let portal: Awaited<ReturnType<typeof startPortalWithMail>>;
let admin: Member;
let viewer: Member;
let north: Company;
let south: Company;
let network: Data;
beforeAll(async () => {
  portal = await startPortalWithMail();
  ({ admin, north, south, network } = await setUpLanes(portal));
  viewer = await invite(portal, 'north-viewer@example.com', 'VIEWER', north.id);
});
afterAll(() => portal?.stop());

const inbox = async (member, about = '') =>
  (await member.query('{ notices { nodes { id kind title detail path isRead } } }')).notices.nodes.filter(({ title }) =>
    title.includes(about),
  );
const kinds = async (member, about) => (await inbox(member, about)).map(({ kind }) => kind).reverse();
const heard = (member, about, kind) =>
  until(async () => (await inbox(member, about)).find((notice) => notice.kind === kind));
const answer = async ({ manager }, id, verdict, comment?) =>
  act(manager, 'answerPhase', { ...(await asItIs(manager, id)), verdict, comment });
const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
const scheduleNow = (phaseId, rebuildNetwork = false) =>
  act(admin, 'scheduleSolve', { phaseId, at: new Date().toISOString(), rebuildNetwork });
const atStake = async (plan, args, member = admin) =>
  (await read(member, 'plan', plan.id, `proposalsAtStake(${args}) { position }`)).proposalsAtStake.map(
    ({ position }) => position,
  );

/** Solved, with so many of its phases proposed. */
async function planOf(name, proposed, thresholds = [0.3, 0.6, 0.7], more = {}) {
  const plan = await createPlan(admin, network.id, thresholds, { name, ...more });
  await solve(admin, plan.id);
  for (const id of plan.phaseIds.slice(0, proposed)) await advance(admin, id, 'proposePhase');
  return plan;
}

describe('the inbox', () => {
  let plan: Data;
  beforeAll(async () => {
    plan = await planOf('Told', 2);
    const [first, second] = plan.phaseIds;
    await answer(north, first, 'OBJECT', 'Too far from our secret yard');
    await answer(north, first, 'ACCEPT');
    await answer(south, second, 'ACCEPT', 'Fine');
    await act(south.manager, 'requestThreshold', { phaseId: second, fleetId: south.fleetId, threshold: 0.55 });
    await advance(admin, second, 'withdrawPhase');
    await advance(admin, first, 'commitPhase');
  });

  it("tells operators of the steps, and the administrator alone of the operators' words", async () => {
    const steps = ['phase.propose', 'phase.propose', 'phase.withdraw', 'phase.commit'];
    for (const member of [north.manager, viewer, south.manager]) {
      expect((await kinds(member, 'Told')).filter((kind) => kind.startsWith('phase.'))).toEqual(steps);
    }
    expect((await inbox(admin, 'Told')).map(({ title, detail }) => [title, detail]).reverse()).toEqual([
      ['North has answered Phase 1 of Told', 'It objects: Too far from our secret yard'],
      ['North has answered Phase 1 of Told', 'It accepts.'],
      ['South has answered Phase 2 of Told', 'It accepts: Fine'],
      ['South asks for another threshold in Phase 2 of Told', '55% for South.'],
    ]);
  });

  it('mails each notice with its link, and nothing that was said', async () => {
    const { link } = await portal.mailbox.next(viewer.email, /^Phase 1 of Told is proposed/);
    expect(link).toBe(`${portal.url}/phases/?plan=${plan.id}`);
    const toAdmin = () => portal.mailbox.mails.filter(({ to }) => to.includes(admin.email));
    await until(() => toAdmin().length === 4);
    for (const { subject, text } of toAdmin()) expect(subject + text).not.toMatch(/secret yard|object|accept|Fine|55%/);
  });

  it('is marked as read by its owner only', async () => {
    const unread = async (member) =>
      (await member.query('{ notices(unreadOnly: true) { totalCount } }')).notices.totalCount;
    const [{ id }, ...rest] = await inbox(viewer);
    const ofManager = await unread(north.manager);
    await act(south.manager, 'markNoticesRead', { ids: [id, 'no id'] });
    expect(await unread(viewer)).toBe(rest.length + 1);
    await act(viewer, 'markNoticesRead', { ids: [id] });
    expect(await unread(viewer)).toBe(rest.length);
    await act(viewer, 'markNoticesRead', {});
    expect([await unread(viewer), await unread(north.manager)]).toEqual([0, ofManager]);
  });

  it('keeps from a member what it was told in another role', async () => {
    const mover = await invite(portal, 'mover@example.com', 'ADMIN');
    const other = await planOf('Moved', 1, [0.3]);
    await answer(north, other.phaseIds[0], 'OBJECT', 'Not for South');
    expect(await kinds(mover, 'Moved')).toEqual(['phase.propose', 'phase.answer']);
    const { me } = await mover.query('{ me { id } }');
    await act(admin, 'setMemberRole', { id: me.id, role: 'VIEWER', operatorId: south.id });
    expect(await inbox(mover)).toEqual([]);
  });

  it("earlier answers stay, also once their phase is deleted, and a rival's are not shown", async () => {
    await act(admin, 'deletePhase', await asItIs(admin, plan.phaseIds[1]));
    const history = async (member) =>
      (
        await read(
          member,
          'plan',
          plan.id,
          'earlierAnswers { phaseName stationCount endedBy answer { verdict comment } }',
        )
      ).earlierAnswers;
    const ofSouth = {
      phaseName: 'Phase 2',
      stationCount: 3,
      endedBy: 'WITHDRAWAL',
      answer: { verdict: 'ACCEPT', comment: 'Fine' },
    };
    const ofNorth = {
      phaseName: 'Phase 1',
      stationCount: 1,
      endedBy: 'NEW_ANSWER',
      answer: { verdict: 'OBJECT', comment: 'Too far from our secret yard' },
    };
    expect([await history(admin), await history(viewer), await history(south.manager)]).toEqual([
      [ofSouth, ofNorth],
      [ofNorth],
      [ofSouth],
    ]);

    const exported = (member) => member.fetch(`/downloads/operators/${south.id}/answers.csv`);
    expect((await (await exported(admin)).text()).trim().split(/\r?\n/).slice(1)).toEqual([
      expect.stringMatching(/,Told,Phase 2,accept,Fine,south-manager,withdrawal$/),
    ]);
    expect((await exported(north.manager)).status).toBe(404);
  });
});

it("a manager's stream tells of what it may see, and is silent on drafts and rivals", async () => {
  const plan = await planOf('Streamed', 1);
  // Work on what is proposed already would rightly be told of.
  const unfinished = "select 1 from jobs where status in ('queued', 'running') and run_at <= now()";
  await until(async () => (await sql(portal.databaseUrl, unfinished)).length === 0);
  const stream = north.manager.subscribe('subscription { changed }');
  const next = async () => Date.parse((await stream.next()).value.data.changed);
  await next();
  await answer(south, plan.phaseIds[0], 'ACCEPT');
  await act(south.manager, 'setTruckPools', {
    truckIds: (await south.manager.query('{ trucks { nodes { id } } }')).trucks.nodes.map(({ id }) => id),
    pool: 'Own',
  });
  await act(south.manager, 'markNoticesRead', {});
  await act(admin, 'updatePhase', { ...(await asItIs(admin, plan.phaseIds[2])), input: { threshold: 0.65 } });
  await solve(admin, plan.id);
  await planOf('Unseen', 0, [0.3]);

  // An event carries its time, so one for any of the above would be older than this.
  const siteId = network.sites[0].siteId;
  const before = Date.now();
  await act(admin, 'setPlanSite', { planId: plan.id, siteId, costEur: 1 });
  expect(await next()).toBeGreaterThanOrEqual(before);
  await stream.return();
});

describe('a date to answer by', () => {
  it('is refused in the past, and brings one reminder to the managers who have not answered', async () => {
    const {
      phaseIds: [id],
    } = await planOf('Dated', 0, [0.3]);
    const propose = async (answerBy) =>
      attempt(admin, 'proposePhase', { ...(await asItIs(admin, id)), answerBy }, 'answerBy');
    expect(await propose(inDays(-3))).toMatchObject({ code: 'BAD_INPUT', field: 'answerBy' });
    expect(await propose('2100-01-31')).toEqual({ answerBy: '2100-01-31' });
    expect((await heard(viewer, 'Dated', 'phase.propose')).title).toBe(
      'Phase 1 of Dated is proposed, to be answered by 31 January 2100',
    );
    const seen = await asItIs(south.manager, id);
    await act(admin, 'setAnswerBy', { id, answerBy: '2100-03-10' });
    await act(south.manager, 'answerPhase', { ...seen, verdict: 'ACCEPT' });

    const waiting = await sql(
      portal.databaseUrl,
      "select id, run_at from jobs where kind = 'reminder' and status = 'queued'",
    );
    expect(waiting.map(({ run_at }) => run_at)).toEqual([new Date('2100-03-08T06:00:00Z')]);
    await sql(
      portal.databaseUrl,
      `select graphile_worker.reschedule_jobs(array(select id from graphile_worker.jobs where key = '${waiting[0].id}'), run_at := now())`,
    );
    await portal.mailbox.next(north.manager.email, /^Reminder: please answer Phase 1 of Dated by 10 March 2100/);
    for (const member of [viewer, south.manager]) expect(await kinds(member, 'Dated')).not.toContain('phase.remind');
    expect(await read(south.manager, 'phase', id, 'remindedAt')).toEqual({ remindedAt: null });

    await act(admin, 'remindOperators', { id });
    expect(await inbox(north.manager, 'Reminder')).toHaveLength(2);
    await answer(north, id, 'ACCEPT');
    expect(await attempt(admin, 'remindOperators', { id })).toMatchObject({ code: 'CONFLICT' });

    await act(admin, 'setAnswerBy', { id, answerBy: '2100-04-01' });
    expect(await act(admin, 'withdrawPhase', await asItIs(admin, id), 'answerBy proposedAt')).toEqual({
      answerBy: null,
      proposedAt: null,
    });
    expect(await sql(portal.databaseUrl, "select id from jobs where kind = 'reminder' and status = 'queued'")).toEqual(
      [],
    );
  });
});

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

it('an erased operator leaves none of its words in inboxes or the history', async () => {
  const traces = () =>
    sql(
      portal.databaseUrl,
      "select 1 from notices where title like 'South %' union all select 1 from earlier_answers where member_name like 'south%'",
    );
  expect((await traces()).length).toBeGreaterThan(3);
  await succeeds(admin, await act(admin, 'eraseOperator', { id: south.id, confirmName: 'South' }, 'id'));
  expect(await traces()).toEqual([]);
});
