import { setImmediate } from 'node:timers/promises';
import { electrification } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { type Branch, IN, OPEN, OUT, rootBranch } from '../src/exact-search/branch.js';
import { Relaxation } from '../src/exact-search/relaxation.js';
import { toModelData } from '../src/milp/linear-model.js';
import { loadHighs } from '../src/milp/load-highs.js';
import { taskModel } from '../src/milp/task-model.js';
import { type Demands, typicalWeight, withValue } from '../src/model/task.js';
import { parseInstance } from '../src/plans/instance.js';
import { fewestStations, mostKm } from '../src/plans/objectives.js';
import { phaseModel, phaseNeeds } from '../src/plans/phase-model.js';
import { termsAfter } from '../src/plans/stepwise.js';
import { Helper } from '../src/portfolio/helper.js';
import { Proof } from '../src/portfolio/proof.js';
import { SearchState } from '../src/portfolio/search-state.js';
import { CASES, fixtureNetwork, phasesAt } from './networks.js';
import { forRandomSeeds, PROPERTY_TIMEOUT } from './property.js';
import { randomTask } from './random-tasks.js';

// In a solve the local search nearly always has the best plan first, which would hide a search that rules out too
// much. Here the exact search must find every plan by itself.

async function proveAlone(state: SearchState, turnWork: number, helper?: Helper) {
  const proof = new Proof(state);
  while (!state.proven) {
    if (proof.waiting) helper?.recall();
    else proof.run(turnWork);
    if (helper?.collect() && !state.proven) proof.shareWith(helper);
    if (helper) await setImmediate();
  }
  helper?.stop();
  return state;
}

function relax(relaxation: Relaxation, branch: Branch, demands: Demands) {
  relaxation.enter(branch, demands);
  for (;;) {
    const state = relaxation.advance();
    if (state !== 'unfinished') return state;
  }
}

async function firstPhase(name: string, percent: number, built: number[]) {
  const network = fixtureNetwork(name);
  const instance = parseInstance(network, { phases: phasesAt(network, percent), built });
  return phaseModel(instance, [termsAfter(instance, 0, [])]);
}

describe('the exact search alone', PROPERTY_TIMEOUT, () => {
  test.each(['one thread', 'two threads'])('finds the best plan of brute force on %s', (threads) =>
    forRandomSeeds(threads === 'one thread' ? 80 : 25, async (seed) => {
      const { task, bestValue } = await randomTask(seed);
      // Spending is only ever lowered from a plan in hand, so its bound would rise for ever where there is none.
      if (task.objective.kind === 'least' && !Number.isFinite(bestValue)) return false;
      const helper = threads === 'two threads' ? new Helper(task.problem, 1) : undefined;
      const { value, bound } = await proveAlone(new SearchState(task), 500, helper);
      expect({ value, bound }).toEqual({ value: bestValue, bound: bestValue });
      return Number.isFinite(bestValue);
    }),
  );

  test('closes in on a gain by halves, and its bound is true at every turn', () =>
    forRandomSeeds(60, async (seed) => {
      const { task, plansFor, bestValue } = await randomTask(seed);
      if (task.objective.kind === 'least' || !Number.isFinite(bestValue)) return false;
      const state = new SearchState(task);
      state.offer(plansFor(task.demands)[0].sites);
      const proof = new Proof(state, () => (state.value - state.bound) / 2);
      while (!state.proven) {
        proof.run(500);
        expect(state.bound).toBeLessThanOrEqual(bestValue);
      }
      expect(state.value).toBe(bestValue);
      return true;
    }));

  test.each(CASES.filter(({ kind, target }) => kind === 'step' && target === 30))(
    'finds the listed plan on $network on two threads',
    async ({ network, target, built, stations, electricKm = 0 }) => {
      const model = await firstPhase(network, target, built);
      const { problem } = model;
      const demands = withValue(
        { limits: [], needs: phaseNeeds(model) },
        fewestStations(model, 0),
        stations - built.length,
      );
      const state = new SearchState({ problem, demands, objective: mostKm(model, 0) });
      const { best } = await proveAlone(state, 1e5, new Helper(problem, 1));
      const replayed = model.instance.network.fleets.map((fleet) =>
        electrification(fleet, [...built, ...(best?.sites ?? [])]),
      );
      expect(replayed[0].electricKm + replayed[1].electricKm).toBeCloseTo(electricKm, 1);
    },
  );
});

describe('the relaxation', PROPERTY_TIMEOUT, () => {
  test('never rules out a plan, nor fixes a site or truck against one', () =>
    forRandomSeeds(60, async (seed) => {
      const { task, plansFor, bestValue, random } = await randomTask(seed);
      if (!Number.isFinite(bestValue)) return false;
      const demands = withValue(task.demands, task.objective, bestValue);
      const plans = plansFor(demands);
      const plansIn = ({ sites, trucks }: Branch) =>
        plans.filter(
          (plan) =>
            sites.every((mark, site) => mark === OPEN || (mark === IN) === plan.sites.includes(site)) &&
            trucks.every((mark, truck) => mark === OPEN || (mark === IN) === plan.electric.includes(truck)),
        );
      const relaxation = new Relaxation(task.problem, demands);
      const states = Array.from({ length: 20 }, () => {
        const randomly = (marks: Uint8Array) =>
          marks.map((mark) => (mark !== OPEN || random() > 1.5 / marks.length ? mark : random() < 0.5 ? IN : OUT));
        const root = rootBranch(task.problem);
        const branch = { sites: randomly(root.sites), trucks: randomly(root.trucks) };
        const before = plansIn(branch);
        const state = relax(relaxation, branch, demands);
        if (state === 'solved') relaxation.fixByReducedCost(branch);
        expect(state === 'ruledOut' ? [] : plansIn(branch)).toEqual(before);
        return state;
      });
      return states.includes('ruledOut') && states.includes('solved');
    }));

  test('gives a true bound after every round', () =>
    forRandomSeeds(60, async (seed) => {
      const { task, bestValue } = await randomTask(seed);
      if (task.objective.kind !== 'least' || !Number.isFinite(bestValue)) return false;
      const demands = withValue(task.demands, task.objective, bestValue);
      const relaxation = new Relaxation(task.problem, demands);
      relaxation.enter(rootBranch(task.problem), demands);
      for (let round = 0; round < 30; round++) {
        relaxation.advance();
        expect(relaxation.bound).toBeLessThanOrEqual(bestValue / typicalWeight(task.objective.perSite));
      }
      return relaxation.bound > 0;
    }));

  test('reaches the optimum that HiGHS finds for the same linear program', async () => {
    const model = await firstPhase('paper-1', 30, CASES[2].built);
    const { problem } = model;
    const objective = fewestStations(model, 0);
    const demands = withValue({ limits: [], needs: phaseNeeds(model) }, objective, 100);
    const relaxation = new Relaxation(problem, demands);
    relaxation.enter(rootBranch(problem), demands);
    for (let round = 0; round < 500; round++) relaxation.advance();

    const { columns, rows } = taskModel({ problem, demands, objective }, 'windows');
    const relaxed = toModelData({ columns: columns.map((column) => ({ ...column, whole: false })), rows });
    const optimum = (await loadHighs()).withModel(relaxed, (linearProgram) => {
      linearProgram.options.set('output_flag', false);
      linearProgram.run();
      return linearProgram.getObjectiveValue();
    });
    const bound = relaxation.bound;
    expect(bound).toBeLessThanOrEqual(optimum + 1e-7);
    expect(bound).toBeGreaterThan(optimum - 0.01);
  });
});
