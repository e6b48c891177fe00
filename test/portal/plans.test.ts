import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Data, Member, TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { onLane } from './lanes.js';
import {
  act,
  advance,
  asItIs,
  attempt,
  buildNetwork,
  type Company,
  createPlan,
  invite,
  read,
  setUpLanes,
  solve,
} from './steps.js';

let portal: TestPortal;
let admin: Member;
let north: Company;
let south: Company;
let network: Data;
beforeAll(async () => {
  portal = await borrowPortal();
  ({ admin, north, south, network } = await setUpLanes(portal));
});
afterAll(() => portal?.stop());

const siteId = (place) => network.sites.find((site) => onLane(site) === place).siteId;
const phasesOf = async (plan, fields) => (await read(admin, 'plan', plan.id, `phases { ${fields} }`)).phases;
const staleness = async (plan) => (await phasesOf(plan, 'isStale')).map(({ isStale }) => isStale);
const stations = async (plan) =>
  (await phasesOf(plan, 'stations { lat lon }')).map((phase) => phase.stations.map(onLane).sort());
const edit = async (id, input) => attempt(admin, 'updatePhase', { ...(await asItIs(admin, id)), input });

async function setRule(phaseId, place, rule, andLaterPhases = false) {
  const { expectedVersion } = await asItIs(admin, phaseId);
  await act(admin, 'setSiteRule', { phaseId, expectedVersion, siteId: siteId(place), rule, andLaterPhases });
}

async function solvedPlan(thresholds, more?) {
  const plan = await createPlan(admin, network.id, thresholds, more);
  await solve(admin, plan.id);
  return plan;
}

it.each([{ accessKm: 51 }, { siteCount: 5001 }])(
  'a network with %j is refused before any job starts',
  async (input) => {
    const [field] = Object.keys(input);
    expect(await attempt(admin, 'buildNetwork', { input })).toMatchObject({ code: 'BAD_INPUT', field });
  },
);

describe('drafts', () => {
  it('are added, copied, moved and deleted, with their dates in order', async () => {
    const phases = [
      { threshold: 0.1, opensOn: '2030-01-01' },
      { threshold: 0.2, name: 'Late' },
    ];
    const plan = await createPlan(admin, network.id, [], { phases });
    const thresholds = [{ fleetId: south.fleetId, threshold: 0.4 }];
    const added = await act(admin, 'addPhase', { planId: plan.id, input: { thresholds } }, 'id');
    await act(admin, 'copyPhase', { id: plan.phaseIds[0] });
    await act(admin, 'movePhase', { ...(await asItIs(admin, added.id)), position: 2 });
    await act(admin, 'deletePhase', await asItIs(admin, plan.phaseIds[0]));
    const left = await phasesOf(plan, 'position name opensOn fleets { threshold }');
    expect(
      left.map(({ fleets, ...phase }) => [...Object.values(phase), ...fleets.map(({ threshold }) => threshold)]),
    ).toEqual([
      [1, 'Phase 1', '2030-01-01', 0.2, 0.4],
      [2, 'Phase 2', '2031-01-01', 0.1, 0.1],
      [3, 'Late', '2032-01-01', 0.2, 0.2],
    ]);
  });

  it.each([
    [{ threshold: 30 }, 'BAD_INPUT', 'threshold'],
    [{ name: ' ' }, 'BAD_INPUT', 'name'],
    [{ name: 'a\0b' }, 'BAD_INPUT', 'name'],
    [{ opensOn: '2031-02-30' }, 'BAD_INPUT', 'opensOn'],
    [{ threshold: 0.5, opensOn: '2099-01-01' }, 'BAD_INPUT', 'opensOn'],
    [{ name: 'New', thresholds: [{ fleetId: 'none', threshold: 0.5 }] }, 'NOT_FOUND', 'thresholds[0].fleetId'],
  ])('refuse %j, name the field and stay as they were', async (input, code, field) => {
    const plan = await createPlan(admin, network.id, [0.1, 0.2]);
    const everything = () => phasesOf(plan, 'name version opensOn fleets { threshold }');
    const before = await everything();
    expect(await edit(plan.phaseIds[0], input)).toMatchObject({ code, field });
    expect(await everything()).toEqual(before);
  });

  it('leave no plan behind when one of its phases is refused', async () => {
    const count = async () => (await admin.query('{ plans { totalCount } }')).plans.totalCount;
    const before = await count();
    const phases = [{ opensOn: '2031-01-01' }, { opensOn: '2030-01-01' }];
    expect(await attempt(admin, 'createPlan', { name: 'Backwards', networkId: network.id, phases })).toMatchObject({
      field: 'phases[1].opensOn',
    });
    expect(await count()).toBe(before);
  });

  it('go stale from a change onwards, and are solved from the first that needs it', async () => {
    const plan = await solvedPlan([0.3, 0.6, 0.7]);
    await edit(plan.phaseIds[0], { name: 'Pilot' });
    expect(await staleness(plan)).toEqual([false, false, false]);
    await edit(plan.phaseIds[1], { threshold: 0.4 });
    expect(await staleness(plan)).toEqual([false, true, true]);
    expect(await attempt(admin, 'proposePhase', await asItIs(admin, plan.phaseIds[1]))).toMatchObject({
      message: 'Pilot must be proposed first.',
    });
    expect((await solve(admin, plan.id, { phaseId: plan.phaseIds[2] })).phases).toEqual([
      { position: 2 },
      { position: 3 },
    ]);

    // The same answer once more gives the later phases nothing new to start from.
    await solve(admin, plan.id, { phaseId: plan.phaseIds[0] });
    expect(await staleness(plan)).toEqual([false, false, false]);
    await act(admin, 'updatePlan', { ...(await asItIs(admin, plan.id, 'plan')), settings: { timeLimitSeconds: 5 } });
    expect(await staleness(plan)).toEqual([false, false, false]);
    await act(admin, 'updatePlan', { ...(await asItIs(admin, plan.id, 'plan')), settings: { rangeMargin: 0.05 } });
    expect(await staleness(plan)).toEqual([true, true, true]);
  });
});

