import { type Random, seededRandom } from '@haulwatt/domain';
import { bitCount, lowestBit } from '../model/bits.js';
import type { Problem } from '../model/problem.js';
import { type Demands, type Limit, sumOver } from '../model/task.js';
import { Coverage, NO_SITE } from './coverage.js';
import { Shortfall } from './shortfall.js';

const P = (n: string, d: number): number => Number(process.env[n] ?? d);
const HOT = P('HOT', 0.5);
const COLD = P('COLD', 0.05);
const FIRST_CYCLE_MOVES = P('CYC', 2000);
const CYCLE_GROWTH = P('GROW', 1.2);
const NEAR = P('NEAR', 0.5);
const TOUR = P('TOUR', 3);

/** Simulated annealing over choices of sites that keep to the limits, in search of one that meets the needs. */
export class LocalSearch {
  private readonly coverage: Coverage;
  private readonly random: Random;
  private limits: readonly Limit[] = [];
  private spare: number[] = [];
  private shortfall: Shortfall;
  private current = 0;
  private cycleMoves = FIRST_CYCLE_MOVES;
  private move = 0;

  constructor(problem: Problem, seed: number) {
    this.coverage = new Coverage(problem);
    this.shortfall = new Shortfall(this.coverage, []);
    this.random = seededRandom(seed);
  }

  get work(): number {
    return this.coverage.work;
  }

  /** Sets what to look for, and starts from a plan near it, less the stations that the limits leave no room for. */
  aim({ limits, needs }: Demands, start: readonly number[]): void {
    const { coverage } = this;
    this.limits = limits;
    this.shortfall = new Shortfall(coverage, needs);
    coverage.moveTo(start);
    this.measure();
    for (const [index, { perSite }] of limits.entries()) {
      while (this.spare[index] < 0 && coverage.sites.some((site) => perSite[site] > 0)) {
        const charged = coverage.sites.filter((site) => perSite[site] > 0);
        const losses = charged.map((site) => (this.shortfall.preview(site, NO_SITE) - this.current) / perSite[site]);
        coverage.toggle(charged[losses.indexOf(Math.min(...losses))]);
        this.measure();
      }
    }
  }

  /** Searches for about this much work, or until the demands seem met. The caller judges the plan. */
  run(work: number): readonly number[] | undefined {
    const until = this.coverage.work + work;
    while (this.coverage.work < until) {
      if (this.current === 0) {
        // Should the plan be turned down, the search must be able to leave it.
        this.current = Number.MIN_VALUE;
        return [...this.coverage.sites];
      }
      this.coverage.work += 20;
      this.tryMove();
    }
    return undefined;
  }

  private tryMove(): void {
    const { coverage, random } = this;
    if (++this.move >= this.cycleMoves) {
      this.move = 0;
      this.cycleMoves *= CYCLE_GROWTH;
      this.measure();
    }
    let leaving = this.anyOf(coverage.sites);
    const entering = leaving !== NO_SITE && random() < NEAR ? this.neighbourOf(leaving) : this.wantedSite();
    if (entering === NO_SITE || coverage.chosen[entering] === 1) return;
    const temperature = HOT * (COLD / HOT) ** (this.move / this.cycleMoves);
    const tolerated = this.current - temperature * Math.log(1 - random());
    if (this.fits(NO_SITE, entering) && random() < 0.5) leaving = NO_SITE;
    if (this.fits(leaving, entering)) this.trySwap(leaving, entering, tolerated);
    else if (leaving !== NO_SITE && random() < 0.25) this.trySwapOfTwo(leaving, entering, tolerated);
  }

  private trySwap(leaving: number, entering: number, tolerated: number): boolean {
    const next = this.shortfall.preview(leaving, entering);
    if (next > tolerated) return false;
    this.shortfall.accept();
    this.current = next;
    if (leaving !== NO_SITE) this.coverage.toggle(leaving);
    this.coverage.toggle(entering);
    this.countSpare();
    return true;
  }

  /** Where sites differ in price, a dear one may need the room of two. */
  private trySwapOfTwo(leaving: number, entering: number, tolerated: number): void {
    const second = this.anyOf(this.coverage.sites);
    const fits = this.limits.every(
      ({ perSite }, index) => perSite[entering] - perSite[leaving] - perSite[second] <= this.spare[index],
    );
    if (second === leaving || !fits) return;
    this.coverage.toggle(second);
    this.measure();
    if (this.trySwap(leaving, entering, tolerated)) return;
    this.coverage.toggle(second);
    this.measure();
  }

  private fits(leaving: number, entering: number): boolean {
    for (let index = 0; index < this.limits.length; index++) {
      const { perSite } = this.limits[index];
      if (perSite[entering] - (leaving === NO_SITE ? 0 : perSite[leaving]) > this.spare[index]) return false;
    }
    return true;
  }

  /** A site that shares a window with this one, and so may do its job. */
  private neighbourOf(site: number): number {
    const { firstEntry, entryWord, entryBits, windows } = this.coverage.incidence;
    const entry = firstEntry[site] + this.below(firstEntry[site + 1] - firstEntry[site]);
    let bits = entry < firstEntry[site + 1] ? entryBits[entry] : 0;
    if (bits === 0) return NO_SITE;
    for (let skipped = this.below(bitCount(bits)); skipped > 0; skipped--) bits &= bits - 1;
    return this.anyOf(windows[32 * entryWord[entry] + lowestBit(bits)]);
  }

  /** A site in an open window of a truck that would help, more likely of one that misses little. */
  private wantedSite(): number {
    const { missing } = this.coverage;
    let best = -1;
    for (let drawn = 0, tries = 0; drawn < TOUR && tries < 16; tries++) {
      const truck = this.below(missing.length);
      if (missing[truck] === 0 || !this.shortfall.wants(truck)) continue;
      drawn++;
      if (best < 0 || missing[truck] < missing[best]) best = truck;
    }
    return best < 0 ? NO_SITE : this.anyOf(this.coverage.openWindow(best, this.below(missing[best])));
  }

  private measure(): void {
    this.current = this.shortfall.measure();
    this.countSpare();
  }

  private countSpare(): void {
    this.spare = this.limits.map(({ perSite, atMost }) => atMost - sumOver(perSite, this.coverage.sites));
  }

  private anyOf(sites: readonly number[]): number {
    return sites.length === 0 ? NO_SITE : sites[this.below(sites.length)];
  }

  private below(count: number): number {
    return Math.floor(this.random() * count);
  }
}
