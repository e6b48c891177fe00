import { parentPort } from 'node:worker_threads';
import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';
import type { Branch } from './branch.js';
import { ExactSearch } from './exact-search.js';

export type SearchOrder =
  { readonly problem: Problem } | { readonly demands: Demands; readonly branch: Branch; readonly work: number };

/** What is left of the branch, and a plan if one turned up. */
export interface SearchReport {
  readonly branches: Branch[];
  readonly plan: readonly number[] | undefined;
}

let search: ExactSearch | undefined;

parentPort?.on('message', (order: SearchOrder) => {
  if ('problem' in order) search = new ExactSearch(order.problem);
  else if (search !== undefined) {
    const branches = [order.branch];
    search.aim(order.demands);
    const plan = search.explore(branches, order.work);
    parentPort?.postMessage({ branches, plan } satisfies SearchReport);
  }
});
