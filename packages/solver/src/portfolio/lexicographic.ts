import type { Problem } from '../model/problem.js';
import { type Demands, type Objective, withValue } from '../model/task.js';
import { runPortfolio } from './portfolio.js';
import type { Run } from './run.js';
import { SearchState } from './search-state.js';
import type { Aim } from './searches.js';
import { watchForStall } from './stall.js';

/** How far a lexicographic optimisation has got. Each is pursued without giving up anything on those before it. */
export interface Stage {
  readonly problem: Problem;
  /** They include the values reached so far. */
  readonly demands: Demands;
  readonly sites: readonly number[];
  /** Whether every objective so far is proven at its best. */
  readonly proven: boolean;
  /** Whether every run arrives at these very sites, and not just at ones that are as good. */
  readonly repeatable: boolean;
  /** Whether every plan that meets the demands has only trucks that these sites make electric too. */
  readonly isUnrivalled?: boolean;
}

export interface StageResult extends Stage {
  /** Of the last objective. The value is Infinity if no plan was found, and `sites` are then those of the stage before. */
  readonly value: number;
  readonly bound: number;
}

export interface StageOptions {
  /** A bound on the objective that is proven already. */
  readonly bound?: number;
  readonly aim?: Aim;
  readonly onChange?: (state: SearchState) => void;
}

export function firstStage(problem: Problem, demands: Demands, sites: readonly number[]): Stage {
  return { problem, demands, sites, proven: true, repeatable: true };
}

/** Pursues the next objective. */
export async function optimise(
  stage: Stage,
  objective: Objective,
  run: Run,
  options: StageOptions = {},
): Promise<StageResult> {
  const { problem, demands } = stage;
  const watched = watchForStall(run);
  const state = new SearchState({ problem, demands, objective }, (changed) => {
    watched.moved();
    options.onChange?.(changed);
  });
  state.offer(stage.sites);
  state.raise(options.bound ?? Number.NEGATIVE_INFINITY);
  if (stage.isUnrivalled && objective.kind === 'most') state.raise(state.value);
  const repeatable = await runPortfolio(state, watched.run, stage.proven ? (options.aim ?? 'proof') : 'plans');
  return {
    problem,
    demands: withValue(demands, objective, state.value),
    sites: state.best?.sites ?? stage.sites,
    proven: stage.proven && state.proven,
    repeatable: stage.repeatable && repeatable,
    isUnrivalled: state.isUnrivalled || stage.isUnrivalled,
    value: state.value,
    bound: state.bound,
  };
}
