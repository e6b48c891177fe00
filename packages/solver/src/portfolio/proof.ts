import { type Branch, rootBranch } from '../exact-search/branch.js';
import { ExactSearch } from '../exact-search/exact-search.js';
import { electricTrucks } from '../model/problem.js';
import { anotherElectric, type Demands, meets, type Objective, typicalWeight } from '../model/task.js';
import type { Helper } from './helper.js';
import type { SearchState } from './search-state.js';

/** A tenth of a second or so, after which the helper hands back what is left. */
const STINT_WORK = 1.5e7;

export interface ProofOptions {
  /** How far the next round is to raise the bound. */
  readonly stride?: () => number;
  /**
   * For a gain: also rules out plans that are just as good with some other truck. That is hardly more work, and settles
   * every gain that is pursued after this one.
   */
  readonly seeksRivals?: boolean;
}

/**
 * Uses the exact search to raise the bound. It looks for a plan worth `target` or better: once no branch is left,
 * there is none. Spending is ruled out one site's worth at a time, so that a solve cut short still has a bound.
 */
export class Proof {
  private readonly search: ExactSearch;
  private round: { target: number; readonly branches: Branch[]; isShared: boolean } | undefined;

  private readonly stride: () => number;
  private readonly seeksRivals: boolean;
  /** What a rival of the best plan must meet, or null once one has turned up. */
  private rivalry: { readonly value: number; readonly demands: Demands | null } | undefined;

  constructor(
    private readonly state: SearchState,
    { stride = usualStride(state.task.objective), seeksRivals = false }: ProofOptions = {},
  ) {
    this.search = new ExactSearch(state.task.problem);
    this.stride = stride;
    this.seeksRivals = seeksRivals;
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
    const rivalDemands = this.rivalDemands();
    this.search.aim(rivalDemands ?? state.demandsAt(round.target));
    const plan = this.search.explore(round.branches, work);
    if (plan !== undefined) this.take(plan);
    else if (round.branches.length === 0 && !round.isShared) {
      state.isUnrivalled = rivalDemands !== null;
      state.raise(round.target + 1);
    }
  }

  /** Gives the helper a part of the branches. Returns whether there were any to spare. */
  shareWith(helper: Helper): boolean {
    const { round, state } = this;
    const branches = round === undefined ? [] : this.search.spare(round.branches);
    if (round === undefined || branches.length === 0) return false;
    const demands = this.rivalDemands() ?? state.demandsAt(Math.min(round.target, state.value - 1));
    round.isShared = true;
    helper.assign(
      { kind: 'exact', demands, branches, experience: this.search.experience, work: STINT_WORK },
      (report) => {
        if (report.plan !== undefined) this.take(report.plan);
        round.branches.unshift(...report.branches);
        round.isShared = false;
      },
    );
    return true;
  }

  /** These only grow stricter: a better plan has some other truck too. */
  private rivalDemands(): Demands | null {
    const { best, task } = this.state;
    if (!this.seeksRivals || best === undefined) return null;
    if (this.rivalry?.value !== best.value) {
      const { limits, needs } = this.state.demandsAt(best.value);
      const demands = { limits, needs: [...needs, anotherElectric(task.problem, best.sites)] };
      this.rivalry = { value: best.value, demands };
    }
    return this.rivalry.demands;
  }

  private take(plan: readonly number[]): void {
    const { state } = this;
    state.offer(plan);
    const demands = this.rivalDemands();
    if (demands !== null && meets(demands, plan, electricTrucks(state.task.problem, plan))) {
      this.rivalry = { value: state.value, demands: null };
    }
  }
}

/** A gain is ruled out in one round, straight above the best plan's. */
function usualStride(objective: Objective): () => number {
  const stride = objective.kind === 'least' ? typicalWeight(objective.perSite) : Number.POSITIVE_INFINITY;
  return () => stride;
}
