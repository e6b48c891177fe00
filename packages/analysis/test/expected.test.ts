import { mapTrucks, parsePlan, seededRandom } from '@haulwatt/domain';
import { describe, expect, it } from 'vitest';
import {
  budgetWithExpected,
  holdOutCheck,
  solveAndEstimate,
  solveBudget,
  solvePlan,
  solveRobust,
  withExpected,
} from '../src/index.js';
import { BY_TOURS, commuter, DAY, needing, network, tourer } from './networks.js';
import { daily, forSavings, oneDepot } from './savings-cases.js';

const asking = (...thresholds) => ({ ...BY_TOURS, phases: [{ thresholds }] });
// These fleets need no station, so the search has its plan at once and the rest of the time would go to its proof.
const briefly = (threshold) => ({ ...asking(threshold), timeLimitSeconds: 0.05 });
const days = (count, of) => Array.from({ length: count }, (_, day) => of(day));
const steady = (id, count = 28) =>
  tourer(
    id,
    days(count, () => 1),
    70,
  );
const fleetOf = (plan) => plan.phases[0].fleets[0];

/** Trucks in pools of one, all alike: each day's tour is from 10 to 100 km long, and needs no station. */
function lottery(seed, truckCount, dayCount) {
  const random = seededRandom(seed);
  const truck = (index) => {
    const kmOut = days(dayCount, () => 5 + 45 * random() ** 3);
    const turns = days(dayCount, () => 1);
    return { ...tourer(`t${index}`, turns, kmOut), pool: `pool ${index}` };
  };
  return network(2, { A: days(truckCount, truck) });
}

describe('the expected share', () => {
  it('is the promise, with no range and no caution, where every day is the same', async () => {
    const plan = await solveAndEstimate(network(2, { A: [steady('a'), steady('b')] }), asking(0.5));
    expect(fleetOf(plan)).toMatchObject({ share: 0.5, expectedShare: 0.5, expectedShareRange: [0.5, 0.5] });
    expect(plan.warnings).toEqual([]);
  });

  it("allows for the search's choice of lucky trucks", async () => {
    // The plan's own trucks do well on both halves of its days, so only planning each half anew can show the luck.
    const checks = await Promise.all(days(10, (seed) => holdOutCheck(lottery(seed + 1, 40, 8), briefly(0.2))));
    const fleets = checks.map(fleetOf);
    const mean = (of) => fleets.reduce((sum, fleet) => sum + of(fleet), 0) / fleets.length;
    expect(mean((fleet) => fleet.strictShare)).toBeLessThan(0.7 * mean((fleet) => fleet.promisedShare));
    const excess = mean((fleet) => fleet.expectedShare - fleet.strictShare);
    expect(excess).toBeLessThan(0.01);
    expect(excess).toBeGreaterThan(-0.5 * mean((fleet) => fleet.promisedShare - fleet.strictShare));
    const inside = fleets.filter(({ strictShare, expectedShareRange: [low, high] }) => {
      return strictShare >= low && strictShare <= high;
    });
    expect(inside.length).toBeGreaterThanOrEqual(7);
  });

  it("allows for the search's choice of stations", async () => {
    // Every week has a new customer, which needs its own station. All the logged days are served, and no later one.
    const moving = tourer(
      'a',
      days(28, (day) => 1 + Math.floor(day / 7)),
      70,
    );
    const fleet = fleetOf(await solveAndEstimate(network(5, { A: [moving] }), asking(1)));
    expect(fleet.share).toBe(1);
    expect(fleet.expectedShare).toBeLessThan(0.3);
    expect(fleet.cautions).toEqual([expect.stringMatching(/reaches 100.0% on the planned days.*could fall to/)]);
  });

  it('is given by trucks too', async () => {
    const trucks = [commuter('steady', [1, 1, 1, 1]), commuter('strays', [1, 1, 2, 2])];
    const plan = await solveAndEstimate(network(3, { A: trucks }), { phases: [{ thresholds: [1] }] });
    const { expectedShare, expectedShareRange } = fleetOf(plan);
    expect(expectedShare).toBeCloseTo(0.5, 0);
    expect(expectedShareRange[0]).toBeLessThan(expectedShare);
    expect(plan.warnings).toContainEqual(expect.stringContaining('A plan by tours'));
  });

  it('comes from the earlier part alone in the hold-out check', async () => {
    const logs = lottery(1, 12, 12);
    const shorterLater = mapTrucks(logs, (truck) => ({
      ...truck,
      legKm: truck.legKm.map((km, leg) => (truck.arrivesAt[leg + 1] > 6 * DAY ? 5 : km)),
    }));
    const [one, other] = [await holdOutCheck(logs, briefly(0.3)), await holdOutCheck(shorterLater, briefly(0.3))];
    expect(fleetOf(one).strictShare).not.toBe(fleetOf(other).strictShare);
    expect(fleetOf(one).expectedShareRange).toHaveLength(2);
    expect(fleetOf(one).expectedShareRange).toEqual(fleetOf(other).expectedShareRange);
  });

  it('is kept in a stored plan, and given for a budget', async () => {
    const logs = lottery(2, 12, 8);
    const plan = await solveAndEstimate(logs, briefly(0.3));
    expect(parsePlan(JSON.parse(JSON.stringify(plan)), logs).phases).toEqual(plan.phases);
    const [fleet] = (await budgetWithExpected(logs, await solveBudget(logs, asking(1), { costEur: 500_000 }))).fleets;
    expect(fleet.expectedShare).toBeGreaterThan(0);
    expect(fleet.expectedShare).toBeLessThan(fleet.share);
  });

  it('is left out after an abort, and for routes that have no days', async () => {
    const logs = network(2, { A: [steady('a')] });
    const plan = await solvePlan(logs, asking(1));
    expect(await withExpected(logs, plan, { signal: AbortSignal.abort() })).toBe(plan);
    const dayless = await solveAndEstimate(network(1, { A: [needing('a', [0])] }), { phases: [{ thresholds: [1] }] });
    expect(fleetOf(dayless).expectedShare).toBeUndefined();
    expect(dayless.warnings).toEqual([]);
  });
});

