import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Data, type Member, sql, startPortalWithMail, until } from '../support/index.js';
import { jobsEnded } from '../support/planning.js';
import { answer, heard, inbox, kinds, plansOn } from './proposals.js';
import { act, advance, asItIs, attempt, type Company, invite, read, setUpLanes, solve, succeeds } from './steps.js';

let portal: Awaited<ReturnType<typeof startPortalWithMail>>;
let admin: Member;
let viewer: Member;
let north: Company;
let south: Company;
let network: Data;
let planOf: ReturnType<typeof plansOn>;
beforeAll(async () => {
  portal = await startPortalWithMail();
  ({ admin, north, south, network } = await setUpLanes(portal));
  planOf = plansOn(admin, network);
  viewer = await invite(portal, 'north-viewer@example.com', 'VIEWER', north.id);
});
afterAll(() => portal?.stop());

const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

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
  await jobsEnded(portal);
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