describe('two administrators at once', () => {
  let other: Member;
  beforeAll(async () => {
    other = await invite(portal, 'second-admin@example.com', 'ADMIN');
  });
  const codes = (results) => results.map(({ code = 'DONE' }) => code).sort();

  it('cannot both edit one phase', async () => {
    const plan = await createPlan(admin, network.id, [0.1]);
    const seen = await asItIs(admin, plan.phaseIds[0]);
    const results = await Promise.all(
      [admin, other].map((client, index) =>
        attempt(client, 'updatePhase', { ...seen, input: { threshold: 0.2 + index / 2 } }, 'fleets { threshold }'),
      ),
    );
    expect(codes(results)).toEqual(['CONFLICT', 'DONE']);
    expect(await phasesOf(plan, 'fleets { threshold }')).toEqual(results.filter(({ code }) => !code));
  });

  it('commit a phase once, and never one that the other withdraws', async () => {
    const plan = await solvedPlan([0.3, 0.6], { name: 'Contested' });
    for (const id of plan.phaseIds) await advance(admin, id, 'proposePhase');
    const first = await asItIs(admin, plan.phaseIds[0]);
    expect(
      codes(await Promise.all([admin, other, admin, other].map((client) => attempt(client, 'commitPhase', first)))),
    ).toEqual(['CONFLICT', 'CONFLICT', 'CONFLICT', 'DONE']);
    const { auditLog } = await admin.query('{ auditLog { nodes { summary } } }');
    expect(auditLog.nodes.filter(({ summary }) => summary.startsWith('Committed Phase 1 of Contested'))).toHaveLength(
      1,
    );

    const second = await asItIs(admin, plan.phaseIds[1]);
    expect(
      codes(await Promise.all([attempt(admin, 'commitPhase', second), attempt(other, 'withdrawPhase', second)])),
    ).toEqual(['CONFLICT', 'DONE']);
  });
});

describe('sites', () => {
  it('are required, banned or there already, and the ceiling follows', async () => {
    const plan = await createPlan(admin, network.id, [0.3, 0.6]);
    await setRule(plan.phaseIds[0], '0/60', 'BANNED', true);
    await setRule(plan.phaseIds[0], '0/0', 'BANNED');
    await setRule(plan.phaseIds[1], '5/0', 'REQUIRED');
    await act(admin, 'setPlanSite', { planId: plan.id, siteId: siteId('2/60'), isExisting: true });
    const ceilings = (await phasesOf(plan, 'fleets { ceiling }')).map(({ fleets }) => fleets[1].ceiling);
    // Without its middle, lane 0 needs both its ends.
    expect(ceilings).toEqual([expect.closeTo(1200 / 2160, 3), expect.closeTo(1, 9)]);

    await solve(admin, plan.id);
    expect(await stations(plan)).toEqual([
      ['1/60', '2/60', '3/60'],
      ['0/0', '0/120', '1/60', '2/60', '3/60', '5/0'],
    ]);
    const [first] = await phasesOf(plan, 'solution { newStationCount costEur isOptimal } stations { isExisting }');
    expect(first.solution).toEqual({ newStationCount: 2, costEur: 500_000, isOptimal: true });
    expect(first.stations.filter(({ isExisting }) => isExisting)).toHaveLength(1);
  });

  it('are chosen by cost under that objective', async () => {
    const plan = await createPlan(admin, network.id, [0.3], { settings: { objective: 'COST', siteCostEur: 100 } });
    await act(admin, 'setPlanSite', { planId: plan.id, siteId: siteId('0/60'), costEur: 250 });
    await solve(admin, plan.id);
    expect(await stations(plan)).toEqual([['0/0', '0/120']]);
    expect(await phasesOf(plan, 'solution { costEur costLowerBoundEur }')).toEqual([
      { solution: { costEur: 200, costLowerBoundEur: 200 } },
    ]);
    const { solves } = await read(admin, 'plan', plan.id, 'solves { nodes { phases { costEur costLowerBoundEur } } }');
    expect(solves.nodes).toEqual([{ phases: [{ costEur: 200, costLowerBoundEur: 200 }] }]);
  });

  it('give only power times dwell under timed charging', async () => {
    // Half an hour at 100 kW is 42 km, and a lane has 120 km between two visits to its middle.
    const plan = await solvedPlan([0.3], { settings: { charging: 'TIMED', chargerKw: 100 } });
    expect((await stations(plan))[0]).not.toEqual(['0/60']);
    const { id } = await act(admin, 'copyPlan', { id: plan.id, name: 'Faster' }, 'id');
    await act(admin, 'updatePlan', { ...(await asItIs(admin, id, 'plan')), settings: { chargerKw: 350 } });
    await solve(admin, id);
    expect(await stations({ id })).toEqual([['0/60']]);
  });
});

