import { type Network, OutOfReachError, type Phase, type SolveRequestInput } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { forSavings, HAND_PRICES, threeTrucks } from '../../../domain/test/three-trucks.js';
import { networkOf, type Step, truckFromHome } from '../../../domain/test/tour-networks.js';
import { ceilings, searchBudget, solve, writeModel } from '../../src/index.js';

const summaryOf = ({ savingEurAYear, sites, fleets }: Phase) => [
  Math.round(savingEurAYear),
  sites,
  fleets[0].pools[0].rosterTypes,
];

async function bestOf(network: Network, request: SolveRequestInput = forSavings()) {
  return summaryOf((await solve(network, request)).phases[0]);
}

const publicAt = (priceEurPerKwh: number) => ({ status: 'existing' as const, priceEurPerKwh });

describe('the case of docs/savings.md', () => {
  test('with no threshold it buys one truck of each type, and no station', async () => {
    const [phase] = (await solve(threeTrucks(), forSavings())).phases;
    expect(summaryOf(phase)).toEqual([22_000, [], ['Short', 'Long']]);
    expect(phase.fleets[0].pools).toMatchObject([
      { depotKw: 25, spareDieselCount: 0, roster: [[{ truck: 'P' }], [{ truck: 'Q' }]] },
    ]);
    expect(phase.fleets[0].savingEurAYear).toBeCloseTo(22_000);
    // The bound lets the longest tour charge in no time, which is worth 3,500.
    expect(phase.savingUpperBoundEurAYear).toBeCloseTo(22_000 - 1200 + 3500, 0);
  });

  test('a threshold of 100% takes the station, and costs 1,200 of the saving', async () => {
    expect(await bestOf(threeTrucks(), forSavings([1]))).toEqual([20_800, [1], ['Short', 'Long', 'Long']]);
  });

  test('a public charger is used at its own price, and only where that gains', async () => {
    expect(await bestOf(threeTrucks({}, publicAt(0.4)))).toEqual([43_750, [1], ['Short', 'Long', 'Long']]);
    expect(await bestOf(threeTrucks({}, publicAt(1.5)))).toEqual([22_000, [], ['Short', 'Long']]);
  });
});

describe('public chargers', () => {
  test('one that no truck uses is not part of the plan, and one that is used is not new', async () => {
    const [phase] = (await solve(threeTrucks({}, publicAt(0.4), publicAt(0.1)), forSavings())).phases;
    expect(phase).toMatchObject({ sites: [1], newSites: [] });
  });

  test('one that is too weak for the allowance is not used', async () => {
    expect(await bestOf(threeTrucks({}, { ...publicAt(0.2), chargerKw: 50 }))).toEqual([22_000, [], ['Short', 'Long']]);
  });

  test('a threshold takes one at a loss, and a ban leaves it out', async () => {
    const network = threeTrucks({}, publicAt(1.5));
    expect(await bestOf(network, forSavings([1]))).toEqual([20_375, [1], ['Short', 'Long', 'Long']]);
    const banned = forSavings([0], { phases: [{ thresholds: [0], banned: [1] }] });
    expect(await bestOf(threeTrucks({}, publicAt(0.4)), banned)).toEqual([22_000, [], ['Short', 'Long']]);
  });
});

describe('truck types', () => {
  const withLong = (more: object) => {
    const [short, long] = HAND_PRICES.truckTypes;
    return forSavings([0], { prices: { ...HAND_PRICES, truckTypes: [short, { ...long, ...more }] } });
  };

  test('a type pays for its own consumption', async () => {
    // 350 km at 0.2 kWh more cost EUR 14 a day.
    expect(await bestOf(threeTrucks(), withLong({ consumptionKwhPerKm: 1.2 }))).toEqual([
      18_500,
      [],
      ['Short', 'Long'],
    ]);
  });

  test('a type charges no faster than it can', async () => {
    const network = threeTrucks({}, publicAt(0.4));
    // At 150 kW the charge takes 20 minutes longer, which cost EUR 10 a day.
    expect((await bestOf(network, withLong({ maxChargeKw: 150 })))[0]).toBe(43_750 - 2500);
    expect(await bestOf(network, withLong({ maxChargeKw: 50 }))).toEqual([22_000, [], ['Short', 'Long']]);
  });

  test('a range margin shortens every type', async () => {
    expect(await bestOf(threeTrucks(), forSavings([0], { rangeMargin: 0.2 }))).toEqual([6000, [], ['Short']]);
  });

  test('a truck that is electric already keeps its range, and the logged ranges split no pool', async () => {
    const plain = threeTrucks();
    const trucks = plain.fleets[0].trucks.map((truck, index) => ({ ...truck, rangeKm: [100, 360, 9000][index] }));
    const network = { ...plain, fleets: [{ name: 'A', trucks }] };
    const [{ pools }] = (await solve(network, forSavings([0], { electricTrucks: [['Q']] }))).phases[0].fleets;
    expect(pools).toMatchObject([{ rosterTypes: ['360 km, in service', 'Short'], depotKw: 100 }]);
  });
});

