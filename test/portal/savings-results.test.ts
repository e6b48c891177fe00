import readXlsx from 'read-excel-file/node';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Data, TestPortal } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { onLane } from './lanes.js';
import { boughtIn, createSavingsPlan, decisionOf, setUpPayingYards } from './paying-yards.js';
import { act, advance, analyse, asItIs, attempt, createPlan, read, solve, succeeds } from './steps.js';
import { km } from './yards.js';

let portal: TestPortal;
let admin: Data;
let north: Data;
let south: Data;
let network: Data;
let siteId: Data;
let plan: Data;
let phaseId: string;

beforeAll(async () => {
  portal = await borrowPortal();
  ({ admin, north, south, network, siteId } = await setUpPayingYards(portal));
  plan = await createSavingsPlan(admin, network.id);
  [phaseId] = plan.phaseIds;
  await solve(admin, plan.id);
  await advance(admin, phaseId, 'proposePhase');
});
afterAll(() => portal?.stop());

const sum = (parts, field) => parts.reduce((total, part) => total + part[field], 0);
const textAt = async (client, url) => (await client.fetch(url)).text();
const wholeSaving = async (id) =>
  (await decisionOf(portal, admin, id, 'business { savings { wholeEurAYear } }')).business.savings.wholeEurAYear;

it("lists an operator's own purchases, which add up to its investment, and all of them for the administrator", async () => {
  const FIELDS = `business { accounts { investmentEur } purchases { investmentEur stations { label } fleets { fleet { name }
    investmentEur publicChargers { site { name } eurPerKwh } lines { site { lat lon } item truckType count investmentEur } } } }`;
  const { accounts, purchases } = (await decisionOf(portal, north.manager, phaseId, FIELDS)).business;
  expect(purchases).toMatchObject({
    investmentEur: null,
    stations: [],
    fleets: [{ fleet: { name: 'North' }, publicChargers: [{ site: { name: 'Turning point' }, eurPerKwh: 0.45 }] }],
  });
  const [{ lines, investmentEur }] = purchases.fleets;
  const trucks = lines.filter(({ item }) => item === 'ELECTRIC_TRUCKS');
  expect(
    trucks.map((line) => `${onLane(line.site)} ${line.count} ${line.truckType} ${line.investmentEur}`).sort(),
  ).toEqual(['0/0 1 =Long 170000', '0/0 1 Short 130000', '5/0 1 =Long 170000']);
  expect([investmentEur, sum(lines, 'investmentEur')]).toEqual(
    Array(2).fill(expect.closeTo(accounts[0].investmentEur)),
  );

  const all = (await decisionOf(portal, admin, phaseId, FIELDS)).business;
  expect(all.purchases.fleets).toEqual([purchases.fleets[0], expect.objectContaining({ fleet: { name: 'South' } })]);
  expect(all.purchases.investmentEur).toBeCloseTo(sum(all.accounts, 'investmentEur'));
});

it('gives an operator its own saving, and no total from which a rival could be worked out', async () => {
  const FIELDS = `aloneCheck { status } savingsAlone { operator { name } savingEurAYear aloneSavingEurAYear isBetterAlone }
    business { accounts { savingEurAYear } savings { wholeEurAYear operators { savingEurAYear } fleets { savingEurAYear } } }`;
  const own = await decisionOf(portal, south.manager, phaseId, FIELDS);
  const { accounts } = own.business;
  // 100 and 200 km a day save EUR 16,600 and 34,800 a year, and the two trucks with their chargers cost about 17,000.
  expect(accounts[0].savingEurAYear / 34_400).toBeCloseTo(1, 1);
  const { savingEurAYear } = accounts[0];
  expect(own).toEqual({
    aloneCheck: { status: 'DONE' },
    business: { accounts, savings: { wholeEurAYear: null, operators: accounts, fleets: accounts } },
    // With no station to share, it gains nothing from the others.
    savingsAlone: [
      {
        operator: { name: 'South' },
        savingEurAYear,
        aloneSavingEurAYear: expect.closeTo(savingEurAYear),
        isBetterAlone: false,
      },
    ],
  });
  const { savings } = (await decisionOf(portal, admin, phaseId, FIELDS)).business;
  expect(savings.wholeEurAYear).toBeCloseTo(sum(savings.operators, 'savingEurAYear'));
  const totals = 'investmentEur savingEurAYear searchSavingEurAYear savingUpperBoundEurAYear savingGap';
  const { solution } = await read(south.manager, 'phase', phaseId, `solution { ${totals} }`);
  expect(Object.values(solution)).toEqual(Array(5).fill(null));
  const { savingGap } = (await read(admin, 'phase', phaseId, 'solution { savingGap }')).solution;
  expect((await read(south.manager, 'phase', phaseId, 'solution { roughSavingGap }')).solution).toEqual({
    roughSavingGap: Math.ceil(100 * savingGap) / 100,
  });
});

