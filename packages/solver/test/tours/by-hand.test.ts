import { type Network, parsePlan, type SolveRequestInput } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { networkOf, RULES, TWO_TRUCKS } from '../../../domain/test/tour-networks.js';
import { ceilings, searchBudget, searchCurve, solve } from '../../src/index.js';
import { fixtureNetwork, phasesAt } from '../networks.js';

const byTours = (network: Network, percents: number[], more: Partial<SolveRequestInput> = {}): SolveRequestInput => ({
  model: 'tours',
  tours: { ...RULES, chargerCostEur: 0, truckCostEur: 180_000 },
  siteCostEur: 100_000,
  phases: phasesAt(network, ...percents),
  ...more,
});

describe('two trucks on two days', () => {
  test('one electric truck takes a tour of each, then stations give it longer ones, and a second takes the rest', async () => {
    const plan = await solve(TWO_TRUCKS, byTours(TWO_TRUCKS, [35, 50, 60, 100]));
    expect(
      plan.phases.map(({ status, sites, investmentEur, fleets: [{ electricKm, electricTrucks }] }) => [
        status,
        sites,
        electricTrucks.length,
        investmentEur,
        electricKm,
      ]),
    ).toEqual([
      ['optimal', [], 1, 180_000, 170],
      ['optimal', [2], 1, 280_000, 240],
      ['optimal', [1, 2], 1, 380_000, 270],
      ['optimal', [1, 2], 2, 560_000, 440],
    ]);
    const roster = [
      [
        { truck: 'P', fromVisit: 0, toVisit: 1 },
        { truck: 'Q', fromVisit: 2, toVisit: 3 },
      ],
    ];
    expect(plan.phases[0].fleets[0].pools).toEqual([
      {
        base: 0,
        rangeKm: 100,
        trucks: ['P', 'Q'],
        electricTruckCount: 1,
        spareDieselCount: 0,
        roster,
        rosterTypes: ['100 km'],
      },
    ]);
    expect(parsePlan(JSON.parse(JSON.stringify(plan)), TWO_TRUCKS)).toEqual(plan);
  });

  test('what is there already costs nothing', async () => {
    const { phases } = await solve(TWO_TRUCKS, byTours(TWO_TRUCKS, [60], { built: [2], electricTrucks: [['Q']] }));
    expect(phases).toMatchObject([{ sites: [1, 2], newSites: [1], investmentEur: 100_000 }]);
  });

  test('a budget buys trucks as well as stations, and the curve has every useful truck', async () => {
    const request = byTours(TWO_TRUCKS, [100]);
    expect(await searchBudget(TWO_TRUCKS, request, { costEur: 379_999 })).toMatchObject({
      sites: [2],
      investmentEur: 280_000,
      progress: 240 / 440,
    });
    const { points } = await searchCurve(TWO_TRUCKS, request);
    expect(points.map(({ investmentEur, fleets }) => [investmentEur, fleets[0].electricKm])).toEqual([
      [180_000, 170],
      [460_000, 320],
      [560_000, 440],
    ]);
  });

  test('pools state their range before the margin', async () => {
    const { phases } = await solve(TWO_TRUCKS, byTours(TWO_TRUCKS, [15], { rangeMargin: 0.15 }));
    expect(phases[0].fleets[0]).toMatchObject({ electricKm: 80, pools: [{ rangeKm: 100 }] });
  });
});

