import { type Branch, rootBranch } from '../exact-search/branch.js';
import { ExactSearch } from '../exact-search/exact-search.js';
import type { SearchOrder, SearchReport } from '../exact-search/search-thread.js';
import { typicalWeight } from '../local-search/shortfall.js';
import type { Standings } from './standings.js';
import { borrowThread, type Thread } from './threads.js';

/** The work that the helper does on a branch before it hands back what is left. */
const HELPER_WORK = 3e7;

/**
 * Uses the exact search to raise the bound. It looks for a plan worth `target` or better: once no branch is left,
 * there is none. Spending is ruled out one site's worth at a time, so that a solve cut short still has a bound.
 */
export class Proof {
  private readonly search: ExactSearch;
  private readonly stride: number;
  private branches: Branch[] = [];
  private target = Number.NEGATIVE_INFINITY;
  /** Counts the targets, so that branches which the helper returns for an earlier one are dropped. */
  private round = 0;
  private helper: Thread<SearchOrder> | undefined;
  private helperRound: number | undefined;
  private report: SearchReport | Error | undefined;

  constructor(private readonly standings: Standings) {
    const { problem, objective } = standings.task;
    this.search = new ExactSearch(problem);
    this.stride = objective.kind === 'least' ? Math.ceil(typicalWeight(objective.perSite)) : Number.POSITIVE_INFINITY;
  }

  get work(): number {
    return this.search.work;
  }

  /** Whether all that is left is with the helper. */
  get waiting(): boolean {
    return this.branches.length === 0 && this.helperRound === this.round && this.report === undefined;
  }

  /** From now on a second thread takes a part of the branches. */
  enlistHelper(): void {
    const collect = (report: SearchReport | Error): void => {
      this.report = report;
    };
    this.helper = borrowThread('#search-thread', collect, collect);
    this.helper.send({ problem: this.standings.task.problem });
  }

  run(work: number): void {
    const { standings } = this;
    this.collectFromHelper();
    if (standings.proven) return;
    if (this.target < standings.bound) {
      this.target = this.stride === Number.POSITIVE_INFINITY ? this.stride : standings.bound + this.stride - 1;
      this.branches = [rootBranch(standings.task.problem)];
      this.round++;
    }
    // What was ruled out for a worse target stays ruled out for a better one.
    this.target = Math.min(this.target, standings.value - 1);
    const demands = standings.demandsAt(this.target);
    if (this.helper !== undefined && this.helperRound === undefined && this.branches.length > 1) {
      this.helper.send({ demands, branch: this.branches.splice(0, 1)[0], work: HELPER_WORK });
      this.helperRound = this.round;
    }
    this.search.aim(demands);
    const plan = this.search.explore(this.branches, work);
    if (plan !== undefined) standings.offer(plan);
    else if (this.branches.length === 0 && this.helperRound !== this.round) standings.raise(this.target + 1);
  }

  stop(): void {
    if (this.helperRound === undefined) this.helper?.release();
    else this.helper?.terminate();
  }

  private collectFromHelper(): void {
    const { report } = this;
    if (report === undefined) return;
    if (report instanceof Error) throw report;
    if (report.plan !== undefined) this.standings.offer(report.plan);
    if (this.helperRound === this.round) this.branches.unshift(...report.branches);
    this.report = undefined;
    this.helperRound = undefined;
  }
}
