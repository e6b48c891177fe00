import { parsePlan, UNDRIVABLE_WARNING } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { describe, expect, it } from 'vitest';
import {
  businessCase,
  savingsAlone,
  savingsCurve,
  sizeStations,
  solveBudget,
  solvePlan,
  splitCost,
  withStatedSavings,
  workRoundCaps,
} from '../src/index.js';
import { network } from './networks.js';
import { consortium, daily, forSavings, oneDepot, PRICES, withSites } from './savings-cases.js';

const CHEAP_DIESEL = { prices: { ...PRICES, dieselEurPerLitre: 0.8 } };
const lossWarnings = ({ warnings }) => warnings.filter((warning) => /pays/i.test(warning));
const faultsOf = (net, plan) => sizeStations(net, plan).phases.flatMap(({ capFaults }) => capFaults);
const truckCount = ({ fleets }) => fleets.flatMap(({ electricTrucks }) => electricTrucks).length;

describe('solvePlan', () => {
  it("states the business case's saving for each phase and fleet, under its bound", async () => {
    const net = consortium();
    const plan = await solvePlan(
      net,
      forSavings([
        [0, 0],
        [1, 1],
      ]),
    );
    businessCase(net, plan).phases.forEach(({ whole, fleets }, index) => {
      const phase = plan.phases[index];
      expect(phase.savingEurAYear).toBeCloseTo(whole.savingEurAYear, 4);
      expect(phase.fleets[1].savingEurAYear).toBeCloseTo(fleets[1].savingEurAYear, 4);
      expect(phase.searchSavingEurAYear).not.toBe(phase.savingEurAYear);
      expect(phase.savingUpperBoundEurAYear).toBeGreaterThanOrEqual(phase.savingEurAYear - 1e-6);
    });
    expect(lossWarnings(plan)).toEqual([]);
    expect(withStatedSavings(net, plan).phases[0].savingUpperBoundEurAYear).toBeCloseTo(
      plan.phases[0].savingUpperBoundEurAYear,
      4,
    );
  });

  it.each([
    [[[0, 0]], 'Nothing pays at these prices, so no electric truck is bought.'],
    [
      [[0.1, 0]],
      'Nothing pays at these prices and thresholds, so the plan meets the thresholds with the smallest loss',
    ],
    [
      [
        [0, 0],
        [0.1, 0],
      ],
      'Nothing pays in phases 1 and 2 at these prices and thresholds',
    ],
  ])('says once that nothing pays at thresholds of %j', async (thresholds, sentence) => {
    const plan = await solvePlan(consortium(), forSavings(thresholds, CHEAP_DIESEL));
    expect(lossWarnings(plan)).toEqual([expect.stringContaining(sentence)]);
  });

  it('leaves out a public charger whose cap fails the tours that the search has sent there', async () => {
    const trucks = (name, depot) => [0, 1, 2].map((each) => daily(`${name}${each}`, depot, 2, 200));
    const net = withSites(network(3, { A: [...trucks('a', 0), daily('near', 0, 1, 100)] }), {
      2: { status: 'existing', chargerKw: 350, gridCapKw: 150 },
    });
    const request = forSavings([[0]]);
    expect(faultsOf(net, await solve(net, request))).toMatchObject([{ site: 2 }]);
    const plan = await solvePlan(net, request);
    expect(faultsOf(net, plan)).toEqual([]);
    expect(truckCount(plan.phases[0])).toBeGreaterThan(0);
    expect(plan.request.phases[0].banned).toEqual([]);
    expect(parsePlan(JSON.parse(JSON.stringify(plan)), net).phases).toHaveLength(1);

    const forced = await solvePlan(net, forSavings([[1]]));
    expect(forced.warnings).toContain(UNDRIVABLE_WARNING);
  });

  it.each([
    [25, 1],
    [40, 2],
    [50, 3],
  ])("buys fewer trucks where the search underrates a depot's load under %i kW", async (gridCapKw, trucks) => {
    const net = oneDepot({ 0: { gridCapKw } });
    expect(faultsOf(net, await solve(net, forSavings([[0]])))).toMatchObject([{ site: 0 }]);
    const plan = await solvePlan(net, forSavings([[0]]));
    expect(faultsOf(net, plan)).toEqual([]);
    expect(truckCount(plan.phases[0])).toBe(trucks);
  });
});

