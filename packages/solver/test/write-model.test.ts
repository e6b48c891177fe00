import type { SolveRequestInput } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { solve, writeModel } from '../src/index.js';
import { loadHighs } from '../src/milp/load-highs.js';
import { forRandomSeeds } from './property.js';
import { randomDraw } from './random-networks.js';

describe.each(['lp', 'mps'] as const)('a model written as %s', (format) => {
  test('has the optimum that the solver finds', () =>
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

      const data = await writeModel(network, request, format);
      const optimum = (await loadHighs()).withModel((model) => {
        model.options.set({ output_flag: false, mip_rel_gap: 0 });
        model.readModel({ format, data });
        model.run();
        return model.getObjectiveValue();
      });
      // The km take off less than half a station.
      expect(optimum).toBeLessThanOrEqual(chosen.length + 1e-6);
      expect(optimum).toBeGreaterThan(chosen.length - 0.5);
      return chosen.length > 0;
    }));
});
