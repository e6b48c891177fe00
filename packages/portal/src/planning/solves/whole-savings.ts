// A solve that continues earlier phases takes their stations as paid for, while the business case counts them in every
// phase. So its savings are worked out again with those phases in front, and people see one saving everywhere.
import { type SizingOptions, withStatedSavings } from '@haulwatt/analysis';
import type { Queryable, SolveInputs } from '@haulwatt/db';
import type { Phase, Plan } from '@haulwatt/domain';
import type { StoredNetwork } from '../../fleet-data/networks/stored-network.js';
import { replayedPlan } from '../checks/replayed-plan.js';
import { solutionUpTo, withRosters } from '../checks/studied.js';
import { sizingUnder } from '../plans/plan-scenario.js';
import { needsSolving, readPlan } from '../plans/plan-state.js';
import { requestOf } from './problem.js';
import { firstPosition } from './solve-inputs.js';

type Solved = Pick<Plan, 'phases' | 'request'>;

export type Restate = <Some extends Solved>(plan: Some) => Some;

/** Gives a function that restates the savings of any plan that was solved on these inputs. */
export async function wholeSavings(
  db: Queryable,
  planId: string,
  inputs: SolveInputs,
  network: StoredNetwork,
): Promise<Restate> {
  const state = await readPlan(db, planId);
  const before = state.phases[firstPosition(inputs) - 2];
  const sizing: SizingOptions = sizingUnder(state.terms);
  if (before === undefined && state.terms.serviceLevel === null) return (plan) => plan;

  let earlier: Solved | undefined;
  // If that phase has changed meanwhile, the results of the solve will not be used.
  if (before !== undefined && !needsSolving(before)) {
    const studied = solutionUpTo(state, before);
    const { networkId, settings } = inputs;
    const here = await withRosters(db, { ...studied, inputs: { ...studied.inputs, networkId, settings } });
    earlier = replayedPlan({ network, request: requestOf(network, here.inputs), solutions: here.solutions });
  }
  return (plan) => {
    const joined = earlier && {
      request: { ...earlier.request, phases: [...earlier.request.phases, ...plan.request.phases] },
      phases: [...earlier.phases, ...plan.phases],
    };
    const stated = withStatedSavings(network, joined ?? plan, sizing).phases.slice(-plan.phases.length);
    return { ...plan, phases: plan.phases.map((phase, index) => restated(phase, stated[index] ?? phase)) };
  };
}

/** No choice of the search changes what it left out, so its estimate and its bound move by the same amount. */
function restated(phase: Phase, { savingEurAYear = 0, fleets }: Phase): Phase {
  const moved = (eur?: number): number | undefined =>
    eur === undefined ? undefined : eur + savingEurAYear - (phase.savingEurAYear ?? 0);
  return {
    ...phase,
    fleets,
    savingEurAYear,
    searchSavingEurAYear: moved(phase.searchSavingEurAYear),
    savingUpperBoundEurAYear: moved(phase.savingUpperBoundEurAYear),
  };
}
