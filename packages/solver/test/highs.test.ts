import { expect, test } from 'vitest';
import { loadHighs } from '../src/milp/load-highs.js';
import { runHighs } from '../src/milp/run-highs.js';
import { allElectric } from '../src/model/task.js';
import { SearchState } from '../src/portfolio/search-state.js';
import { forRandomSeeds, PROPERTY_TIMEOUT } from './property.js';
import { randomTask } from './random-tasks.js';

const highs = await loadHighs();

test(
  'HiGHS gives only true bounds and ends at the best plan, also when it is handed plans on the way',
  PROPERTY_TIMEOUT,
  () =>
    forRandomSeeds(40, async (seed) => {
      const { task, plansFor, bestValue, random } = await randomTask(seed);
      const plans = plansFor(task.demands);
      const state = new SearchState(task);
      const anyPlan = () => {
        const sites = plans.at(Math.floor(random() * plans.length))?.sites;
        if (sites) state.offer(sites);
        return sites;
      };
      const bounds: number[] = [];
      runHighs(
        highs,
        { task, formulation: 'windows', start: anyPlan(), proofOnly: true, seed },
        {
          newPlan: anyPlan,
          onPlan: (sites) => state.offer(sites),
          onBound: (bound) => bounds.push(bound),
          onTick: () => {},
        },
      );
      expect(Math.max(...bounds)).toBe(bestValue);
      expect(state.value).toBe(bestValue);
      return plans.length > 0;
    }),
);

test('a need that a plan misses by less than the tolerance of HiGHS is still missed', () => {
  const problem = { siteCount: 2, timed: false, trucks: [{ windows: [[0]] }, { windows: [[1]] }] };
  const needs = [{ ...allElectric(problem, [0, 1]), atLeast: 1 + 1e-9 }];
  const state = new SearchState({
    problem,
    demands: { limits: [], needs },
    objective: { kind: 'least', perSite: Float64Array.of(1, 1) },
  });
  runHighs(
    highs,
    { task: state.task, formulation: 'windows', proofOnly: false, seed: 1 },
    {
      newPlan: () => undefined,
      onPlan: (sites) => state.offer(sites),
      onBound: (bound) => state.raise(bound),
      onTick: () => {},
    },
  );
  expect(state).toMatchObject({ best: { sites: [0, 1] }, bound: 2 });
});
