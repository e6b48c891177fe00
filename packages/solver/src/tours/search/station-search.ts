import { type Random, seededRandom } from '@haulwatt/domain';
import { PoolGains } from '../model/pool-gains.js';
import { isBetter, type Purchase, type TourTask, valuesOf } from '../model/task.js';
import { type Assessment, type Goal, goalOf } from './goals.js';
import { Proposals } from './proposals.js';

/** In units of a station's price, at the start and the end of each round of annealing. */
const HOT = 0.2;
const COLD = 0.03;
const FIRST_ROUND_MOVES = 500;
const ROUND_GROWTH = 1.3;
/** What a move costs besides its tours and flows, for each pool. */
const MOVE_WORK = 50;

/** Anneals over the stations of one phase. The best trucks for each set of stations follow from the pools' gains. */
export class StationSearch {
  /** The best plan that it has found, and the value of each objective. */
  best: { readonly purchase: Purchase; readonly values: readonly number[] } | undefined;
  private readonly gains: PoolGains;
  private readonly goal: Goal;
  private readonly random: Random;
  private readonly proposals: Proposals;
  private current: Assessment;
  private moves = 0;
  private round = { firstMove: 0, length: FIRST_ROUND_MOVES };
  /** It rises while the search is among stations that do not suffice, and falls while it is not. */
  private shortfallWeight = 1;

  constructor(
    private readonly task: TourTask,
    seed: number,
    start: readonly number[] = [],
  ) {
    this.gains = new PoolGains(task.problem, task.phases[0]);
    this.goal = goalOf(task);
    this.random = seededRandom(seed);
    this.proposals = new Proposals(task, this.gains, this.random);
    for (const site of start) this.gains.flip(site);
    this.current = this.assess(start);
    this.gains.keep();
    this.openUntilEnough();
  }

  get work(): number {
    return this.gains.work + this.proposals.work + this.moves * MOVE_WORK * (this.task.problem.pools.length + 20);
  }

  /** With no tour at stake, stations change nothing. */
  get isExhausted(): boolean {
    return this.gains.atStake.length === 0;
  }

  run(work: number): void {
    for (const end = this.work + work; this.work < end; this.moves++) {
      const { firstMove, length } = this.round;
      if (this.moves - firstMove >= length) {
        this.round = { firstMove: this.moves, length: length * ROUND_GROWTH };
        this.moveTo(this.best?.purchase.sites ?? []);
      }
      this.tryMove(HOT * (COLD / HOT) ** ((this.moves - this.round.firstMove) / this.round.length));
      const isShort = this.current.shortfall > 0;
      this.shortfallWeight = Math.min(100, Math.max(0.1, this.shortfallWeight * (isShort ? 1.01 : 0.99)));
    }
  }

  private tryMove(temperature: number): void {
    const { gains, proposals, current } = this;
    const kind = this.random();
    const closed = kind < 0.8 ? proposals.pick(current.outcome.sites) : undefined;
    let sites = current.outcome.sites.filter((site) => site !== closed);
    if (closed !== undefined) gains.flip(closed);
    if (closed === undefined || kind < 0.65) {
      // A station mostly moves a little way, so that a tour that it served is served again.
      const isNearby = kind < 0.45 && gains.flippedTours.length > 0;
      const tour = proposals.undrivableAmong(isNearby ? gains.flippedTours : gains.atStake);
      const opened = tour === undefined ? [] : proposals.sitesFor(tour, closed);
      for (const site of opened) gains.flip(site);
      sites = [...sites, ...opened];
      // Where a tour takes several sites, as many others may have to go.
      for (let extra = 1; extra < opened.length && this.random() < 0.5; extra++) {
        const other = proposals.pick(sites.filter((site) => !opened.includes(site)));
        if (other === undefined) break;
        gains.flip(other);
        sites = sites.filter((site) => site !== other);
      }
    }
    const next = this.assess(sites);
    const rise =
      next.penalisedCost - current.penalisedCost + this.shortfallWeight * (next.shortfall - current.shortfall);
    if (rise > -temperature * Math.log(this.random())) gains.undo();
    else {
      this.current = next;
      gains.keep();
    }
  }

  /** A first plan: serves ever more tours of the fleets that fall short, the nearest to drivable first. */
  private openUntilEnough(): void {
    const { gains, proposals, task } = this;
    const { pools, blocks, tours } = task.problem;
    const isWanted = (tour: number): boolean => {
      const { fleet } = pools[blocks[tours.block[tour]].pool];
      return gains.isDrivable[tour] === 0 && this.current.outcome.fleetKm[fleet] < task.phases[0].neededKm[fleet];
    };
    for (let wanted = gains.atStake.filter(isWanted); wanted.length > 0; wanted = gains.atStake.filter(isWanted)) {
      const choices = Array.from({ length: 8 }, () => proposals.sitesFor(proposals.pick(wanted) ?? wanted[0]));
      const fewest = choices.reduce((least, sites) => (sites.length < least.length ? sites : least));
      this.moveTo([...this.current.outcome.sites, ...fewest]);
    }
  }

  private moveTo(sites: readonly number[]): void {
    const before = this.current.outcome.sites;
    for (const site of before) if (!sites.includes(site)) this.gains.flip(site);
    for (const site of sites) if (!before.includes(site)) this.gains.flip(site);
    this.current = this.assess(sites);
    this.gains.keep();
  }

  private assess(sites: readonly number[]): Assessment {
    const assessment = this.goal(sites, this.gains.gains);
    const values = assessment.shortfall > 0 ? undefined : valuesOf(this.task, [assessment.outcome]);
    if (values !== undefined && isBetter(values, this.best?.values)) {
      this.best = { purchase: { sites: sites.toSorted((a, b) => a - b), trucks: assessment.outcome.trucks }, values };
    }
    return assessment;
  }
}
