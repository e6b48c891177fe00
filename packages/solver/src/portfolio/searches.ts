import { LocalSearch } from '../local-search/local-search.js';
import type { Helper } from './helper.js';
import { Proof } from './proof.js';
import type { SearchState } from './search-state.js';

/** A few milliseconds. */
const TURN_WORK = 3e5;
/** The local search's head start for each window, as a good plan spares the exact search much. */
const HEAD_START_WORK = 100;
/** Its work for each unit of the exact search's: while better plans are still likely, and after that. */
const EARLY_SHARE = 0.5;
const LATE_SHARE = 0.1;
/** The same where only plans count. */
const PLANS_SHARE = 3;
/** Better plans are likely until the local search has done this many times the work that the last one took. */
const HOPEFUL_FACTOR = 4;
/** The work that it needs for the best plans grows about as the square of the windows, up to some seconds. */
const MOST_EARLY_WORK = 5e8;
/** The helper's stint of local search: short when it only fills a gap. */
const STINT_WORK = 1e7;
const FILLER_WORK = 5e5;

/** The search for a bound joins after this much work on the proof, and then gets this share of it. */
const WORK_BEFORE_BOUNDING = 1e7;
const BOUNDING_SHARE = 0.2;

/**
 * What counts beside the proof. `bound` is for the first of several gains: it asks for a bound, which a proof gives
 * only at its very end, and for a proof that settles the later gains too.
 * `plans` is for an objective that follows an unproven one, where no proof would make the plan optimal.
 */
export type Aim = 'proof' | 'bound' | 'plans';

/** The local and the exact search, taking turns by the work done and never by the clock, so that every run is alike. */
export class Searches {
  private readonly proof: Proof;
  private readonly bounding: Proof | undefined;
  private readonly local: LocalSearch;
  /** The values that the local search, here and in the helper, is trying to beat. */
  private aimedBelow: number | undefined;
  private helperAimedBelow: number | undefined;
  private localWorkDue: number;
  private helperLocalWork = 0;
  /** Until the local search, here and in the helper, has done this much work, it is favoured. */
  private hopefulUntil: number;

  constructor(
    private readonly state: SearchState,
    seed: number,
    private readonly aim: Aim = 'proof',
  ) {
    const { problem } = state.task;
    this.local = new LocalSearch(problem, seed);
    this.proof = new Proof(state, { seeksRivals: aim === 'bound' });
    this.bounding = aim === 'bound' ? new Proof(state, { stride: () => (state.value - state.bound) / 2 }) : undefined;
    const windowCount = problem.trucks.reduce((sum, { windows }) => sum + windows.length, 0);
    this.localWorkDue = HEAD_START_WORK * windowCount;
    this.hopefulUntil = Math.min(MOST_EARLY_WORK, windowCount ** 2);
  }

  get work(): number {
    return this.local.work + this.proof.work + (this.bounding?.work ?? 0);
  }

  /** Whether so many stations lie between the bound and the best plan that a proof is out of the question for now. */
  get isFarOff(): boolean {
    return this.proof.isFarOff;
  }

  private get favoursPlans(): boolean {
    return this.local.work + this.helperLocalWork < this.hopefulUntil;
  }

  takeTurn(): void {
    const { local, proof, bounding } = this;
    if (bounding !== undefined && bounding.work < BOUNDING_SHARE * (proof.work - WORK_BEFORE_BOUNDING)) {
      bounding.run(TURN_WORK);
      return;
    }
    if (local.work < this.localWorkDue || proof.waiting) {
      this.searchLocally(proof.waiting ? TURN_WORK : Math.min(TURN_WORK, this.localWorkDue - local.work));
      return;
    }
    const share = this.aim === 'plans' ? PLANS_SHARE : this.favoursPlans ? EARLY_SHARE : LATE_SHARE;
    const before = proof.work;
    proof.run(TURN_WORK);
    this.localWorkDue += (proof.work - before) * share;
  }

  /** Keeps a second thread busy. From here on, runs differ. */
  employ(helper: Helper): void {
    const { state } = this;
    if (this.proof.waiting) helper.recall();
    if (!helper.collect() || state.proven) return;
    const seeksPlans = this.aim === 'plans' || (this.favoursPlans && this.isFarOff);
    if (!seeksPlans && this.proof.shareWith(helper)) return;
    const start = this.helperAimedBelow === state.value ? undefined : (state.best?.sites ?? []);
    this.helperAimedBelow = state.value;
    const demands = state.demandsAt(state.value - 1);
    const work = seeksPlans ? STINT_WORK : FILLER_WORK;
    helper.assign({ kind: 'local', demands, start, work }, ({ plan }) => {
      this.helperLocalWork += work;
      this.offer(plan);
    });
  }

  private offer(plan: readonly number[] | undefined): void {
    if (plan === undefined) return;
    this.state.offer(plan);
    this.hopefulUntil = Math.max(this.hopefulUntil, HOPEFUL_FACTOR * (this.local.work + this.helperLocalWork));
  }

  private searchLocally(work: number): void {
    const { state, local } = this;
    if (this.aimedBelow !== state.value) {
      this.aimedBelow = state.value;
      local.aim(state.demandsAt(state.value - 1), state.best?.sites ?? []);
    }
    this.offer(local.run(work));
  }
}
