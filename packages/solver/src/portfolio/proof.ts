import { type Branch, rootBranch } from '../exact-search/branch.js';
import { ExactSearch } from '../exact-search/exact-search.js';
import { type Objective, typicalWeight } from '../model/task.js';
import type { Helper } from './helper.js';
import type { SearchState } from './search-state.js';

/** A tenth of a second or so, after which the helper hands back what is left. */
const STINT_WORK = 1.5e7;

/**
 * Uses the exact search to raise the bound. It looks for a plan worth `target` or better: once no branch is left,
 * there is none. Spending is ruled out one site's worth at a time, so that a solve cut short still has a bound.
 */
export class Proof {
  private readonly search: ExactSearch;
  private round: { target: number; readonly branches: Branch[]; isShared: boolean } | undefined;

  /** `stride` says how far the next round is to raise the bound. */
  constructor(
    private readonly state: SearchState,
    private readonly stride: () => number = usualStride(state.task.objective),
  ) {
    this.search = new ExactSearch(state.task.problem);
  }

  get work(): number {
    return this.search.work;
  }

  /** Whether all that is left is with the helper. */
  get waiting(): boolean {
    const { round } = this;
    return round?.isShared === true && round.branches.length === 0 && round.target >= this.state.bound;
  }

  get isFarOff(): boolean {
    return this.state.value - this.state.bound > 4 * this.stride();
  }

  run(work: number): void {
    const { state } = this;
    if (this.round === undefined || this.round.target < state.bound) {
      const stride = Math.ceil(this.stride());
      const target = state.bound + stride - 1;
      // A last sliver of a stride would cost a whole round.
      const isNearBest = state.value - target < stride / 2;
      const branches = [rootBranch(state.task.problem)];
      this.round = { target: isNearBest ? Number.POSITIVE_INFINITY : target, branches, isShared: false };
    }
    const { round } = this;
    // What was ruled out for a worse target stays ruled out for a better one.
    round.target = Math.min(round.target, state.value - 1);
    this.search.aim(state.demandsAt(round.target));
    const plan = this.search.explore(round.branches, work);
    if (plan !== undefined) state.offer(plan);
    else if (round.branches.length === 0 && !round.isShared) state.raise(round.target + 1);
  }

  /** Gives the helper a part of the branches. Returns whether there were any to spare. */
  shareWith(helper: Helper): boolean {
    const { round, state } = this;
    const branches = round === undefined ? [] : this.search.spare(round.branches);
    if (round === undefined || branches.length === 0) return false;
    const demands = state.demandsAt(Math.min(round.target, state.value - 1));
    round.isShared = true;
    helper.assign(
      { kind: 'exact', demands, branches, experience: this.search.experience, work: STINT_WORK },
      (report) => {
        if (report.plan !== undefined) state.offer(report.plan);
        round.branches.unshift(...report.branches);
        round.isShared = false;
      },
    );
    return true;
  }
}

/** A gain is ruled out in one round, straight above the best plan's. */
function usualStride(objective: Objective): () => number {
  const stride = objective.kind === 'least' ? typicalWeight(objective.perSite) : Number.POSITIVE_INFINITY;
  return () => stride;
}
