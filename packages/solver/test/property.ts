import fc from 'fast-check';
import { expect } from 'vitest';

/** SOLVER_TEST_ROUNDS=50 turns the property tests into a long hunt for a false proof. */
const ROUNDS = Number(process.env.SOLVER_TEST_ROUNDS ?? 1);

export const PROPERTY_TIMEOUT = { timeout: 120_000 * ROUNDS };

/** Runs a check on many seeds. It returns whether its case was a telling one, as a good part of them must be. */
export async function forRandomSeeds(runs: number, check: (seed: number) => Promise<boolean> | boolean) {
  let telling = 0;
  const property = fc.asyncProperty(fc.noBias(fc.noShrink(fc.integer())), async (seed) => {
    if (await check(seed)) telling++;
  });
  await fc.assert(property, { seed: ROUNDS, numRuns: runs * ROUNDS });
  expect(telling).toBeGreaterThan((runs * ROUNDS) / 4);
}
