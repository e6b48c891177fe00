import { afterAll, beforeAll, expect, it } from 'vitest';
import { type Data, type Member, sql, type TestPortal, until } from '../support/index.js';
import { borrowPortal } from '../support/shared-portal.js';
import { onLane } from './lanes.js';
import { act, advance, analyse, type Company, endOf, read, setUpLanes, solve } from './steps.js';
import { createToursPlan, STATION_EUR, TRUCK_EUR, YARDS } from './yards.js';

let portal: TestPortal;
let admin: Member;
let north: Company;
let network: Data;
beforeAll(async () => {
  portal = await borrowPortal();
  ({ admin, north, network } = await setUpLanes(portal, YARDS));
});
afterAll(() => portal?.stop());

/** A station and a truck for each fleet. */
async function solvedPlan(): Promise<{ planId: string; phaseId: string }> {
  const { id, phaseIds } = await createToursPlan(admin, network.id, [0.5]);
  await solve(admin, id);
  return { planId: id, phaseId: phaseIds[0] };
}

function businessOf(member: Member, phaseId: string, fields: string): Promise<Data> {
  return until(
    async () => (await read(member, 'phase', phaseId, `decision { business { ${fields} } }`)).decision.business,
  );
}

const setPrices = (planId: string, prices: Record<string, number>): Promise<Data> =>
  act(admin, 'setTerms', { planId, prices: Object.entries(prices).map(([name, value]) => ({ name, value })) });

const farEndOf = (lane: string): string => network.sites.find((site) => onLane(site) === lane).siteId;

it("solves at the plan's prices, and says when a phase was solved at others", async () => {
  const { planId, phaseId } = await solvedPlan();
  const phase = () => read(admin, 'phase', phaseId, 'isStale isSolvedAtOtherPrices solution { investmentEur }');
  const atDefaults = { isStale: false, solution: { investmentEur: 2 * STATION_EUR + 2 * TRUCK_EUR } };
  await setPrices(planId, { dieselEurPerLitre: 1.25, electricTruckEur: 275_000 });
  expect(await phase()).toEqual({ ...atDefaults, isSolvedAtOtherPrices: false });
  const { terms } = await read(admin, 'plan', planId, 'terms { assumptions { name isGiven } }');
  expect(terms.assumptions.filter(({ isGiven }) => isGiven)).toHaveLength(2);

  await setPrices(planId, { electricTruckEur: 285_000 });
  expect(await phase()).toEqual({ ...atDefaults, isSolvedAtOtherPrices: true });
  await solve(admin, planId);
  expect(await phase()).toMatchObject({
    isSolvedAtOtherPrices: false,
    solution: { investmentEur: atDefaults.solution.investmentEur + 2 * 10_000 },
  });
});

it('takes a cost from the settings or from the prices, whichever was set last', async () => {
  const { id } = await createToursPlan(admin, network.id, [0.5]);
  const update = async (settings) => {
    const { version } = await read(admin, 'plan', id, 'version');
    await act(admin, 'updatePlan', { id, expectedVersion: version, settings });
  };
  const truck = async () => {
    const { settings, terms } = await read(
      admin,
      'plan',
      id,
      'settings { truckCostEur } terms { assumptions { name value } }',
    );
    return [settings.truckCostEur, terms.assumptions.find(({ name }) => name === 'electricTruckEur').value];
  };
  await setPrices(id, { electricTruckEur: 300_000 });
  expect(await truck()).toEqual([225_000, 300_000]);
  await update({ truckCostEur: 180_000 });
  expect(await truck()).toEqual([180_000, 255_000]);
  await setPrices(id, { electricTruckEur: 260_000 });
  await update({ truckCostEur: 185_000, seed: 2 });
  await setPrices(id, { electricTruckEur: 270_000 });
  expect(await truck()).toEqual([195_000, 270_000]);
});

it("gives a budget, a comparison of strategies and the split the business case's investment", async () => {
  const { planId, phaseId } = await solvedPlan();
  await setPrices(planId, { electricTruckEur: 300_000 });
  const { whole, accounts } = await businessOf(admin, phaseId, 'whole { investmentEur } accounts { investmentEur }');
  const same = expect.closeTo(whole.investmentEur);
  const study = (input, fields) => analyse(admin, { phaseId, ...input }, fields);
  const { costSplit } = await study({ kind: 'COST_SPLIT' }, 'costSplit { phases { costEur parts { byEnergyEur } } }');
  expect(costSplit.phases).toEqual([
    {
      costEur: same,
      parts: accounts.map(({ investmentEur }) => ({ byEnergyEur: expect.closeTo(investmentEur, -0.3) })),
    },
  ]);
  const { strategies } = await study({ kind: 'STRATEGIES' }, 'strategies { stepwise { totalInvestmentEur } }');
  expect(strategies.stepwise).toEqual([{ totalInvestmentEur: same }]);
  const spend = (budgetEur) => study({ kind: 'BUDGET', budgetEur }, 'budget { totalInvestmentEur attainment }');
  const [enough, short] = [await spend(whole.investmentEur), await spend(whole.investmentEur - 1)];
  expect(enough.budget.totalInvestmentEur).toEqual(same);
  expect([enough.budget.attainment >= 1, short.budget.attainment >= 1]).toEqual([true, false]);

  await setPrices(planId, {});
  expect(await read(admin, 'analysis', short.id, 'isStale')).toEqual({ isStale: true });
});

