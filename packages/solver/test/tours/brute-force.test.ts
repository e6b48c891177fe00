import { METHODS, OutOfReachError, type PhaseFleet } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { searchBudget, solve, writeModel } from '../../src/index.js';
import { READINGS } from '../outside-solvers.js';
import { forRandomSeeds, PROPERTY_TIMEOUT } from '../property.js';
import { type Candidate, everyPlan, leastOf } from './every-plan.js';
import { plainTourDraw, randomTourDraw, type TourDraw } from './random-tours.js';

const trucksOf = (fleets: readonly PhaseFleet[]) =>
  fleets.flatMap(({ pools }) => pools.map((pool) => pool.electricTruckCount));
const metresOf = (fleets: readonly PhaseFleet[]) =>
  Math.round(1000 * fleets.reduce((sum, fleet) => sum + fleet.electricKm, 0));
const metresIn = ({ km }: Candidate) => Math.round(1000 * km.reduce((sum, part) => sum + part, 0));

async function planOrRefusal({ network, request }: TourDraw) {
  return solve(network, request).catch((error) => (error instanceof OutOfReachError ? error : Promise.reject(error)));
}

describe.each(METHODS)('by tours, method %s agrees with brute force', PROPERTY_TIMEOUT, (method) => {
  const runs = method === 'auto' ? 60 : 15;
  const drawn = ({ network, request }: TourDraw, more = {}): TourDraw => ({
    network,
    request: { ...request, method, ...more },
  });

  async function stepwiseAgrees(seed: number, drawOf = randomTourDraw): Promise<boolean> {
    const draw = drawn(drawOf(seed));
    const { candidates, start, follows, meets } = everyPlan(draw);
    let plan = await planOrRefusal(draw);
    const refused =
      plan instanceof OutOfReachError ? Math.min(...plan.shortfalls.map(({ phase }) => phase)) : undefined;
    if (refused === 0) {
      expect(candidates.filter((next) => follows(next, start, 0) && meets(next, 0))).toEqual([]);
      return false;
    }
    if (refused !== undefined)
      plan = await planOrRefusal({
        ...draw,
        request: { ...draw.request, phases: draw.request.phases.slice(0, refused) },
      });
    if (plan instanceof OutOfReachError) return false;

    let before = start;
    for (const [index, phase] of plan.phases.entries()) {
      const options = candidates.filter((next) => follows(next, before, index) && meets(next, index));
      const holding = { sites: phase.sites, trucks: trucksOf(phase.fleets) };
      expect(follows(holding, before, index)).toBe(true);
      expect([Math.round(phase.investmentEur * 100), -metresOf(phase.fleets)]).toEqual(
        leastOf(options.map((next) => [next.cents, -metresIn(next)])),
      );
      expect(phase).toMatchObject({ status: 'optimal', investmentLowerBoundEur: phase.investmentEur });
      expect(phase.lowerBound).toBeLessThanOrEqual(Math.min(...options.map(({ sites }) => sites.length)));
      before = holding;
    }
    if (refused !== undefined)
      expect(candidates.some((next) => follows(next, before, refused) && meets(next, refused))).toBe(false);
    return plan.phases.some(({ newSites }) => newSites.length > 0);
  }

  async function foresightAgrees(seed: number): Promise<boolean> {
    const draw = drawn(randomTourDraw(seed, 4), { strategy: 'foresight' });
    const { candidates, start, follows, meets } = everyPlan(draw);
    // The best way to each holding: investments, the last phase first, and then km.
    let ways = [{ holding: start, value: [] as readonly number[] }];
    for (const phase of draw.request.phases.keys()) {
      ways = candidates
        .filter((next) => meets(next, phase))
        .flatMap((next) => {
          const best = leastOf(ways.filter(({ holding }) => follows(next, holding, phase)).map(({ value }) => value));
          return best
            ? [{ holding: next, value: [next.cents, ...best.slice(0, phase), -metresIn(next), ...best.slice(phase)] }]
            : [];
        });
    }
    const plan = await planOrRefusal(draw);
    if (plan instanceof OutOfReachError) {
      expect(ways).toEqual([]);
      return false;
    }
    const lastFirst = plan.phases.toReversed();
    expect([
      ...lastFirst.map(({ investmentEur }) => Math.round(investmentEur * 100)),
      ...lastFirst.map(({ fleets }) => -metresOf(fleets)),
    ]).toEqual(leastOf(ways.map(({ value }) => value)));
    const holdings = [start, ...plan.phases.map(({ sites, fleets }) => ({ sites, trucks: trucksOf(fleets) }))];
    for (const [index, phase] of plan.phases.entries()) {
      expect(follows(holdings[index + 1], holdings[index], index)).toBe(true);
      expect(phase).toMatchObject({ status: 'optimal', investmentLowerBoundEur: phase.investmentEur });
    }
    return plan.phases.length > 1;
  }

  async function budgetAgrees(seed: number, drawOf = randomTourDraw): Promise<boolean> {
    const draw = drawn(drawOf(seed, 5, 1));
    const [{ thresholds }] = draw.request.phases;
    if (thresholds.every((threshold) => threshold === 0)) return false;
    const amount = Math.abs(seed >> 1) % 4;
    const budget = seed % 2 ? { stations: amount } : { costEur: 70_000 + amount * 200_000 };
    const { candidates, start, follows } = everyPlan(draw);
    const rank = (shares: readonly number[], metres: number, cents: number) => [
      ...shares
        .flatMap((share, fleet) => (thresholds[fleet] > 0 ? -share / thresholds[fleet] : []))
        .sort((a, b) => b - a),
      -metres,
      cents,
    ];
    const best = leastOf(
      candidates
        .filter((next) => follows(next, start, 0))
        .filter(({ sites, cents }) =>
          'stations' in budget ? sites.length <= budget.stations : cents <= budget.costEur * 100,
        )
        .map((next) => rank(next.shares, metresIn(next), next.cents)),
    );
    const spending = searchBudget(draw.network, draw.request, budget);
    if (best === undefined) {
      await expect(spending).rejects.toThrow('No plan was found within');
      return false;
    }
    const { fleets, investmentEur, status, progress, progressUpperBound } = await spending;
    const found = rank(
      fleets.map(({ share }) => share),
      metresOf(fleets),
      Math.round(investmentEur * 100),
    );
    expect(found).toEqual(best.map((value) => expect.closeTo(value, 6)));
    expect([status, progressUpperBound]).toEqual(['optimal', progress]);
    return progress > 0;
  }

  test('phase by phase', () => forRandomSeeds(runs, stepwiseAgrees));
  test('with foresight', () => forRandomSeeds(runs, foresightAgrees));
  test('for a budget', () => forRandomSeeds(runs, budgetAgrees));

  test('on draws that lie on the edge of rounding, or of the tolerances of HiGHS', async () => {
    await stepwiseAgrees(-1_652_221_894, plainTourDraw);
    for (const seed of [-1_139_908_254, 39_995_246, -245_209_897, 152_999_354])
      expect(await budgetAgrees(seed, plainTourDraw)).toBe(true);
  });
});

