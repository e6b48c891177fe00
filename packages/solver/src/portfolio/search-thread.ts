import { parentPort } from 'node:worker_threads';
import type { Branch } from '../exact-search/branch.js';
import { ExactSearch } from '../exact-search/exact-search.js';
import { LocalSearch } from '../local-search/local-search.js';
import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';

/** A stint of the exact search on some branches, or of the local search: afresh if it is given a start. */
export type Stint =
  | { readonly kind: 'exact'; readonly demands: Demands; readonly branches: Branch[]; readonly work: number }
  | { readonly kind: 'local'; readonly demands: Demands; readonly start?: readonly number[]; readonly work: number };

export type SearchOrder = Stint | { readonly kind: 'problem'; readonly problem: Problem; readonly seed: number };

/** A plan if one turned up, and what is left of the branches. */
export interface SearchReport {
  readonly plan: readonly number[] | undefined;
  readonly branches: Branch[];
}

let searches: { readonly exact: ExactSearch; readonly local: LocalSearch } | undefined;

function serve(stint: Stint, exact: ExactSearch, local: LocalSearch): SearchReport {
  if (stint.kind === 'local') {
    if (stint.start !== undefined) local.aim(stint.demands, stint.start);
    return { plan: local.run(stint.work), branches: [] };
  }
  exact.aim(stint.demands);
  const plan = exact.explore(stint.branches, stint.work);
  return { plan, branches: exact.remains(stint.branches) };
}

parentPort?.on('message', (order: SearchOrder) => {
  if (order.kind === 'problem') {
    searches = { exact: new ExactSearch(order.problem), local: new LocalSearch(order.problem, order.seed) };
  } else if (searches !== undefined) parentPort?.postMessage(serve(order, searches.exact, searches.local));
});