it("applies an operator's own electricity price at the stations too", async () => {
  const { phaseId } = await solvedPlan();
  await advance(admin, phaseId, 'proposePhase');
  const energyEur = async () => {
    const { accounts } = await businessOf(north.manager, phaseId, 'accounts { lines { name electricEurAYear } }');
    return accounts[0].lines.find(({ name }) => name === 'energy').electricEurAYear;
  };
  const atShared = await energyEur();
  await act(north.manager, 'setOwnPrices', { prices: [{ name: 'electricityEurPerKwh', value: 0.1 }] });
  expect(await energyEur()).toBeCloseTo(atShared / 2);
  await act(north.manager, 'setOwnPrices', { prices: [] });
});

it('plans with the power that the plan states for a site, and warns until it is solved again', async () => {
  const { planId, phaseId } = await solvedPlan();
  const siteId = farEndOf('0/120');
  await act(admin, 'setSiteCharging', { planId, siteId, charging: { chargerKw: 50 } });
  await businessOf(admin, phaseId, 'position');
  const { decision } = await read(
    admin,
    'phase',
    phaseId,
    'decision { businessCheck { analysis { business { warnings } } } }',
  );
  expect(decision.businessCheck.analysis.business.warnings).toContainEqual(expect.stringContaining('Solve it again'));
  // North's long tour has no other site, and needs 110 km of charge there.
  const { job } = await act(admin, 'startSolve', { planId }, 'job { id }');
  expect((await endOf(admin, job)).error).toContain('cannot reach 50%');
});

it("gives nobody a favourable verdict if a rival's cap makes the plan undrivable, and does not name the rival's site", async () => {
  const { planId, phaseId } = await solvedPlan();
  await setPrices(planId, { dieselEurPerLitre: 20 });
  await act(admin, 'setSiteCharging', { planId, siteId: farEndOf('4/100'), charging: { gridCapKw: 20 } });
  await advance(admin, phaseId, 'proposePhase');
  const { accounts } = await businessOf(north.manager, phaseId, 'accounts { pays isDrivable paybackYears npvEur }');
  expect(accounts).toEqual([
    { pays: false, isDrivable: false, paybackYears: null, npvEur: expect.toSatisfy((eur) => eur > 0) },
  ]);
  const fields = 'decision { sizes { capFaults { hours } } businessCheck { analysis { business { warnings } } } }';
  const { sizes, businessCheck } = (await read(north.manager, 'phase', phaseId, fields)).decision;
  expect(sizes.capFaults).toEqual([]);
  expect(businessCheck.analysis.business.warnings).toContainEqual(expect.stringContaining('grid cap is too low'));
});

it('corrects the toll in a business case that release 0.2.0 stored', async () => {
  const { planId, phaseId } = await solvedPlan();
  await setPrices(planId, { tolledShare: 1, tollFreeUntilYear: 2000 });
  const fields = 'whole { npvEur addedNpvEur savingEurAYear isDrivable }';
  const corrected = await businessOf(admin, phaseId, fields);
  await setPrices(planId, { tolledShare: 1, tollFreeUntilYear: 2000, electricTollEurPerKm: 0.348 });
  expect((await businessOf(admin, phaseId, fields)).whole.npvEur).toBeLessThan(corrected.whole.npvEur);

  const newest = `select id, result from analyses where phase_id = '${phaseId}' and not is_stale`;
  const [{ id, result }] = await sql(portal.databaseUrl, newest);
  const added = [
    'addedNpvEur',
    'savingEurAYear',
    'isDrivable',
    'isGiven',
    'unpricedPublicKwhAYear',
    'pricedPublicEurAYear',
  ];
  const released = JSON.stringify(result, (key, value) => {
    if (key === 'assumptions') return value.filter(({ name }) => name !== 'electricTollEurPerKm');
    return added.includes(key) ? undefined : value;
  });
  await sql(portal.databaseUrl, `update analyses set result = $json$${released}$json$ where id = '${id}'`);
  expect(await businessOf(admin, phaseId, fields)).toEqual(corrected);
});