it('says that an operator would do better alone where it pays for a station that it does not need', async () => {
  const forced = await createSavingsPlan(admin, network.id);
  const [id] = forced.phaseIds;
  const { expectedVersion } = await asItIs(admin, id);
  await act(admin, 'setSiteRule', { phaseId: id, expectedVersion, siteId: siteId('4/100'), rule: 'REQUIRED' });
  await solve(admin, forced.id);
  expect((await decisionOf(portal, admin, id, 'aloneCheck { status }')).aloneCheck.status).toBe('NOT_RUN');
  await analyse(admin, { phaseId: id, kind: 'SAVINGS_ALONE' });
  const FIELDS = `savingsAlone { savingEurAYear aloneSavingEurAYear aloneStationCount isBetterAlone }
    business { savings { operators { savingEurAYear } } purchases { stations { item } } }`;
  const { savingsAlone, business } = await decisionOf(portal, admin, id, FIELDS);
  expect(savingsAlone).toMatchObject(business.savings.operators);
  expect(savingsAlone[1]).toMatchObject({ aloneStationCount: 0, isBetterAlone: true });
  expect(business.purchases.stations).toContainEqual({ item: 'CIVIL_WORKS' });
});

it('gives the map its depots and public chargers', async () => {
  const FIELDS = `depots { site { lat lon } truckCount electricTruckCount } publicChargers { site { name } isUsed priceEurPerKwh }`;
  const own = await read(south.manager, 'phase', phaseId, FIELDS);
  const depots = own.depots.map((each) => `${onLane(each.site)}: ${each.electricTruckCount} of ${each.truckCount}`);
  expect(depots.sort()).toEqual(['2/0: 1 of 1', '4/0: 1 of 1', '6/0: 0 of 1']);
  const chargers = (priceEurPerKwh) => [
    { site: { name: 'Turning point' }, isUsed: true, priceEurPerKwh },
    { site: { name: 'Far away' }, isUsed: false, priceEurPerKwh },
  ];
  expect(own.publicChargers).toEqual(chargers(null));
  const all = await read(admin, 'phase', phaseId, FIELDS);
  expect([all.depots.length, all.publicChargers]).toEqual([5, chargers(0.45)]);
});

it("replays each roster and route with its truck's type", async () => {
  const TOURS = 'tours { truckName baseKwh truckType { name } stops { site { name } } }';
  const fields = `fleets { pools { truckCount depotKw week { rosters { truckType { name } ${TOURS} } } } }`;
  const { pools } = (await read(north.manager, 'phase', phaseId, fields)).fleets[0];
  const { week, depotKw } = pools.find(({ truckCount }) => truckCount === 2);
  expect(depotKw).toBe(25);
  const driven = Object.fromEntries(week.rosters.map(({ truckType, tours }) => [truckType.name, tours[0]]));
  expect(driven).toEqual({
    Short: { truckName: 'N-short', baseKwh: km(100 * 1.2), truckType: { name: 'Short' }, stops: [] },
    '=Long': { truckName: 'N-long', baseKwh: km(240 * 1.1), truckType: { name: '=Long' }, stops: [] },
  });

  const { trucks } = await north.manager.query(`{ trucks { nodes { name outlook(planId: "${plan.id}") { rangeKm }
    route(phaseId: "${phaseId}") { rangeKm completes visits { batteryOnArrivalKm } ${TOURS} } } } }`);
  const [far, long, short] = trucks.nodes;
  const lowest = ({ route }) => Math.min(...route.visits.map(({ batteryOnArrivalKm }) => batteryOnArrivalKm));
  expect([long.route.rangeKm, lowest(long), short.route.rangeKm, lowest(short)]).toEqual([260, km(20), 130, km(30)]);
  expect(far).toMatchObject({ name: 'N-far', outlook: { rangeKm: 260 }, route: { completes: true } });
  expect(far.route.tours[0].stops).toEqual([{ site: { name: 'Turning point' } }]);
});

