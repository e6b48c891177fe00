import { seededRandom } from '@haulwatt/domain';
import { electricTrucks } from '../src/model/problem.js';
import { type Demands, meets, objectiveValue, sumOver, type Task } from '../src/model/task.js';
import { parseInstance } from '../src/plans/instance.js';
import { leastSpending, mostKm } from '../src/plans/objectives.js';
import { electricKm, phaseModel, siteWeights } from '../src/plans/phase-model.js';
import { termsAfter } from '../src/plans/stepwise.js';
import { randomDraw } from './random-networks.js';

/** A task with many trucks on few sites, so that the relaxation has work to do, and every plan that it has. */
export async function randomTask(seed: number) {
  const random = seededRandom(seed);
  const { network, request } = randomDraw(seed, { siteCount: 11, trucksPerFleet: 25, maxPhases: 1 });
  const instance = parseInstance(network, request);
  const model = await phaseModel(instance, [termsAfter(instance, 0, [])]);
  const { problem } = model;
  const all = [...network.sites.keys()];
  const possible = electricTrucks(problem, all);
  const needs = network.fleets
    .map((_, fleet) => electricKm(model, 0, fleet).perTruck)
    .map((perTruck) => ({ perTruck, atLeast: random() * sumOver(perTruck, possible) }))
    .filter(({ atLeast }) => atLeast > 0);
  const spending = leastSpending(model, 0);
  const limitOn = (perSite: Float64Array) => ({
    perSite,
    atMost: Math.floor((0.3 + 0.6 * random()) * sumOver(perSite, all)),
  });
  const sideLimits = random() < 0.3 ? [limitOn(siteWeights(model, 0, () => Math.floor(4 * random())))] : [];
  const task: Task =
    random() < 0.5
      ? { problem, demands: { needs, limits: sideLimits }, objective: spending }
      : {
          problem,
          demands: { needs, limits: [...sideLimits, limitOn(spending.perSite)] },
          objective: mostKm(model, 0),
        };
  const choices = Array.from({ length: 1 << all.length }, (_, bits) => {
    const sites = all.filter((site) => bits & (1 << site));
    return { sites, electric: electricTrucks(problem, sites) };
  });
  const plansFor = (demands: Demands) => choices.filter(({ sites, electric }) => meets(demands, sites, electric));
  const values = plansFor(task.demands).map(({ sites, electric }) => objectiveValue(task.objective, sites, electric));
  return { task, plansFor, bestValue: Math.min(...values), random };
}
