import { METHODS } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectBudgetAgrees, expectForesightAgrees, expectStepwiseAgrees } from './agreement.js';
import { type Draw, randomDraw } from './random-networks.js';

/** SOLVER_TEST_ROUNDS=100 makes these a long hunt for a false proof. */
const ROUNDS = Number(process.env.SOLVER_TEST_ROUNDS ?? 1);

async function forRandomSeeds(runs: number, hasPlan: (seed: number) => Promise<boolean>) {
  let plans = 0;
  const property = fc.asyncProperty(fc.noBias(fc.noShrink(fc.integer())), async (seed) => {
    if (await hasPlan(seed)) plans++;
  });
  await fc.assert(property, { seed: ROUNDS, numRuns: runs * ROUNDS });
  expect(plans).toBeGreaterThan((runs * ROUNDS) / 3);
}

describe.each(METHODS)('method %s agrees with brute force', { timeout: 120_000 * ROUNDS }, (method) => {
  const runs = method === 'auto' ? 200 : 25;
  const draw = (seed: number, size?: Parameters<typeof randomDraw>[1]): Draw => {
    const { network, request } = randomDraw(seed, size);
    return { network, request: { ...request, method } };
  };

  test('phase by phase', () => forRandomSeeds(runs, (seed) => expectStepwiseAgrees(draw(seed))));

  test('with more sites and trucks', () =>
    forRandomSeeds(runs / 5, (seed) => expectStepwiseAgrees(draw(seed, { siteCount: 10, trucksPerFleet: 10 }))));

  test('with foresight', () => forRandomSeeds(runs, (seed) => expectForesightAgrees(draw(seed, { siteCount: 6 }))));

  test('for a budget', () =>
    forRandomSeeds(runs, (seed) => {
      const amount = Math.abs(seed) % 5;
      const isCheap = draw(seed).network.sites.some(({ costEur = 10 }) => costEur < 10);
      return expectBudgetAgrees(
        draw(seed),
        seed % 2 ? { stations: amount } : { costEur: amount * (isCheap ? 1 : 200_000) },
      );
    }));
});