it('says what a fleet loses without the public charger', async () => {
  const fields = `fleets { dependency { toursLost shareLost } }
    outage(closedSiteIds: ["${siteId('5/180')}"]) { shareBefore shareAfter toursLost }`;
  const { fleets, outage } = await read(north.manager, 'phase', phaseId, fields);
  expect(fleets[0].dependency).toEqual([{ toursLost: 14, shareLost: expect.closeTo(360 / 700) }]);
  expect(outage).toEqual([{ shareBefore: expect.closeTo(1), shareAfter: expect.closeTo(340 / 700), toursLost: 14 }]);
});

it('checks the saving on other weeks, and the types in winter', async () => {
  const KEPT = 'promisedSavingEurAYear savingEurAYear';
  const FIELDS = `otherWeeks { ${KEPT} fleets { ${KEPT} } } business { winter { strictShare } }`;
  const { otherWeeks, business } = await decisionOf(portal, north.manager, phaseId, FIELDS);
  expect(otherWeeks).toMatchObject({ promisedSavingEurAYear: null, savingEurAYear: null });
  const [own] = otherWeeks.fleets;
  expect(own.savingEurAYear / own.promisedSavingEurAYear).toBeCloseTo(1, 1);
  const whole = (await decisionOf(portal, admin, phaseId, FIELDS)).otherWeeks;
  expect(whole.savingEurAYear).toBeCloseTo(sum(whole.fleets, 'savingEurAYear'));
  // A Long truck has 208 km in winter, so the tours of 240 km with no charger go back to diesel.
  expect(business.winter).toEqual([{ strictShare: expect.closeTo(460 / 700) }]);
});

it('splits the cost, sizes the depots, and finds what a budget saves', async () => {
  const saving = await wholeSaving(phaseId);
  const parts = 'costSplit { phases { parts { savingEurAYear aloneSavingEurAYear betterAloneByEnergy } } }';
  const [split] = (await analyse(admin, { phaseId, kind: 'COST_SPLIT' }, parts)).costSplit.phases;
  expect(sum(split.parts, 'savingEurAYear')).toBeCloseTo(saving);
  const { sizing } = await analyse(
    admin,
    { phaseId, kind: 'SIZING' },
    'sizing { phases { fleets { bases { restChargers } } } }',
  );
  expect(sizing.phases[0].fleets.map(({ bases }) => sum(bases, 'restChargers'))).toEqual([3, 2]);

  const fields = 'budget { savingEurAYear totalInvestmentEur lowestShare attainment fleets { electricTruckCount } }';
  const { budget } = await analyse(admin, { phaseId, kind: 'BUDGET', budgetEur: 400_000 }, fields);
  expect(sum(budget.fleets, 'electricTruckCount')).toBe(2);
  expect(budget.totalInvestmentEur).toBeLessThanOrEqual(400_000);
  expect(budget.savingEurAYear).toSatisfy((eur) => eur > 0 && eur < saving);
});

it('refuses the analyses that belong to the other kind of plan', async () => {
  const other = await createPlan(admin, network.id, [0.1]);
  for (const input of [
    { phaseId, kind: 'CURVE' },
    { phaseId, kind: 'STRATEGIES' },
    { phaseId: other.phaseIds[0], kind: 'SAVINGS_CURVE' },
  ]) {
    const refusal = { field: 'kind', message: expect.stringContaining('for savings') };
    expect(await attempt(admin, 'startAnalysis', { input })).toMatchObject(refusal);
  }
});

