import { greedyPlan } from '../local-search/greedy.js';
import { withoutDominatedSites } from '../model/dominance.js';
import type { Problem } from '../model/problem.js';
import type { Need, Objective } from '../model/task.js';
import { type Climb, type ClimbOptions, climb, firstRung, type Rung } from '../race/ladder.js';
import { isOver, partOf, type Run } from '../race/run.js';
import type { Spending } from './objectives.js';

/** The problem that the methods work on. `milp` and `paper` get it as it stands. A plan in hand keeps its sites. */
export function problemFor(
  run: Run,
  problem: Problem,
  objectives: readonly Objective[],
  kept: readonly number[] = [],
): Problem {
  if (run.method !== 'auto' || isOver(run)) return problem;
  const scales = objectives.flatMap((objective) => (objective.kind === 'least' ? [objective.perSite] : []));
  return withoutDominatedSites(problem, scales, kept);
}

/** The foot of a ladder, with a plan for needs that are known to be within reach. */
export function greedyRung(
  problem: Problem,
  needs: readonly Need[],
  { perSite }: Spending,
  start?: readonly number[],
): Rung {
  const sites = greedyPlan(problem, needs, perSite, start);
  if (sites === undefined) throw new Error('No plan meets needs that were found to be within reach.');
  return firstRung(problem, { limits: [], needs }, sites);
}

/** Pursues objectives in turn. Each but the last leaves the rest of `share` of the time left to those after it. */
export async function climbAll(
  foot: Rung,
  objectives: readonly Objective[],
  run: Run,
  share: number,
  optionsOf: (index: number) => ClimbOptions = () => ({}),
): Promise<Climb[]> {
  const climbs: Climb[] = [];
  for (const [index, objective] of objectives.entries()) {
    const part = index === objectives.length - 1 ? run : partOf(run, share);
    climbs.push(await climb(climbs.at(-1) ?? foot, objective, part, optionsOf(index)));
  }
  return climbs;
}
