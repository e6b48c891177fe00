import type { Problem } from './problem.js';
import { sumOver, type Task } from './task.js';

interface Merger {
  readonly problem: Problem;
  /** For each of its trucks, those that it stands for. */
  readonly groups: readonly (readonly number[])[];
}

const known = new WeakMap<Problem, Merger>();

/**
 * The same task with one truck for all that have the same windows, since they go electric together. Its plans and their
 * values are the task's own. Under timed charging the windows do not say all, so no trucks merge.
 */
export function withEqualTrucksMerged(task: Task): Task {
  const { demands, objective } = task;
  if (task.problem.timed) return task;
  const merger = known.get(task.problem) ?? mergerOf(task.problem);
  known.set(task.problem, merger);
  const { problem, groups } = merger;
  if (groups.length === task.problem.trucks.length) return task;
  // A need and a gain are known to be about the same sum by sharing their weights.
  const sums = new Map<Float64Array, Float64Array>();
  const merged = <Sum extends { readonly perTruck: Float64Array }>(sum: Sum): Sum => {
    const perTruck = sums.get(sum.perTruck) ?? Float64Array.from(groups, (group) => sumOver(sum.perTruck, group));
    sums.set(sum.perTruck, perTruck);
    return { ...sum, perTruck };
  };
  return {
    problem,
    demands: { limits: demands.limits, needs: demands.needs.map(merged) },
    objective: objective.kind === 'least' ? objective : { kind: 'most', gains: objective.gains.map(merged) },
  };
}

function mergerOf(problem: Problem): Merger {
  const byWindows = new Map<string, number[]>();
  problem.trucks.forEach(({ windows }, truck) => {
    const key = windows
      .map((window) => window.join(' '))
      .sort()
      .join();
    const alike = byWindows.get(key) ?? [];
    byWindows.set(key, alike);
    alike.push(truck);
  });
  const groups = [...byWindows.values()];
  return { problem: { ...problem, trucks: groups.map(([first]) => problem.trucks[first]) }, groups };
}
