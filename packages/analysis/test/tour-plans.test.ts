import { parsePlan, replayFleet, wallClock } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { describe, expect, it } from 'vitest';
import { shareSpread } from '../src/expected/share-spread.js';
import { compareStrategies, holdOutCheck, replayRuleOf, solveRobust, splitCost } from '../src/index.js';
import { BY_TOURS, network, planned, tourer } from './networks.js';

// A station costs 600 and a truck 1,000. A tour that turns 70 km out needs a station there.
const asking = (...phases) => ({ ...BY_TOURS, phases: phases.map((thresholds) => ({ thresholds })) });
const daily = (count, turnOn) => Array.from({ length: count }, (_, day) => turnOn(day));

describe('the hold-out check by tours', () => {
  it('lets the electric truck take over from another when its own tours change', async () => {
    const net = network(4, { A: [tourer('a', [1, 1, 2, 2], 70), tourer('b', [3, 3, 1, 3], 60)] });
    const { phases } = await holdOutCheck(net, asking([0.5]));
    expect(phases[0]).toMatchObject({
      stations: 1,
      investmentEur: 1600,
      fleets: [{ promisedShare: 280 / 520, strictShare: 120 / 520, promisedTruckCount: 1, spareDieselCount: 1 }],
    });
  });

  it('finds bases on the earlier part alone, and warns a fleet that has none there', async () => {
    const { base: _, ...unstated } = tourer('a', [1, 1, 1, 1], 20);
    const short = { ...unstated, dwellMinutes: unstated.dwellMinutes.with(0, 0) };
    const { phases, warnings } = await holdOutCheck(network(2, { A: [short] }), asking([1]));
    expect(phases[0].stations).toBe(0);
    expect(warnings).toEqual([expect.stringContaining('may not hold'), expect.stringContaining('4 days of logs')]);
  });
});

describe('the robust option by tours', () => {
  const steady = (id) =>
    tourer(
      id,
      daily(28, () => 1),
      70,
    );

  it('costs nothing where every week is the same', async () => {
    const plan = await solveRobust(network(2, { A: [steady('a'), steady('b')] }), asking([0.5], [1]));
    expect(plan.robust.phases).toMatchObject([
      { extraInvestmentEur: 0, fleets: [{ holds: true }] },
      { extraInvestmentEur: 0, fleets: [{ holds: true }] },
    ]);
    expect(plan.phases.map(({ status }) => status)).toEqual(['optimal', 'optimal']);
  });

  // The longest tours turn at site 1 in the first half and at site 2 in the second. The others need no station.
  const changing = tourer(
    'a',
    daily(28, (day) => (day < 14 ? 1 : 2)),
    70,
  );
  const near = ['b', 'c', 'd', 'e', 'f'].map((id) =>
    tourer(
      id,
      daily(28, () => 3),
      26,
    ),
  );
  const net = network(4, { A: [changing, ...near] });

  it.each(['stepwise', 'foresight'])('buys headroom %s, and keeps to the agreed bounds', async (strategy) => {
    const request = { ...asking([0.2], [0.35]), strategy };
    const [plain, plan] = [await solve(net, request), await solveRobust(net, request)];
    expect(plan.robust.phases[1].extraInvestmentEur).toBeGreaterThan(0);
    expect(plan.phases[1].status).toBe('feasible');
    plan.phases.forEach((phase, index) => {
      const least = plain.phases[index].investmentEur;
      expect(phase.investmentEur).toBe(least + plan.robust.phases[index].extraInvestmentEur);
      expect(phase.investmentLowerBoundEur).toBeLessThanOrEqual(least);
      expect(phase.fleets[0].threshold).toBe(request.phases[index].thresholds[0]);
      expect(plan.robust.phases[index].fleets[0].holds).toBe(true);
    });
    expect(parsePlan(JSON.parse(JSON.stringify(plan)), net).phases).toEqual(plan.phases);
  });

  it('says so when nothing that can be bought is enough', async () => {
    const plan = await solveRobust(network(3, { A: [changing] }), asking([1]));
    expect(plan.robust.phases[0].fleets[0].holds).toBe(false);
    expect(plan.warnings).toContainEqual(expect.stringContaining('however many'));
  });

  it('copes with trucks that drive in one half only', async () => {
    const [gone, come] = [
      tourer(
        'gone',
        daily(10, () => 1),
        70,
      ),
      steady('come'),
    ];
    const late = { ...come, route: come.route.slice(36), legKm: come.legKm.slice(36) };
    const joined = { ...late, arrivesAt: come.arrivesAt.slice(36), dwellMinutes: come.dwellMinutes.slice(36) };
    const plan = await solveRobust(network(2, { A: [joined, gone] }), asking([1]));
    expect(plan.robust.phases[0]).toMatchObject({ extraInvestmentEur: 0, fleets: [{ heldOutShare: 1 }] });
  });

  it('tells chance from the rhythm of the week', () => {
    const spread = (turnOn) => {
      const fleet = { name: 'A', trucks: [tourer('a', daily(28, turnOn), 70)] };
      return shareSpread(replayFleet(fleet, [1], replayRuleOf(planned([], BY_TOURS).request, ['a'])), wallClock());
    };
    // Day 0 is a Thursday, so the first and last weeks are not whole, and their shares differ a little.
    expect(spread((day) => (day % 7 === 0 ? 2 : 1))).toBeLessThan(0.03);
    expect(spread((day) => (day < 4 ? 2 : 1))).toBeGreaterThan(0.1);
  });
});

it('splits the cost by tours with each operator paying for its own trucks', async () => {
  // All need site 1. A's trucks meet there, and B's come when they have left.
  const later = (each) => ({ ...each, arrivesAt: each.arrivesAt.map((seconds) => seconds + 7200) });
  const net = network(2, {
    A: [tourer('a', [1, 1], 70), tourer('b', [1, 1], 70)],
    B: [later(tourer('c', [1, 1], 70))],
  });
  const prices = { gridConnectionEur: 0, gridEurPerKw: 0, restChargerEurPerKw: 0, dieselTruckEur: 10_000 };
  const plan = await solve(net, { ...asking([1, 1]), prices });
  const { includesTrucks, phases } = await splitCost(net, plan, { sizeBy: 'service' });
  expect(includesTrucks).toBe(true);
  // A truck costs 11,000, the site 500 and each of its two chargers 100.
  expect(phases[0]).toMatchObject({
    costEur: 33_700,
    trucksCostEur: 33_000,
    operators: [
      { aloneCostEur: 22_700, trucksCostEur: 22_000, shapleyEur: 22_400, byEnergyEur: 22_467 },
      { aloneCostEur: 11_600, trucksCostEur: 11_000, shapleyEur: 11_300, byEnergyEur: 11_233 },
    ],
  });
});

it('compares the strategies by their investment', async () => {
  const net = network(2, { A: [tourer('a', [1, 1], 70), tourer('b', [1, 1], 70)] });
  for (const { phases } of Object.values(await compareStrategies(net, asking([0.5], [1])))) {
    expect(phases.map(({ investmentEur }) => investmentEur)).toEqual([1600, 2600]);
  }
});