test('a truck in service keeps its range when the type of its name changes', async () => {
  const electricPools = [
    [{ trucks: ['P'], rosterTypes: ['Long'], types: [{ name: 'Long', rangeKm: 160, priceEur: 1 }] }],
  ];
  const [phase] = (await solve(threeTrucks(), forSavings([0], { electricTrucks: [['P']], electricPools }))).phases;
  expect(phase.fleets[0].pools[0].types).toMatchObject([
    { name: 'Long, in service', rangeKm: 160, priceEur: 180_000 },
    { name: 'Long', rangeKm: 400 },
  ]);
});

test('a budget of 0 keeps what an earlier phase has bought', async () => {
  const network = threeTrucks({ gridCapKw: 30, gridUpgradeKw: 100, gridUpgradeEur: 100_000 });
  const [{ fleets, gridUpgrades }] = (await solve(network, forSavings())).phases;
  const earlier = {
    electricTrucks: [[...fleets[0].electricTrucks]],
    electricPools: [[...fleets[0].pools]],
    gridUpgrades: [...gridUpgrades],
  };
  const [phase] = (await solve(network, forSavings([0], { ...earlier, spendingLimit: { costEur: 0 } }))).phases;
  expect(phase).toMatchObject({ savingEurAYear: expect.closeTo(17_000), investmentEur: 0, gridUpgrades: [0] });
});

describe('grid caps', () => {
  // The search counts 13.3 kW for the short type, and 25 kW for the long one.
  test('a cap leaves the trucks that pay best', async () => {
    expect(await bestOf(threeTrucks({ gridCapKw: 30 }))).toEqual([16_000, [], ['Long']]);
  });

  test('a larger connection is bought only if it pays', async () => {
    const at = async (gridUpgradeEur: number) =>
      (await solve(threeTrucks({ gridCapKw: 30, gridUpgradeKw: 100, gridUpgradeEur }), forSavings())).phases[0];
    expect(await at(100_000)).toMatchObject({ gridUpgrades: [0], savingEurAYear: expect.closeTo(17_000) });
    expect(await at(140_000)).toMatchObject({ gridUpgrades: [], savingEurAYear: expect.closeTo(16_000) });
  });

  test('a cap below one charger is named, in a plan and in a refusal', async () => {
    const network = threeTrucks({ gridCapKw: 20 });
    const plan = await solve(network, forSavings());
    expect(summaryOf(plan.phases[0])).toEqual([0, [], []]);
    expect(plan.warnings).toEqual([expect.stringMatching(/grid cap of 20 kW at Site 0 .* is below one charger/)]);
    await expect(solve(network, forSavings([0.1]))).rejects.toThrow(
      /highest share is 0%[\s\S]*grid cap of 20 kW at Site 0/,
    );
  });
});

describe('spare diesels on other weeks', () => {
  /** Two trucks on 12 days. Each drives 150 km a day, or on its long days 900 km, which no type can do. */
  function twelveDays(...longDays: number[][]): Network {
    const trucks = longDays.map((days, id) => {
      const steps = Array.from({ length: 12 }, (_, day): Step => (days.includes(day) ? [900, 0, 540] : [150, 0, 1290]));
      return truckFromHome(`T${id}`, 360, steps, { consumptionKwhPerKm: 1 });
    });
    return networkOf(1, trucks);
  }
  // A short truck saves EUR 2,500 a year, and a spare diesel costs 10,000.
  const truckTypes = [{ name: 'Short', rangeKm: 200, priceEur: 215_000 }];
  const request = forSavings([0], { prices: { ...HAND_PRICES, truckTypes } });

  test('a truck is not bought for a small gain if it only just found a tour on every day', async () => {
    expect(await bestOf(twelveDays([0, 2, 4], [1, 3, 5]), request)).toEqual([0, [], []]);
  });

  test('it is bought if one of the logged trucks never drives far', async () => {
    expect(await bestOf(twelveDays([0, 1, 2, 3, 4, 5], []), request)).toEqual([2500, [], ['Short']]);
  });
});

