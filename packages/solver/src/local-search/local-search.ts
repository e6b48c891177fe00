import { type Random, seededRandom } from '@haulwatt/domain';
import type { Problem } from '../model/problem.js';
import { type Demands, type Limit, sumOver } from '../model/task.js';
import { Coverage } from './coverage.js';
import { anyOf, NO_SITE, standInSite, wantedSite } from './proposals.js';
import { Shortfall, type Tally } from './shortfall.js';

/** Temperatures are in typical trucks. Networks differ in what suits them, so each cycle draws its own start. */
const COOLEST_START = 0.4;
const HOTTEST_START = 1.8;
const COOLING = 8;
const FIRST_CYCLE_MOVES = 300;
const LONGEST_CYCLE_MOVES = 15_000;
const CYCLE_GROWTH = 1.2;
/** Lifting a station costs as much as trying two others, so each move tries several. */
const TRIES_PER_MOVE = 6;
const STAND_IN_SHARE = 0.6;

/** Simulated annealing over choices of sites that keep to the limits, in search of one that meets the needs. */
export class LocalSearch {
  private readonly coverage: Coverage;
  private readonly random: Random;
  private limits: readonly Limit[] = [];
  private pricesVary = false;
  private shortfall: Shortfall;
  /** Of the present sites, with one lifted, and with one tried in its place. */
  private present: Tally = new Float64Array();
  private lifted: Tally = new Float64Array();
  private tried: Tally = new Float64Array();
  private isReported = false;
  private cycleMoves = FIRST_CYCLE_MOVES;
  private startTemperature = COOLEST_START;
  private move = 0;
  private readonly triedAt: Float64Array;
  private lifts = 0;

  constructor(problem: Problem, seed: number) {
    this.coverage = new Coverage(problem);
    this.shortfall = new Shortfall(this.coverage, []);
    this.random = seededRandom(seed);
    this.triedAt = new Float64Array(problem.siteCount);
  }

  get work(): number {
    return this.coverage.work;
  }

  /** Sets what to look for, and starts from a plan near it, less the stations that the limits leave no room for. */
  aim({ limits, needs }: Demands, start: readonly number[]): void {
    const { coverage } = this;
    this.limits = limits;
    this.pricesVary = limits.some(({ perSite }) => new Set(perSite.filter((weight) => weight > 0)).size > 1);
    this.shortfall = new Shortfall(coverage, needs);
    [this.present, this.lifted, this.tried] = [0, 1, 2].map(() => this.shortfall.newTally());
    coverage.moveTo(start);
    this.shortfall.countAll(this.present);
    for (const { perSite, atMost } of limits) {
      while (sumOver(perSite, coverage.sites) > Math.max(0, atMost)) {
        const charged = coverage.sites.filter((site) => perSite[site] > 0);
        const losses = charged.map((site) => this.lossWithout(site) / perSite[site]);
        this.toggle(charged[losses.indexOf(Math.min(...losses))]);
      }
    }
    this.isReported = false;
  }

  /** Searches for about this much work, or until the demands seem met. The caller judges the plan. */
  run(work: number): readonly number[] | undefined {
    const until = this.coverage.work + work;
    while (this.coverage.work < until) {
      if (!this.isReported && this.shortfall.of(this.present) === 0) {
        this.isReported = true;
        return [...this.coverage.sites];
      }
      this.tryMove();
    }
    return undefined;
  }

  private tryMove(): void {
    const { coverage, random } = this;
    if (++this.move >= this.cycleMoves) {
      this.move = 0;
      this.startTemperature = COOLEST_START * (HOTTEST_START / COOLEST_START) ** random();
      this.cycleMoves = Math.min(LONGEST_CYCLE_MOVES, this.cycleMoves * CYCLE_GROWTH);
      this.shortfall.countAll(this.present);
    }
    const temperature = this.startTemperature / COOLING ** (this.move / this.cycleMoves);
    const tolerated = this.shortfall.of(this.present) - temperature * Math.log(1 - random());
    // A dear site may need the room of two.
    const second = this.pricesVary && random() < 0.1 ? anyOf(coverage.sites, random) : NO_SITE;
    if (second !== NO_SITE) this.toggle(second);
    const leaving = random() * (coverage.sites.length + 1) < 1 ? NO_SITE : anyOf(coverage.sites, random);
    const entering = this.bestReplacement(leaving, tolerated);
    coverage.work += 40 * TRIES_PER_MOVE;
    if (entering === NO_SITE) {
      if (second !== NO_SITE) this.toggle(second);
      return;
    }
    if (leaving !== NO_SITE) coverage.toggle(leaving);
    coverage.toggle(entering);
    this.present.set(this.tried);
    this.isReported = false;
  }

  /** Tries a few sites in place of one. The best, if its shortfall is tolerated, is returned and left in `tried`. */
  private bestReplacement(leaving: number, tolerated: number): number {
    const { coverage, shortfall, random, lifted, tried, triedAt } = this;
    const spare = this.limits.map(
      ({ perSite, atMost }) => atMost - sumOver(perSite, coverage.sites) + (leaving === NO_SITE ? 0 : perSite[leaving]),
    );
    this.lifts++;
    if (leaving === NO_SITE) lifted.set(this.present);
    else {
      triedAt[leaving] = this.lifts;
      coverage.lift(leaving);
      shortfall.countChanges(this.present, lifted);
    }
    const isWanted = (truck: number): boolean => shortfall.wants(truck, this.present);
    const hasBroken = leaving !== NO_SITE && coverage.brokenCount > 0;
    let best = NO_SITE;
    let least = tolerated;
    for (let tries = 0; tries < TRIES_PER_MOVE; tries++) {
      const site =
        hasBroken && random() < STAND_IN_SHARE ? standInSite(coverage, random) : wantedSite(coverage, isWanted, random);
      if (site === NO_SITE || triedAt[site] === this.lifts || coverage.chosen[site] === 1) continue;
      triedAt[site] = this.lifts;
      if (this.limits.some(({ perSite }, limit) => perSite[site] > spare[limit])) continue;
      coverage.preview(site);
      shortfall.countChanges(lifted, tried);
      if (shortfall.of(tried) > least) continue;
      least = shortfall.of(tried);
      best = site;
    }
    if (best !== NO_SITE) {
      coverage.preview(best);
      shortfall.countChanges(lifted, tried);
    }
    if (leaving !== NO_SITE) coverage.putBack(leaving);
    return best;
  }

  private lossWithout(site: number): number {
    this.coverage.lift(site);
    this.shortfall.countChanges(this.present, this.lifted);
    this.coverage.putBack(site);
    return this.shortfall.of(this.lifted) - this.shortfall.of(this.present);
  }

  private toggle(site: number): void {
    this.coverage.toggle(site);
    this.shortfall.countAll(this.present);
  }
}