describe('working round a cap at a depot', () => {
  it('solves a plan for savings again if the cap came later', async () => {
    const plan = await solvePlan(oneDepot(), forSavings([[0]]));
    const round = await workRoundCaps(oneDepot({ 0: { gridCapKw: 30 } }), plan);
    expect(round).toMatchObject({ retreats: [], capFaults: [] });
    expect(truckCount(round.plan.phases[0])).toBeLessThan(truckCount(plan.phases[0]));
  });

  it.each([{}, { status: 'existing' }])('buys the trucks for another depot, at a site with %j', async (stated) => {
    const trucks = [0, 0, 0, 1, 1].map((depot, index) => ({
      ...daily(`a${index}`, depot, 2, 140 - 10 * index),
      rangeKm: 300,
    }));
    const net = withSites(network(3, { A: trucks }), { 0: { ...stated, gridCapKw: 55 } });
    const plan = await solvePlan(net, { model: 'tours', phases: [{ thresholds: [0.6] }] });
    const round = await workRoundCaps(net, plan);
    expect(round).toMatchObject({
      retreats: [{ site: 0, trucksWithoutBase: 1, mostElectricTrucks: 2 }],
      capFaults: [],
    });
    expect(round.network).toEqual(net);
    expect(round.plan.phases[0].fleets[0].pools).toMatchObject([{ electricTruckCount: 2 }, { electricTruckCount: 1 }]);
  });
});

describe('the curve of savings', () => {
  it('never rises, and gives a plan for each point that meets its threshold', async () => {
    const net = consortium();
    const { points, plans, bestThreshold, breakEvenThreshold } = await savingsCurve(net, forSavings([[0.5, 0.5]]));
    expect(points.map(({ threshold }) => threshold)).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]);
    // B's short tour is 5% of its km, so only the last point has to buy a truck for it.
    expect([bestThreshold, breakEvenThreshold]).toEqual([0.9, 1]);
    expect(points.at(-1).savingEurAYear).toBeLessThan(points[0].savingEurAYear);
    points.forEach((point, index) => {
      expect(point.savingEurAYear).toBeLessThanOrEqual(points[index - 1]?.savingEurAYear ?? point.savingEurAYear);
      const plan = parsePlan(JSON.parse(JSON.stringify(plans[index])), net);
      expect(plan.request.phases[0].thresholds).toEqual([point.threshold, point.threshold]);
      for (const { share } of point.fleets) expect(share).toBeGreaterThanOrEqual(point.threshold - 1e-9);
      const [{ whole }] = businessCase(net, plan).phases;
      expect(point.savingEurAYear).toBeCloseTo(whole.savingEurAYear, 4);
      expect(point.totalInvestmentEur).toBeCloseTo(whole.investmentEur, 4);
    });
  });

  it('finds a break-even threshold between two points', async () => {
    // The tour of 140 km also pays for two trucks on tours of 20 km, and not for a third. That makes 81.8% of the km.
    const net = network(2, { A: [70, 10, 10, 10, 10].map((km, index) => daily(`a${index}`, 0, 1, km)) });
    const { points, breakEvenThreshold } = await savingsCurve(net, forSavings([[0]]));
    expect(breakEvenThreshold).toBe(0.81);
    for (const { threshold, savingEurAYear } of points) expect(savingEurAYear >= 0).toBe(threshold <= 0.81);
    expect((await solvePlan(net, forSavings([[0.82]]))).phases[0].savingEurAYear).toBeLessThan(0);
  });

  it('has no break-even threshold where nothing pays, and ends at the ceiling', async () => {
    const curve = await savingsCurve(consortium({ 2: { status: 'banned' } }), forSavings([[0, 0]], CHEAP_DIESEL));
    expect(curve).toMatchObject({ breakEvenThreshold: null, points: [{ threshold: 0, savingEurAYear: 0 }] });
    expect(curve.ceiling).toBeCloseTo(20 / 420);
  });
});

