import { METHODS } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { expectBudgetAgrees, expectForesightAgrees, expectStepwiseAgrees } from './agreement.js';
import { forRandomSeeds, PROPERTY_TIMEOUT } from './property.js';
import { type Draw, randomDraw } from './random-networks.js';

describe.each(METHODS)('method %s agrees with brute force', PROPERTY_TIMEOUT, (method) => {
  const runs = method === 'auto' ? 150 : 20;
  const draw = (seed: number, size?: Parameters<typeof randomDraw>[1]): Draw => {
    const { network, request } = randomDraw(seed, size);
    return { network, request: { ...request, method } };
  };

  test('phase by phase', () => forRandomSeeds(runs, (seed) => expectStepwiseAgrees(draw(seed))));

  test('with more sites and trucks', () =>
    forRandomSeeds(runs / 5, (seed) => expectStepwiseAgrees(draw(seed, { siteCount: 10, trucksPerFleet: 10 }))));

  test('with foresight', () => forRandomSeeds(runs, (seed) => expectForesightAgrees(draw(seed, { siteCount: 6 }))));

  test('on a draw whose stretches lie on the edge of the tolerances of HiGHS', async () => {
    expect(await expectForesightAgrees(draw(10_916_608, { siteCount: 6 }))).toBe(true);
  });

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