describe('a plan with commitments', () => {
  it('keeps a station on the second of two depots at one position, after both are gone', async () => {
    const depots = [];
    for (const { manager, fleetId } of [north, south]) {
      depots.push(await act(manager, 'addListedSite', { input: { lat: 59, lon: 18, kind: 'DEPOT', fleetId } }, 'id'));
    }
    const withDepots = await buildNetwork(admin);
    const { id, phaseIds } = await createPlan(admin, withDepots.id, [0.3]);
    const { expectedVersion } = await asItIs(admin, phaseIds[0]);
    const siteId = withDepots.sites[1].siteId;
    await act(admin, 'setSiteRule', { phaseId: phaseIds[0], expectedVersion, siteId, rule: 'REQUIRED' });
    await solve(admin, id);
    await advance(admin, phaseIds[0], 'proposePhase', 'commitPhase');
    for (const depot of depots) await act(admin, 'removeListedSite', depot);
    const without = await buildNetwork(admin);
    expect(without.sites).toContainEqual(expect.objectContaining({ siteId, lat: 59, lon: 18 }));
    await act(admin, 'updatePlan', { ...(await asItIs(admin, id, 'plan')), networkId: without.id });
  });

  it('stays, keeps its network, and is copied with its stations required', async () => {
    const older = await buildNetwork(admin, { siteCount: 1, fleetIds: [north.fleetId] });
    const plan = await solvedPlan([0.8, 0.82]);
    const [first, second] = plan.phaseIds;
    await advance(admin, first, 'proposePhase');
    await advance(admin, second, 'proposePhase');
    expect(await attempt(admin, 'startSolve', { planId: plan.id })).toMatchObject({ code: 'CONFLICT' });
    await act(north.manager, 'answerPhase', { ...(await asItIs(admin, first)), verdict: 'OBJECT', comment: 'No.' });
    await act(admin, 'commitPhase', { ...(await asItIs(admin, first)), despiteObjections: true });
    expect(await act(admin, 'markPhaseOpen', { id: first }, 'status')).toEqual({ status: 'OPEN' });

    await act(north.manager, 'answerPhase', { ...(await asItIs(admin, second)), verdict: 'ACCEPT' });
    await act(north.manager, 'requestThreshold', { phaseId: second, fleetId: north.fleetId, threshold: 0.65 });
    const talk = 'answers { verdict } thresholdRequests { threshold }';
    expect(await act(admin, 'withdrawPhase', await asItIs(admin, second), talk)).toEqual({
      answers: [],
      thresholdRequests: [{ threshold: 0.65 }],
    });
    await edit(second, { thresholds: [{ fleetId: north.fleetId, threshold: 0.65 }] });
    expect(await read(admin, 'phase', second, talk)).toEqual({ answers: [], thresholdRequests: [] });

    expect(await attempt(admin, 'deletePlan', { id: plan.id })).toMatchObject({ code: 'CONFLICT' });
    expect(await attempt(admin, 'deleteNetwork', { id: network.id })).toMatchObject({ code: 'CONFLICT' });
    expect(
      await attempt(admin, 'updatePlan', { ...(await asItIs(admin, plan.id, 'plan')), networkId: older.id }),
    ).toMatchObject({ code: 'CONFLICT', field: 'networkId' });
    const copy = await act(
      admin,
      'copyPlan',
      { id: plan.id, name: 'What if' },
      'id phases { status requiredSites { lat lon } }',
    );
    expect(copy.phases.map(({ status, requiredSites }) => [status, requiredSites.map(onLane).sort()])).toEqual([
      ['DRAFT', ['0/60', '1/60', '2/60', '3/60', '4/60']],
      ['DRAFT', []],
    ]);
    await act(admin, 'deletePlan', { id: copy.id });
    await act(admin, 'deleteNetwork', { id: older.id });
    expect([await read(admin, 'plan', copy.id, 'id'), await read(admin, 'network', older.id, 'id')]).toEqual([
      null,
      null,
    ]);
  });
});
