import { afterAll, beforeAll, expect, it } from 'vitest';
import type { Data, Member, TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { onLane, placeOn } from './lanes.js';
import {
  act,
  advance,
  analyse,
  asItIs,
  attempt,
  buildNetwork,
  type Company,
  createPlan,
  read,
  setUpLanes,
  solve,
} from './steps.js';

let portal: TestPortal;
let admin: Member;
let north: Company;
let plan: Data;
let phaseId: string;
let networkId: string;
beforeAll(async () => {
  portal = await borrowPortal();
  const lanes = await setUpLanes(portal);
  ({ admin, north } = lanes);
  networkId = lanes.network.id;
  plan = await createPlan(admin, networkId, [0.3, 0.6]);
  phaseId = plan.phaseIds[1];
  expect(await attempt(admin, 'startAnalysis', { input: { phaseId, kind: 'SIZING' } })).toMatchObject({
    code: 'CONFLICT',
  });
  await solve(admin, plan.id);
});
afterAll(() => portal?.stop());

const near = (value) => expect.closeTo(value, 2);

it('tells an operator what it leans on, and what blocks its trucks', async () => {
  const plan = await createPlan(admin, networkId);
  await solve(admin, plan.id);
  const [first, second] = plan.phaseIds;
  for (const id of [first, second]) await advance(admin, id, 'proposePhase');
  const { fleets, stations } = await read(
    north.manager,
    'phase',
    second,
    `stations { siteId lat lon isApproximate fleets { name } }
      fleets { ceiling dependency { site { lat lon } visits trucksLost shareLost } }`,
  );
  expect(fleets[0].ceiling).toEqual(near(2160 / 2520));
  expect(fleets[0].dependency.map(({ site, ...loss }) => [onLane(site), loss])).toEqual([
    ['0/60', { visits: 8, trucksLost: 1, shareLost: near(960 / 2520) }],
    ['1/60', { visits: 6, trucksLost: 1, shareLost: near(720 / 2520) }],
  ]);
  const station = Object.fromEntries(stations.map((each) => [onLane(each), each]));
  expect(station['0/60'].fleets).toEqual([{ name: 'North' }, { name: 'South' }]);

  const closed = JSON.stringify([station['1/60'].siteId, stations.find(({ isApproximate }) => isApproximate).siteId]);
  const { outage } = await read(
    north.manager,
    'phase',
    second,
    `outage(closedSiteIds: ${closed}) { shareAfter electricTruckCountAfter trucksLost { name } }`,
  );
  expect(outage).toEqual([
    { shareAfter: near(960 / 2520), electricTruckCountAfter: 1, trucksLost: [{ name: 'N-two' }] },
  ]);

  const { trucks } = await north.manager.query(`{ trucks { nodes {
      outlook(planId: "${plan.id}") { firstElectricPhase { position } blocker { kind neededRangeKm } }
      route(phaseId: "${second}") { completes visits { hasCharger batteryOnArrivalKm } } } } }`);
  const [far, one, three, two] = trucks.nodes;
  expect([one, two].map(({ outlook }) => outlook.firstElectricPhase.position)).toEqual([1, 2]);
  expect(far.outlook.blocker).toEqual({ kind: 'OUT_OF_RANGE', neededRangeKm: expect.closeTo(180, 1) });
  // The draft that electrifies this one is not the operator's to know of.
  expect(three.outlook).toEqual({
    firstElectricPhase: null,
    blocker: { kind: 'NEEDS_STATIONS', neededRangeKm: expect.closeTo(480, 1) },
  });
  expect([one, three].map(({ route }) => route.completes)).toEqual([true, false]);
  expect(
    one.route.visits.filter(({ hasCharger }) => hasCharger).map((visit) => Math.round(visit.batteryOnArrivalKm)),
  ).toEqual([70, ...Array(7).fill(10)]);

  const { traffic } = await read(north.manager, 'plan', plan.id, 'traffic { path passes electricPasses }');
  const byLane = new Map(
    traffic.map(({ path, passes, electricPasses }) => [Math.round((path[0] - 12.5) * 2), [passes, ...electricPasses]]),
  );
  expect(Object.fromEntries(byLane)).toEqual({ 0: [8, 8, 8], 1: [6, 0, 6], 3: [4, 0, 0], 5: [2, 0, 0] });
});

it('replays later days, and winter', async () => {
  const fleets = 'fleets { fleet { name } promisedShare strictShare }';
  const { holdOut } = await analyse(
    admin,
    { phaseId, kind: 'HOLD_OUT' },
    `holdOut { splitsAt phases { ${fleets} } winterPhases { position ${fleets} } }`,
  );
  expect(holdOut.splitsAt).toMatch(/^2025-03-0[67]/);
  expect(holdOut.phases).toHaveLength(2);
  // 130 km become 104, which is less than the 120 from a lane's middle to its end and back.
  expect(holdOut.winterPhases[1]).toEqual({
    position: 2,
    fleets: [
      { fleet: { name: 'North' }, promisedShare: near(1680 / 2520), strictShare: 0 },
      { fleet: { name: 'South' }, promisedShare: near(1680 / 2160), strictShare: 0 },
    ],
  });
});

it('sizes the stations', async () => {
  const { sizing } = await analyse(
    admin,
    { phaseId, kind: 'SIZING', dieselKgCo2PerKm: 1 },
    'sizing { phases { stations { chargers peakKw sessions loadKwByHour fleets { sessions } } fleets { co2AvoidedKg } } }',
  );
  // Two trucks reach the one station at the same minute, on each of eight days.
  expect(sizing.phases[0].stations).toEqual([
    {
      chargers: 2,
      peakKw: 700,
      sessions: 16,
      loadKwByHour: expect.any(Array),
      fleets: [{ sessions: 8 }, { sessions: 8 }],
    },
  ]);
  expect(sizing.phases[1].fleets.map(({ co2AvoidedKg }) => Math.round(co2AvoidedKg))).toEqual([1680, 1680]);
});

it('splits the cost, and shows an operator its part once the phase is proposed', async () => {
  const fields = 'costSplit { phases { costEur isProven parts { operator { name } aloneStationCount shapleyEur } } }';
  const { id, costSplit } = await analyse(admin, { phaseId, kind: 'COST_SPLIT', chargerCostEur: 0 }, fields);
  // Each of the three stations costs 250,000 for its site, and 105,000 for a grid connection of 350 kW.
  const part = (name) => ({ operator: { name }, aloneStationCount: 2, shapleyEur: 532_500 });
  expect(costSplit.phases[1]).toEqual({ costEur: 1_065_000, isProven: true, parts: [part('North'), part('South')] });

  expect(await read(north.manager, 'analysis', id, fields)).toBeNull();
  for (const each of plan.phaseIds) await advance(admin, each, 'proposePhase');
  expect((await read(north.manager, 'analysis', id, fields)).costSplit.phases[1].parts).toEqual([part('North')]);

  await advance(admin, phaseId, 'withdrawPhase');
  await act(admin, 'updatePhase', { ...(await asItIs(admin, phaseId)), input: { threshold: 0.61 } });
  await solve(admin, plan.id);
  await advance(admin, phaseId, 'proposePhase');
  expect(await read(admin, 'analysis', id, 'isStale')).toEqual({ isStale: true });
  expect(await read(north.manager, 'analysis', id, fields)).toBeNull();
});

it('spends a budget fairly, and draws the curve', async () => {
  expect(await attempt(admin, 'startAnalysis', { input: { phaseId, kind: 'BUDGET' } })).toMatchObject({
    code: 'BAD_INPUT',
    field: 'budgetEur',
  });
  const { budget } = await analyse(
    admin,
    { phaseId, kind: 'BUDGET', budgetEur: 2_000_000 },
    'budget { costEur totalInvestmentEur lowestShare stations { lat lon } }',
  );
  expect({ ...budget, stations: budget.stations.map(onLane).sort() }).toEqual({
    costEur: 500_000,
    totalInvestmentEur: 1_645_000,
    lowestShare: near(960 / 2160),
    stations: ['0/60', '1/60'],
  });
  const { curve } = await analyse(admin, { phaseId, kind: 'CURVE' }, 'curve { maxStations lowestShare }');
  expect(curve).toEqual(
    [0, 960 / 2520, 960 / 2160, 1680 / 2520].map((share, maxStations) => ({ maxStations, lowestShare: near(share) })),
  );
});

it('compares the strategies from what is committed', async () => {
  await advance(admin, plan.phaseIds[0], 'commitPhase');
  const phases = '{ position isOptimal lowerBound }';
  const { strategies } = await analyse(
    admin,
    { phaseId, kind: 'STRATEGIES' },
    `strategies { stepwise ${phases} foresight ${phases} }`,
  );
  const second = [{ position: 2, isOptimal: true, lowerBound: 3 }];
  expect(strategies).toEqual({ stepwise: second, foresight: second });
  const { analyses } = await read(admin, 'plan', plan.id, 'analyses { kind phase { position } }');
  expect(analyses.filter(({ phase }) => phase.position === 2).map(({ kind }) => kind)).toEqual([
    'BUDGET',
    'BUSINESS',
    'COST_SPLIT',
    'CURVE',
    'HOLD_OUT',
    'SIZING',
    'STRATEGIES',
  ]);
});

it('studies a phase that asks less than the committed one before it', async () => {
  await advance(admin, phaseId, 'withdrawPhase');
  await act(admin, 'updatePhase', { ...(await asItIs(admin, phaseId)), input: { threshold: 0.1 } });
  await solve(admin, plan.id);
  const { costSplit } = await analyse(admin, { phaseId, kind: 'COST_SPLIT' }, 'costSplit { phases { stationCount } }');
  expect(costSplit.phases).toEqual([{ stationCount: 1 }, { stationCount: 1 }]);
});

it("counts an operator's depot for its own fleet alone, at no cost to the plan", async () => {
  await act(north.manager, 'addListedSite', { input: { ...placeOn(0, 60), kind: 'DEPOT', fleetId: north.fleetId } });
  const withDepot = await buildNetwork(admin);
  // The plan is robust, so the low end of the expected range must meet this threshold.
  const phases = [{ thresholds: [{ fleetId: north.fleetId, threshold: 0.15 }] }];
  const { id, phaseIds } = await createPlan(admin, withDepot.id, [], {
    phases,
    settings: { strategy: 'FORESIGHT', robust: true, preferTraffic: true },
  });
  await solve(admin, id);
  expect(await read(admin, 'phase', phaseIds[0], 'solution { costEur } fleets { electrifiedShare }')).toEqual({
    solution: { costEur: 0 },
    fleets: [{ electrifiedShare: near(960 / 2520) }, { electrifiedShare: 0 }],
  });
  const { fleets } = await read(admin, 'phase', phaseIds[0], 'fleets { expectedShareRange }');
  expect(fleets[0].expectedShareRange[0]).toBeGreaterThanOrEqual(0.15);
});
