import { parentPort } from 'node:worker_threads';
import type { Branch } from '../exact-search/branch.js';
import { ExactSearch, type Experience } from '../exact-search/exact-search.js';
import { LocalSearch } from '../local-search/local-search.js';
import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';

/** A stint of the exact search on some branches, or of the local search: afresh if it is given a start. */
export type Stint =
  | {
      readonly kind: 'exact';
      readonly demands: Demands;
      readonly branches: Branch[];
      readonly experience: Experience;
      readonly work: number;
    }
  | { readonly kind: 'local'; readonly demands: Demands; readonly start?: readonly number[]; readonly work: number };

interface Setup {
  readonly kind: 'problem';
  readonly problem: Problem;
  readonly seed: number;
  /** Shared between the threads. While it holds 1, a stint ends as soon as it has branches for both. */
  readonly recalled: Int32Array;
}

export type SearchOrder = Stint | Setup;

/** A plan if one turned up, and what is left of the branches. */
export interface SearchReport {
  readonly plan: readonly number[] | undefined;
  readonly branches: Branch[];
}

interface Workbench {
  readonly exact: ExactSearch;
  readonly local: LocalSearch;
  readonly recalled: Int32Array;
}

/** About a millisecond. */
const WORK_PER_LOOK = 1e5;

let workbench: Workbench | undefined;

function serve(stint: Stint, { exact, local, recalled }: Workbench): SearchReport {
  if (stint.kind === 'local') {
    if (stint.start !== undefined) local.aim(stint.demands, stint.start);
    return { plan: local.run(stint.work), branches: [] };
  }
  exact.aim(stint.demands);
  exact.experience = stint.experience;
  const until = exact.work + stint.work;
  for (;;) {
    const plan = exact.explore(stint.branches, WORK_PER_LOOK);
    const isDone = plan !== undefined || stint.branches.length === 0 || exact.work >= until;
    if (!isDone && Atomics.load(recalled, 0) === 0) continue;
    const branches = exact.remains(stint.branches);
    if (isDone || branches.length > 1) return { plan, branches };
  }
}

parentPort?.on('message', (order: SearchOrder) => {
  if (order.kind === 'problem') {
    const { problem, seed, recalled } = order;
    workbench = { exact: new ExactSearch(problem), local: new LocalSearch(problem, seed), recalled };
  } else if (workbench !== undefined) parentPort?.postMessage(serve(order, workbench));
});