describe.each(READINGS)('a model by tours written as $format, read by $name,', ({ format, isMissing, optimumOf }) => {
  test.skipIf(isMissing)('has the investment that the solver finds', PROPERTY_TIMEOUT, () =>
    forRandomSeeds(15, async (seed) => {
      const { network, request: drawn } = randomTourDraw(seed);
      const strategy = seed % 3 === 0 ? 'foresight' : 'stepwise';
      const phases = drawn.phases.map((phase) => ({ ...phase, required: [] }));
      const priced = {
        ...network,
        sites: network.sites.map((site) => ({ ...site, costEur: Math.round((site.costEur ?? 1e5) / 1e4) * 1e4 })),
      };
      const request = { ...drawn, phases, strategy } as const;
      const plan = await planOrRefusal({ network: priced, request });
      if (plan instanceof OutOfReachError) return false;
      const { investmentEur } = plan.phases[strategy === 'foresight' ? phases.length - 1 : 0];

      const optimum = await optimumOf(
        await writeModel(priced, { ...request, method: seed % 2 ? 'paper' : 'milp' }, format),
        format,
      );
      // The km take off less than half the prices' common divisor, which is at most a truck's or a station's.
      const unitEur = [
        ...everyPlan({ network: priced, request }).poolEur,
        ...priced.sites.map(({ costEur }) => costEur + request.tours.chargerCostEur),
      ].reduce(divisor);
      expect(optimum).toBeLessThanOrEqual(investmentEur + 1e-3);
      expect(optimum).toBeGreaterThan(investmentEur - unitEur / 2 - 1e-2);
      return investmentEur > 0;
    }),
  );
});

function divisor(a: number, b: number): number {
  return b === 0 ? a : divisor(b, a % b);
}