describe('the savings curve', () => {
  const FIELDS =
    'savingsCurve { bestThreshold breakEvenThreshold points { threshold savingEurAYear electricTruckCount } }';
  const take = async (variables) => {
    const solving = await act(admin, 'takeCurvePoint', variables, 'job { id } plan { id phases { id } }');
    await succeeds(admin, solving.job);
    return solving.plan;
  };

  it('has the best point and the break-even share, and a point becomes a new plan with that saving', async () => {
    const { id: analysisId, savingsCurve } = await analyse(admin, { phaseId, kind: 'SAVINGS_CURVE' }, FIELDS);
    // Without S-tiny, South drives 300 of its 320 km electrically, which meets every point up to 90%.
    expect(savingsCurve).toMatchObject({ bestThreshold: 0.9, breakEvenThreshold: 1 });
    const [first, last] = [savingsCurve.points[0], savingsCurve.points.at(-1)];
    expect(first).toEqual({
      threshold: 0,
      savingEurAYear: expect.closeTo(await wholeSaving(phaseId)),
      electricTruckCount: 5,
    });
    expect(await read(north.manager, 'analysis', analysisId, 'id')).toBeNull();

    expect(await attempt(admin, 'takeCurvePoint', { analysisId, threshold: 1 })).toMatchObject({ field: 'name' });
    expect(await attempt(admin, 'takeCurvePoint', { analysisId, threshold: 0.55 })).toMatchObject({
      field: 'threshold',
    });
    const taken = await take({ analysisId, threshold: 1, name: 'All electric' });
    expect(taken.id).not.toBe(plan.id);
    expect(await wholeSaving(taken.phases[0].id)).toBeCloseTo(last.savingEurAYear);
  });

  it("changes a draft's thresholds, unless the prices have changed since", async () => {
    const draft = await createSavingsPlan(admin, network.id);
    const curve = () => analyse(admin, { phaseId: draft.phaseIds[0], kind: 'SAVINGS_CURVE' });
    const outdated = await curve();
    await act(admin, 'setTerms', { planId: draft.id, serviceLevel: 0.9 });
    expect(await attempt(admin, 'takeCurvePoint', { analysisId: outdated.id, threshold: 1 })).toMatchObject({
      code: 'CONFLICT',
    });
    expect((await take({ analysisId: (await curve()).id, threshold: 1 })).id).toBe(draft.id);
    expect((await boughtIn(admin, draft.phaseIds[0])).trucks).toContain('6/0: 1 Short');
  });
});

it('downloads the purchase list and the types, as text and with only what the reader may see', async () => {
  await wholeSaving(phaseId);
  const purchases = await textAt(north.manager, `/downloads/decisions/${phaseId}/purchases.csv`);
  expect(purchases).toContain('Electric trucks, =Long');
  expect(purchases).not.toContain('South');
  expect(await textAt(admin, `/downloads/decisions/${phaseId}/purchases.csv`)).toContain('South');
  const book = await north.manager.fetch(`/downloads/decisions/${phaseId}/business-case.xlsx`);
  const sheets = await readXlsx(Buffer.from(await book.arrayBuffer()));
  expect(sheets.find(({ sheet }) => sheet === 'Purchases').data).toHaveLength(purchases.trim().split('\r\n').length);
  expect(await textAt(north.manager, `/downloads/phases/${phaseId}/pools.csv`)).toContain(
    '1 x Short; 1 x =Long,25,false',
  );
  expect(await textAt(north.manager, `/downloads/phases/${phaseId}/rosters.csv`)).toMatch(/,"'=Long",,N-long,/);
});

it('serves every file of a plan with no station at all', async () => {
  const bare = await createSavingsPlan(admin, network.id, [0], {
    truckTypes: [{ name: 'Far', rangeKm: 400, priceEur: 180_000 }],
  });
  const { id } = await solve(admin, bare.id);
  expect((await boughtIn(admin, bare.phaseIds[0])).stations).toEqual([]);
  const urls = [
    (await decisionOf(portal, admin, bare.phaseIds[0], 'downloads { url }')).downloads,
    (await read(admin, 'plan', bare.id, 'downloads { url }')).downloads,
    (await read(admin, 'solve', id, 'downloads { url }')).downloads,
  ].flat();
  expect(urls.length).toBeGreaterThan(10);
  for (const { url } of urls) expect((await admin.fetch(url)).status, url).toBe(200);
});
