import { electrificationUnder, InputError, solveRequestSchema } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { businessCase, solveBudget, stationCurve } from '../src/index.js';
import { needing, network } from './networks.js';
import { randomPlans } from './random-plans.js';
import { twoTrucks } from './two-trucks.js';

const investmentOf = (net, request, result) =>
  businessCase(net, { request, phases: [result] }).phases[0].whole.investmentEur;

describe('the two trucks', async () => {
  // The station costs 401,000, and each truck 285,750 with its depot charging.
  const [net, { request }] = await twoTrucks();
  const bought = async (costEur, more = {}) => {
    const { sites, fleets, totalInvestmentEur } = await solveBudget(net, { ...request, ...more }, { costEur });
    return [sites.length, fleets.flatMap(({ electricTrucks }) => electricTrucks).length, totalInvestmentEur];
  };

  it('are bought for exactly the investment of the business case, and not for a euro less', async () => {
    expect(await bought(972_500)).toEqual([1, 2, 972_500]);
    expect(await bought(972_499)).toEqual([1, 1, 686_750]);
    expect(await bought(686_749)).toEqual([0, 0, 0]);
  });

  it("keep the search's own figure in the result", async () => {
    const result = await solveBudget(net, request, { costEur: 5e6 });
    expect(result).toMatchObject({ status: 'optimal', costEur: 711_000, investmentEur: 711_000, request });
  });

  it('cost nothing again once they are electric', async () => {
    expect(await bought(300_000, { built: [0], electricTrucks: [['a'], []] })).toEqual([1, 2, 285_750]);
  });

  it('are refused with the least that a required station costs', async () => {
    const phases = [{ thresholds: [1, 1], required: [0] }];
    await expect(bought(350_000, { phases })).rejects.toThrow(/within EUR 350,000.*1 new station.*costs EUR 381,000/);
  });

  it('have that investment on the curve', async () => {
    const { points } = await stationCurve(net, request);
    expect(points.map(({ totalInvestmentEur }) => totalInvestmentEur)).toEqual([0, 972_500]);
  });
});

it('pays for sites alone on a network with no times', async () => {
  const net = network(3, { A: [needing('a', [0]), needing('b', [1])] });
  const result = await solveBudget(net, { phases: [{ thresholds: [1] }] }, { costEur: 250_000 });
  expect(result).toMatchObject({ costEur: 250_000, progress: 0.5 });
  expect(result.totalInvestmentEur).toBeUndefined();
});

it('never exceeds a budget, by either model', async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(randomPlans, fc.constantFrom(0.3, 0.6, 0.75, 0.9), async ({ net, plan }, part) => {
      const costEur = part * investmentOf(net, plan.request, plan.phases[1]);
      const { model, tours } = plan.request;
      const request = solveRequestSchema.parse({ model, tours, phases: [{ thresholds: [0.5, 0.5, 0.5] }] });
      const result = await solveBudget(net, request, { costEur }).catch((error) => error);
      outcomes.add(`${model} ${result instanceof Error ? 'refused' : result.status}`);
      if (result instanceof Error) {
        // By trucks, those that need no new station are electric in every plan.
        expect(result).toBeInstanceOf(InputError);
        const sites = [...net.sites.keys()].filter((site) => net.sites[site].status === 'existing');
        const fleets = net.fleets.map((fleet) => electrificationUnder(request, fleet, sites, []));
        expect(investmentOf(net, request, { sites, fleets })).toBeGreaterThan(costEur);
        return;
      }
      expect(result.totalInvestmentEur).toBeCloseTo(investmentOf(net, result.request, result));
      expect(result.totalInvestmentEur).toBeLessThanOrEqual(costEur);
      expect(result.progress).toBeLessThanOrEqual(result.progressUpperBound);
    }),
    { seed: 23, numRuns: 16 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['trucks feasible', 'tours feasible']));
});
