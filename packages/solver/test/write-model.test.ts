import type { SolveRequestInput } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { solve, writeModel } from '../src/index.js';
import { READINGS } from './outside-solvers.js';
import { forRandomSeeds } from './property.js';
import { randomDraw } from './random-networks.js';

describe.each(READINGS)('a model written as $format, read by $name,', ({ format, isMissing, optimumOf }) => {
  test.skipIf(isMissing)('has the optimum that the solver finds', () =>
    forRandomSeeds(40, async (seed) => {
      const { network, request: drawn } = randomDraw(seed);
      const strategy = seed % 3 === 0 ? 'foresight' : 'stepwise';
      const request: SolveRequestInput = {
        ...drawn,
        strategy,
        objective: 'stations',
        method: seed % 2 ? 'paper' : 'milp',
      };
      const plan = await solve(network, { ...request, method: 'auto' }).catch(() => undefined);
      if (plan === undefined) return false;
      const decided = strategy === 'foresight' ? plan.phases.length : 1;
      const required = drawn.phases.slice(0, decided).flatMap((phase) => phase.required ?? []);
      const chosen = plan.phases
        .slice(0, decided)
        .flatMap(({ newSites }) => newSites)
        .filter((site) => !required.includes(site));

      const optimum = await optimumOf(await writeModel(network, request, format), format);
      // The km take off less than half a station.
      expect(optimum).toBeLessThanOrEqual(chosen.length + 1e-6);
      expect(optimum).toBeGreaterThan(chosen.length - 0.5);
      return chosen.length > 0;
    }),
  );
});