describe('together and alone', () => {
  it('shows what sharing a station gains each operator, in the split too', async () => {
    const net = consortium();
    const plan = await solvePlan(net, forSavings([[0.9, 0.9]]));
    const [operators] = await savingsAlone(net, plan);
    const split = await splitCost(net, plan);
    const [{ operators: parts, costEur }] = split.phases;
    const [{ whole, operators: accounts }] = businessCase(net, plan, { shapley: split }).phases;
    operators.forEach((operator, index) => {
      expect(operator).toMatchObject({ isBetterAlone: false, aloneStationCount: 1 });
      expect(operator.savingEurAYear).toBeCloseTo(plan.phases[0].fleets[index].savingEurAYear, 4);
      expect(operator.aloneSavingEurAYear).toBeLessThan(operator.savingEurAYear - 10_000);
      expect(parts[index].aloneSavingEurAYear).toBe(operator.aloneSavingEurAYear);
      expect(parts[index].shapleySavingEurAYear).toBeCloseTo(accounts[index].savingEurAYear, 0);
    });
    // Two operators share the gain of working together equally.
    const [gainA, gainB] = parts.map((part) => part.shapleySavingEurAYear - part.aloneSavingEurAYear);
    expect(gainA).toBeCloseTo(gainB, 4);
    expect(parts[0].shapleyEur + parts[1].shapleyEur).toBe(costEur);
    expect(costEur).toBe(Math.round(whole.investmentEur));
  });

  it('says that an operator would do better without a station that the consortium requires', async () => {
    const net = network(4, { A: [daily('a', 0, 2, 100)], B: [daily('b', 1, 2, 100)] });
    const request = forSavings([[0, 0]]);
    const plan = await solvePlan(net, { ...request, phases: [{ ...request.phases[0], required: [3] }] });
    const [[a]] = await savingsAlone(net, plan);
    expect(a).toMatchObject({ isBetterAlone: true, aloneStationCount: 0 });
  });

  it('shares nothing where the plan has no station', async () => {
    const net = consortium({ 2: { status: 'banned' } });
    const [{ operators, stations }] = (await splitCost(net, await solvePlan(net, forSavings([[0, 0]])))).phases;
    expect(stations).toBe(0);
    for (const part of operators) {
      expect(part).toMatchObject({ shapleyEur: part.trucksCostEur, byEnergyEur: part.trucksCostEur });
      expect(part).toMatchObject({ betterAloneByShapley: false, betterAloneByEnergy: false });
      expect(part.aloneSavingEurAYear).toBeCloseTo(part.savingEurAYear, 4);
    }
  });
});

describe('a budget for savings', () => {
  it.each([
    [0, 0],
    [245_000, 0],
    [260_000, 1],
    [760_000, 3],
    [5_000_000, 4],
  ])("keeps the business case's investment within EUR %i", async (costEur, trucks) => {
    const net = oneDepot();
    const result = await solveBudget(net, forSavings([[0]]), { costEur });
    const [{ whole }] = businessCase(net, { request: result.request, phases: [result] }).phases;
    expect(truckCount(result)).toBe(trucks);
    expect(whole.investmentEur).toBeLessThanOrEqual(costEur);
    expect(result.savingEurAYear).toBeCloseTo(whole.savingEurAYear, 4);
  });

  it('builds no more stations than it allows, and says that thresholds play no part', async () => {
    const [none, one] = [0, 1].map((stations) => solveBudget(consortium(), forSavings([[1, 1]]), { stations }));
    expect(await none).toMatchObject({
      newSites: [],
      warnings: [expect.stringContaining('thresholds are not enforced')],
    });
    expect(await one).toMatchObject({ newSites: [2] });
  });
});
