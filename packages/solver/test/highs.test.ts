import { expect, test } from 'vitest';
import { loadHighs } from '../src/milp/load-highs.js';
import { runHighs } from '../src/milp/run-highs.js';
import { allElectric } from '../src/model/task.js';
import { Standings } from '../src/race/standings.js';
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
      const standings = new Standings(task);
      const anyPlan = () => {
        const sites = plans.at(Math.floor(random() * plans.length))?.sites;
        if (sites) standings.offer(sites);
        return sites;
      };
      const bounds: number[] = [];
      runHighs(
        highs,
        { task, formulation: 'windows', start: anyPlan(), proofOnly: true, seed },
        {
          newPlan: anyPlan,
          onPlan: (sites) => standings.offer(sites),
          onBound: (bound) => bounds.push(bound),
          onTick: () => {},
        },
      );
      expect(Math.max(...bounds)).toBe(bestValue);
      expect(standings.value).toBe(bestValue);
      return plans.length > 0;
    }),
);

test('a need that a plan misses by less than the tolerance of HiGHS is still missed', () => {
  const problem = { siteCount: 2, timed: false, trucks: [{ windows: [[0]] }, { windows: [[1]] }] };
  const needs = [{ ...allElectric(problem, [0, 1]), atLeast: 1 + 1e-9 }];
  const standings = new Standings({
    problem,
    demands: { limits: [], needs },
    objective: { kind: 'least', perSite: Float64Array.of(1, 1) },
  });
  runHighs(
    highs,
    { task: standings.task, formulation: 'windows', proofOnly: false, seed: 1 },
    {
      newPlan: () => undefined,
      onPlan: (sites) => standings.offer(sites),
      onBound: (bound) => standings.raise(bound),
      onTick: () => {},
    },
  );
  expect(standings).toMatchObject({ best: { sites: [0, 1] }, bound: 2 });
});
