import type { Problem } from '../model/problem.js';
import { type Demands, type Objective, withValue } from '../model/task.js';
import { race } from './race.js';
import type { Run } from './run.js';
import { Standings } from './standings.js';

/** Where a sequence of objectives has got to. Each is pursued without giving up anything on those before it. */
export interface Rung {
  readonly problem: Problem;
  /** They include the values reached so far. */
  readonly demands: Demands;
  readonly sites: readonly number[];
  /** Whether every objective so far is proven at its best. */
  readonly proven: boolean;
  /** Whether every run arrives at these very sites, and not just at ones that are as good. */
  readonly repeatable: boolean;
}

export interface Climb extends Rung {
  /** Of the last objective. The value is Infinity if no plan was found, and `sites` are then the rung's before. */
  readonly value: number;
  readonly bound: number;
}

export interface ClimbOptions {
  /** A bound on the objective that is proven already. */
  readonly bound?: number;
  readonly onChange?: (standings: Standings) => void;
}

export function firstRung(problem: Problem, demands: Demands, sites: readonly number[]): Rung {
  return { problem, demands, sites, proven: true, repeatable: true };
}

/** Pursues the next objective. */
export async function climb(rung: Rung, objective: Objective, run: Run, options: ClimbOptions = {}): Promise<Climb> {
  const { problem, demands } = rung;
  const standings = new Standings({ problem, demands, objective }, options.onChange);
  standings.offer(rung.sites);
  standings.raise(options.bound ?? Number.NEGATIVE_INFINITY);
  const repeatable = await race(standings, run);
  return {
    problem,
    demands: withValue(demands, objective, standings.value),
    sites: standings.best?.sites ?? rung.sites,
    proven: rung.proven && standings.proven,
    repeatable: rung.repeatable && repeatable,
    value: standings.value,
    bound: standings.bound,
  };
}