test('trucks that never move and a network with no sites are planned too', async () => {
  const parked = { id: 'Parked', rangeKm: 100, route: [null], legKm: [], arrivesAt: [0], dwellMinutes: [0] };
  const roaming = {
    ...truckFromHome('Roaming', 360, [[150, null]], { consumptionKwhPerKm: 1 }),
    base: null,
    route: [null, null],
  };
  // With no depot there is no charger to pay for.
  expect((await bestOf(networkOf(0, [roaming, parked])))[0]).toBe(7000);
});

describe('thresholds and phases', () => {
  test('where nothing pays, it buys nothing, or else what loses least', async () => {
    const prices = { ...HAND_PRICES, dieselEurPerLitre: 0.5, tolledShare: 0 };
    // Each electric km now loses EUR 0.05.
    const plan = await solve(threeTrucks(), forSavings([0, 0.1, 0.4], { prices }));
    expect(plan.phases.map(summaryOf)).toEqual([
      [0, [], []],
      [-9000 - 1875, [], ['Short']],
      [-28_000 - 6250, [], ['Short', 'Long']],
    ]);
    expect(plan.phases.map(({ status }) => status)).toEqual(['optimal', 'optimal', 'optimal']);
  });

  test('a threshold that no type can reach gives the ceiling and the reason', async () => {
    const network = threeTrucks({}, { status: 'banned' });
    const refusal = await solve(network, forSavings([0.6])).catch((error) => error);
    expect(refusal).toBeInstanceOf(OutOfReachError);
    expect(refusal.message).toMatch(
      /highest share is 50.7%.*"Long", with 400 km[\s\S]*would run flat: truck R drives 485 km/,
    );
    expect(refusal.shortfalls).toMatchObject([
      { ceiling: 500 / 985, blockedTrucks: [{ id: 'R', neededRangeKm: 485 }] },
    ]);
    expect(ceilings(network, forSavings())).toMatchObject([{ ceiling: 500 / 985 }]);
    expect(await bestOf(network, forSavings([0.507]))).toEqual([22_000, [], ['Short', 'Long']]);
  });

  test('the toll after its exemption lowers the saving of a phase that opens later', async () => {
    const prices = { ...HAND_PRICES, tollFreeUntilYear: 2034, electricTollEurPerKm: 0.08 };
    const savingFrom = async (opensOn: string) =>
      (await bestOf(threeTrucks(), forSavings([0], { prices, phases: [{ thresholds: [0], opensOn }] })))[0];
    // 125,000 km a year pay EUR 0.04 each, in none or in half of the eight years.
    expect([await savingFrom('2026-01-01'), await savingFrom('2030-01-01')]).toEqual([22_000, 19_500]);
  });

  test('a limit on spending leaves what saves most', async () => {
    expect(await bestOf(threeTrucks(), forSavings([0], { spendingLimit: { costEur: 300_000 } }))).toEqual([
      16_000,
      [],
      ['Long'],
    ]);
    const cheapSite = threeTrucks({}, { costEur: 0 });
    expect((await bestOf(cheapSite))[1]).toEqual([1]);
    expect((await bestOf(cheapSite, forSavings([0], { spendingLimit: { stations: 0 } })))[1]).toEqual([]);
  });

  test('a solve that is stopped at once still meets its threshold', async () => {
    const [phase] = (await solve(threeTrucks(), forSavings([1]), { signal: AbortSignal.abort() })).phases;
    expect(phase.fleets[0].share).toBe(1);
    expect(phase.savingUpperBoundEurAYear).toBeGreaterThanOrEqual(20_800);
    expect(phase.savingUpperBoundEurAYear).toBeLessThan(985 * 100);
  });
});

test('savings need the model by tours, and their own budget', async () => {
  await expect(solve(threeTrucks(), forSavings([0], { model: 'trucks' }))).rejects.toThrow(/is a plan by tours/);
  await expect(searchBudget(threeTrucks(), forSavings(), { stations: 1 })).rejects.toThrow(/solveBudget/);
});

test('the model file has the station and the trucks of each type', async () => {
  expect(await writeModel(threeTrucks(), forSavings(), 'lp')).toMatch(
    /\+ 27200 y1\b[\s\S]*\+ 9000 n0_25_0 \+ 19000 n0_25_1/,
  );
});