describe('what cannot be planned by tours', () => {
  test('a threshold out of reach says where the other km go, and what would help', async () => {
    const request = byTours(TWO_TRUCKS, [50], { tours: { ...RULES, extraMinutes: 10, baseKw: 1 } });
    const banned = { ...request, phases: [{ thresholds: [0.5], banned: [2] }] };
    await expect(solve(TWO_TRUCKS, banned)).rejects.toThrow(
      [
        'Fleet "A" cannot reach 50% in phase 1: with a station on every allowed site and every truck electric, its highest share is 38.6%.',
        '1 tour, 34.1% of its km, would run flat: truck Q drives 150 km from Site 0 (site 0) to Site 0 (site 0). More range, or an allowed site on the way, would help.',
        '1 tour, 27.3% of its km, would charge for too long: truck P needs 28 minutes on 120 km, and has 10. More extra minutes, charger power or range would help.',
      ].join('\n  '),
    );
    expect(ceilings(TWO_TRUCKS, banned)).toMatchObject([
      {
        ceiling: 170 / 440,
        blockedTrucks: [
          { id: 'Q', km: 150, neededRangeKm: 150 },
          { id: 'P', km: 120, neededRangeKm: 118 },
        ],
      },
    ]);
  });

  test('a base charger that is too slow is named', async () => {
    const request = byTours(TWO_TRUCKS, [100], { tours: { ...RULES, baseKw: 1 } });
    await expect(solve(TWO_TRUCKS, request)).rejects.toThrow(/still charging at its base. More base power would help/);
  });

  test('a network with no times is refused in a sentence', async () => {
    const network = fixtureNetwork('paper-1');
    await expect(solve(network, byTours(network, [30]))).rejects.toThrow(/needs to know when trucks drive and rest/);
  });

  test('a fleet with no bases is planned as whole trucks, and told what that means', async () => {
    const roaming = networkOf(
      3,
      TWO_TRUCKS.fleets[0].trucks.map((truck) => ({ ...truck, base: undefined })),
    );
    const { phases, warnings } = await solve(roaming, byTours(roaming, [40]));
    expect(phases[0].fleets[0]).toMatchObject({ electricKm: 240, pools: [{ base: null }, { base: null }] });
    expect(warnings).toEqual([
      expect.stringMatching(/^Fleet "A" has no truck with a depot.*may not hold on other weeks/),
    ]);
  });
});

describe('the first half of the sample', () => {
  const network = fixtureNetwork('tours-1');
  const request = {
    model: 'tours',
    siteCostEur: 150_000,
    tours: { chargerCostEur: 300_000, truckCostEur: 180_000 },
    phases: phasesAt(network, 30, 60),
  } as const;

  test.each(['stepwise', 'foresight'] as const)(
    '%s, stopped at once, still gives plans and true bounds',
    async (strategy) => {
      const { phases } = await solve(network, { ...request, strategy }, { signal: AbortSignal.abort() });
      for (const { status, investmentEur, investmentLowerBoundEur, fleets } of phases) {
        expect(status).toBe('feasible');
        expect(investmentLowerBoundEur).toBeLessThan(investmentEur);
        for (const { share, threshold } of fleets) expect(share).toBeGreaterThanOrEqual(threshold);
      }
      expect(phases[0].investmentLowerBoundEur).toBeLessThanOrEqual(7_560_000);
      expect(phases[1].sites).toEqual(expect.arrayContaining([...phases[0].sites]));
    },
  );

  test.each([
    ['under the current rules', {}, 7_740_000],
    ['under the rules of release 0.2.0', { rulesVersion: 1 }, 7_560_000],
  ] as const)('reaches its least investment at 30%% %s', async (_, rules, leastEur) => {
    const stop = new AbortController();
    const onProgress = ({ investmentEur }) => investmentEur <= leastEur && stop.abort();
    const tours = { ...request.tours, ...rules };
    const once = { ...request, tours, phases: request.phases.slice(0, 1), timeLimitSeconds: 100 };
    const [phase] = (await solve(network, once, { signal: stop.signal, onProgress })).phases;
    expect([phase.investmentEur, phase.sites.length]).toEqual([leastEur, 4]);
  });

  test('has 40 seconds for all phases unless told otherwise', async () => {
    const { request: used } = await solve(network, request, { signal: AbortSignal.abort() });
    expect(used).toMatchObject({
      timeLimitSeconds: 20,
      tours: { extraMinutes: 30, baseKw: 100, truckCostEur: 180_000 },
    });
  });
});
