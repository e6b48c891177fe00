import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Data, Member, TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { fixesOf, NORTH, onLane, plainCsv, RANGE_KM, SOUTH, swedishCsv } from './lanes.js';
import {
  act,
  addCompany,
  advance,
  asItIs,
  attempt,
  buildNetwork,
  type Company,
  createPlan,
  endOf,
  importFiles,
  read,
  solve,
  upload,
} from './steps.js';

const PLANS = `{ plans { nodes { name phases { position opensOn status stations { name lat lon }
    fleets { fleet { name } threshold electrifiedShare electricTruckCount stationsUsedCount } } } } }`;
const FLEETS = '{ fleets { nodes { name electrification { phase { position } threshold electrifiedShare } } } }';
const TRUCKS = '{ trucks(first: 100) { nodes { id name } } }';
const TRUCK = 'query ($id: ID!) { truck(id: $id) { id } }';
const EVERYTHING = `version status isStale opensOn solution { solvedAt stationCount costEur }
  stations { siteId name lat lon isNew fleets { name } dependency { visits trucksLost shareLost } }
  fleets { threshold electrifiedShare electricKm ceiling electricTrucks { name } }`;

const near = (value) => expect.closeTo(value, 3);

describe('from an empty portal to a commit, and on to newer data', () => {
  let portal: TestPortal;
  let admin: Member;
  let north: Company;
  let south: Company;
  let plan: Data;
  beforeAll(async () => {
    portal = await borrowPortal();
    admin = await portal.admin();
  });
  afterAll(() => portal?.stop());

  const stationsOf = async (phaseId) =>
    (await read(admin, 'phase', phaseId, 'stations { lat lon }')).stations.map(onLane).sort();

  it('takes two invited operators and their exports', async () => {
    [north, south] = [await addCompany(portal, 'North'), await addCompany(portal, 'South')];
    const uploadId = await upload(north.manager, 'körningar.csv', swedishCsv(NORTH));
    const { preview } = await read(
      north.manager,
      'upload',
      uploadId,
      'preview { kind headers rows needsTimeZone problem columns { vehicle time lat lon } }',
    );
    expect(preview).toMatchObject({
      kind: 'FIXES',
      headers: ['Fordon', 'Tidpunkt', 'Latitud', 'Longitud', 'Anmärkning'],
      columns: { vehicle: 'Fordon', time: 'Tidpunkt', lat: 'Latitud', lon: 'Longitud' },
      needsTimeZone: true,
      problem: null,
    });
    expect(preview.rows[0]).toEqual(['N-one', '2025-03-03 08:00:00', '57,000000', '12,500000', 'Förare']);

    const { report } = await importFiles(
      north,
      { 'körningar.csv': swedishCsv(NORTH) },
      { timeZone: 'Europe/Stockholm' },
    );
    expect(report).toMatchObject({ rowsRead: fixesOf(NORTH).length, rowsKept: fixesOf(NORTH).length, dropped: [] });
    await importFiles(south, { 'export.csv.gz': gzipSync(plainCsv(SOUTH)) });
    for (const { manager, fleetId } of [north, south]) {
      await act(manager, 'updateFleet', { id: fleetId, range: { kind: 'KM', rangeKm: RANGE_KM } });
    }

    const { trucks } = await north.manager.query(
      '{ trucks { nodes { name km firstFixAt dailyDistances { date km } daySpread { days medianKm } } } }',
    );
    expect(trucks.nodes.map(({ name, km }) => [name, Math.round(km)])).toEqual([
      ['N-far', 360],
      ['N-one', 960],
      ['N-three', 480],
      ['N-two', 720],
    ]);
    expect(trucks.nodes[0]).toMatchObject({
      firstFixAt: '2025-03-03T07:00:00.000Z',
      dailyDistances: [
        { date: '2025-03-03', km: near(180) },
        { date: '2025-03-04', km: near(180) },
      ],
      daySpread: { days: 2, medianKm: near(180) },
    });
  });

  it('solves four phases, and tells a subscriber', async () => {
    const network = await buildNetwork(admin);
    const { sites } = await read(admin, 'network', network.id, 'sites(common: true) { lat lon }');
    expect(sites.map(onLane).sort()).toEqual(['0/0', '0/120', '0/60']);
    plan = await createPlan(admin, network.id);

    const { id } = await act(admin, 'startSolve', { planId: plan.id }, 'id');
    const events = [];
    const watch =
      'subscription ($id: ID!) { solve(id: $id) { job { status } progress { phasePosition stationCount lowerBound } } }';
    for await (const { data } of admin.subscribe(watch, { id })) events.push(data.solve);
    expect(events.at(-1)).toEqual({
      job: { status: 'SUCCEEDED' },
      progress: { phasePosition: 4, stationCount: 5, lowerBound: 5 },
    });

    expect(await Promise.all(plan.phaseIds.map(stationsOf))).toEqual([
      ['0/60'],
      ['0/60', '1/60', '2/60'],
      ['0/60', '1/60', '2/60', '3/60'],
      ['0/60', '1/60', '2/60', '3/60', '4/60'],
    ]);
    expect((await north.manager.query(PLANS)).plans.nodes).toEqual([]);
  });

  it('shows the proposals to everyone, by the fixed queries', async () => {
    for (const id of plan.phaseIds.slice(0, 2)) await advance(admin, id, 'proposePhase');
    const all = (await admin.query(PLANS)).plans.nodes[0].phases;
    expect(all.map(({ position, status }) => [position, status])).toEqual([
      [1, 'PROPOSED'],
      [2, 'PROPOSED'],
      [3, 'DRAFT'],
      [4, 'DRAFT'],
    ]);
    expect(all[1].fleets).toEqual([
      {
        fleet: { name: 'North' },
        threshold: 0.6,
        electrifiedShare: near(1680 / 2520),
        electricTruckCount: 2,
        stationsUsedCount: 2,
      },
      {
        fleet: { name: 'South' },
        threshold: 0.6,
        electrifiedShare: near(1680 / 2160),
        electricTruckCount: 2,
        stationsUsedCount: 2,
      },
    ]);
    // North gets South's shares rounded, and the station at its customer roughly.
    const shown = structuredClone(all.slice(0, 2));
    shown[0].fleets[1].electrifiedShare = 0.444;
    shown[1].fleets[1].electrifiedShare = 0.778;
    Object.assign(
      shown[1].stations.find((station) => onLane(station) === '2/60'),
      { name: 'Limmared', lat: 57.555, lon: 13.504 },
    );
    expect((await north.manager.query(PLANS)).plans.nodes).toEqual([{ name: 'Rollout', phases: shown }]);
    expect((await north.manager.query(FLEETS)).fleets.nodes[1]).toEqual({
      name: 'South',
      electrification: [
        { phase: { position: 1 }, threshold: 0.3, electrifiedShare: 0.444 },
        { phase: { position: 2 }, threshold: 0.6, electrifiedShare: 0.778 },
      ],
    });
    const [own] = (await south.manager.query(TRUCKS)).trucks.nodes;
    expect(await south.manager.query(TRUCK, own)).toEqual({ truck: { id: own.id } });
    expect(await north.manager.query(TRUCK, own)).toEqual({ truck: null });
  });

  it('commits in order, once the objection is withdrawn', async () => {
    const [first, second] = plan.phaseIds;
    const seen = await asItIs(north.manager, first);
    await act(north.manager, 'answerPhase', { ...seen, verdict: 'ACCEPT' });
    expect(await read(admin, 'phase', first, 'awaitedOperators { name }')).toEqual({
      awaitedOperators: [{ name: 'South' }],
    });
    expect(await attempt(south.manager, 'answerPhase', { ...seen, verdict: 'OBJECT' })).toMatchObject({
      code: 'BAD_INPUT',
      field: 'comment',
    });
    await act(south.manager, 'answerPhase', { ...seen, verdict: 'OBJECT', comment: 'Too far west.' });
    expect(await attempt(admin, 'commitPhase', seen)).toMatchObject({ code: 'CONFLICT', field: 'despiteObjections' });
    await act(south.manager, 'answerPhase', { ...seen, verdict: 'ACCEPT' });

    expect(await attempt(admin, 'commitPhase', await asItIs(admin, second))).toMatchObject({
      message: 'Phase 1 must be committed first.',
    });
    expect(await act(admin, 'commitPhase', seen, 'status answers { verdict }')).toEqual({
      status: 'COMMITTED',
      answers: [{ verdict: 'ACCEPT' }, { verdict: 'ACCEPT' }],
    });
    const edit = { ...(await asItIs(admin, first)), input: { threshold: 0.1 } };
    expect(await attempt(admin, 'updatePhase', edit)).toMatchObject({
      message: 'Phase 1 is committed, and so frozen.',
    });
  });

  async function moveToNewestData() {
    const network = await buildNetwork(admin);
    return act(
      admin,
      'updatePlan',
      { ...(await asItIs(admin, plan.id, 'plan')), networkId: network.id },
      'phases { status isStale }',
    );
  }

  it('leaves the committed phase as it was after newer data, and restores its trucks in the next', async () => {
    const [first, second] = plan.phaseIds;
    const before = await read(admin, 'phase', first, EVERYTHING);
    // N-one now goes on to 180 km, and so needs a second station on its lane.
    await importFiles(north, {
      'april.csv': plainCsv([{ id: 'N-one', lane: 0, firstDay: 8, days: 2, stopsKm: [0, 60, 180] }]),
    });
    expect(await read(admin, 'plan', plan.id, 'network { isOutdated }')).toEqual({ network: { isOutdated: true } });
    expect((await moveToNewestData()).phases.map(({ isStale }) => isStale)).toEqual([false, true, true, true]);
    expect(await attempt(admin, 'commitPhase', await asItIs(admin, second))).toMatchObject({
      message: expect.stringContaining('stale'),
    });

    const { phases, warnings } = await solve(admin, plan.id);
    expect(phases).toEqual([{ position: 2 }, { position: 3 }, { position: 4 }]);
    expect(warnings.join()).toContain('N-one');
    expect(await read(admin, 'phase', first, EVERYTHING)).toEqual(before);
    const next = await read(admin, 'phase', second, EVERYTHING);
    expect(next).toMatchObject({ status: 'DRAFT', isStale: false, solution: { stationCount: 4, costEur: 1_000_000 } });
    expect(next.stations).toContainEqual(
      expect.objectContaining({ siteId: before.stations[0].siteId, lat: before.stations[0].lat, isNew: false }),
    );
    expect(next.fleets[0].electricTrucks).toContainEqual({ name: 'N-one' });
  });

  it('says why a committed truck cannot be restored, and lets go of it only when told to', async () => {
    const { trucks } = await south.manager.query(TRUCKS);
    const truckIds = [trucks.nodes.find(({ name }) => name === 'S-one').id];
    await act(south.manager, 'setTruckRanges', { truckIds, range: { kind: 'KM', rangeKm: 50 } });
    await moveToNewestData();
    const [, second] = plan.phaseIds;
    await act(admin, 'updatePhase', { ...(await asItIs(admin, second)), input: { threshold: 0.3 } });

    const { id, job } = await act(admin, 'startSolve', { planId: plan.id, phaseId: second }, 'id job { id }');
    expect(await endOf(admin, job)).toMatchObject({ status: 'FAILED', error: expect.stringContaining('S-one') });
    const { shortfalls } = await read(
      admin,
      'solve',
      id,
      'shortfalls { fleetName phasePosition blockedTrucks { name } }',
    );
    expect(shortfalls).toEqual([{ fleetName: 'South', phasePosition: 2, blockedTrucks: [{ name: 'S-one' }] }]);

    const { warnings } = await solve(admin, plan.id, { phaseId: second, releaseBlockedTrucks: true });
    expect(warnings[0]).toMatch(/^Truck "S-one" of South is no longer electric/);
  });

  it('has a record of who did what', async () => {
    const { auditLog } = await admin.query('{ auditLog { nodes { actorName action summary } } }');
    expect(auditLog.nodes.toReversed().filter(({ action }) => /^phase\.(object|commit|withdraw)/.test(action))).toEqual(
      [
        {
          actorName: 'south-manager',
          action: 'phase.object',
          summary: 'Objected to Phase 1 of Rollout: Too far west.',
        },
        { actorName: 'Administrator', action: 'phase.commit', summary: 'Committed Phase 1 of Rollout, with 1 station' },
        { actorName: 'Haulwatt', action: 'phase.withdraw', summary: 'Withdrew Phase 2 of Rollout' },
      ],
    );
  });
});
