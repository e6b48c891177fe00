import { LocalSearch } from '../local-search/local-search.js';
import { Proof } from './proof.js';
import type { Standings } from './standings.js';

const P = (n: string, d: number): number => Number(process.env[n] ?? d);
/** A few milliseconds. */
const TURN_WORK = 4e5;
/** The local search's head start for each window, as a good plan spares the exact search much. */
const HEAD_START_WORK = P('HEAD', 500);
const LOCAL_SHARE = P('LSHARE', 0.25);

/** The local and the exact search, taking turns by the work done and never by the clock, so that every run is alike. */
export class Searches {
  readonly proof: Proof;
  private readonly local: LocalSearch;
  private readonly headStart: number;
  private aimedBelow: number | undefined;

  constructor(
    private readonly standings: Standings,
    seed: number,
  ) {
    const { problem } = standings.task;
    this.local = new LocalSearch(problem, seed);
    this.proof = new Proof(standings);
    this.headStart = HEAD_START_WORK * problem.trucks.reduce((sum, { windows }) => sum + windows.length, 0);
  }

  get work(): number {
    return this.local.work + this.proof.work;
  }

  takeTurn(): void {
    const due = this.headStart + LOCAL_SHARE * this.proof.work - this.local.work;
    if (due > 0 || this.proof.waiting) this.searchLocally(Math.min(TURN_WORK, this.headStart + 1));
    else this.proof.run(TURN_WORK);
  }

  private searchLocally(work: number): void {
    const { standings, local } = this;
    if (this.aimedBelow !== standings.value) {
      this.aimedBelow = standings.value;
      local.aim(standings.demandsAt(standings.value - 1), standings.best?.sites ?? []);
    }
    const plan = local.run(work);
    if (plan !== undefined) standings.offer(plan);
  }
}