describe('thin data', () => {
  it('is named with its remedy', async () => {
    const { warnings } = await solveAndEstimate(network(2, { A: [steady('a', 9)] }), asking(1));
    expect(warnings).toEqual([expect.stringMatching(/only 9 days of logs.*at least four weeks/)]);
  });

  it('in one fleet gives that fleet no figure, and leaves the others theirs', async () => {
    const plan = await solveAndEstimate(network(2, { A: [steady('a', 1)], B: [steady('b')] }), asking(1, 1));
    expect(plan.phases[0].fleets.map(({ expectedShare }) => expectedShare)).toEqual([undefined, 1]);
    expect(plan.warnings).toContainEqual(expect.stringMatching(/"A" rests on 1 day of logs.*cannot be estimated/));
  });

  it.each([
    ['a pool of its own', { pool: 'hired' }, /1 electric truck on the strength of only one logged day \(for once\)/],
    ['a shared pool', {}, /1 electric truck on the strength of only one logged day \(for the pool of a\)/],
  ])('says when a truck in %s is bought for one logged day', async (_, more, message) => {
    const plan = await solveAndEstimate(network(2, { A: [steady('a'), { ...steady('once', 1), ...more }] }), asking(1));
    expect(plan.warnings).toContainEqual(expect.stringMatching(message));
  });
});

describe('the expected saving', () => {
  it('is the stated saving where every day is the same', async () => {
    const [phase] = (await solveAndEstimate(oneDepot(), forSavings([[0]]))).phases;
    expect(phase.savingEurAYear).toBeGreaterThan(0);
    for (const eur of [phase.expectedSavingEurAYear, ...phase.expectedSavingRangeEurAYear]) {
      expect(eur / phase.savingEurAYear).toBeCloseTo(1, 2);
    }
  });

  it('is lower where the work moves between trucks, and adds up over the fleets', async () => {
    const swapping = (id, depot, isBusy) => ({
      ...daily(
        id,
        depot,
        2,
        days(10, (day) => (isBusy(day) ? 140 : 40)),
      ),
      pool: id,
    });
    const logs = network(3, {
      A: [swapping('early', 0, (day) => day < 5), swapping('late', 0, (day) => day >= 5)],
      B: [daily('b', 1, 2, 140)],
    });
    const [phase] = (await solveAndEstimate(logs, forSavings([[0, 0]]))).phases;
    const [a, b] = phase.fleets;
    expect(a.expectedSavingEurAYear).toBeLessThan(a.savingEurAYear);
    expect(a.expectedSavingRangeEurAYear[0]).toBeLessThan(a.expectedSavingEurAYear);
    expect(phase.expectedSavingEurAYear).toBeCloseTo(a.expectedSavingEurAYear + b.expectedSavingEurAYear);
  });
});

describe('a robust plan', () => {
  it.each([1, 2, 3])('buys just enough for the low end to meet the threshold, with seed %i', async (seed) => {
    const logs = lottery(seed, 40, 14);
    const plan = await solveRobust(logs, briefly(0.2));
    const { expectedShareRange, electricTrucks, share, threshold } = fleetOf(plan);
    expect(threshold).toBe(0.2);
    expect(expectedShareRange[0]).toBeGreaterThanOrEqual(0.2);
    const smaller = fleetOf(await solveAndEstimate(logs, briefly(0.85 * share)));
    expect(smaller.electricTrucks.length).toBeLessThan(electricTrucks.length);
    expect(smaller.expectedShareRange[0]).toBeLessThan(0.2);
  });

  it('does not buy everything for a threshold that nothing can make sure', async () => {
    // The long tours turn somewhere new every day, so stations for them serve no other day.
    const roaming = tourer(
      'roams',
      days(8, (day) => day + 2),
      70,
    );
    const logs = network(10, { A: [steady('a', 8), roaming] });
    const [plain, plan] = [await solvePlan(logs, asking(0.8)), await solveRobust(logs, asking(0.8))];
    expect(plan.phases[0].investmentEur).toBe(plain.phases[0].investmentEur);
    expect(plan.warnings).toContainEqual(expect.stringMatching(/At most \d+\.\d% can be counted on/));
  });
});
