import { type Random, seededRandom } from '@haulwatt/domain';
import { inOrder } from '../../plans/instance.js';
import { isLimited, type SavingsTask } from './savings-task.js';
import { SiteRanking } from './site-ranking.js';
import type { Steps } from './steps.js';
import { type Position, TruckChooser } from './truck-chooser.js';

/** With no more useful candidates than this, every set of them is tried. */
const FEW_SITES = 5;
/** So many of the most promising sites get a trial when a station is added, and when one is moved. */
const TRIALS_TO_ADD = 4;
const TRIALS_TO_MOVE = 2;
/** A trial is given up when it would need more rounds than this, at its last round's gain, to beat its start. */
const HOPELESS_ROUNDS = 4;
/** A station gains much if it adds this part of the saving. */
const LARGE_GAIN = 0.05;
/** A smaller gain in EUR per year is not worth following. */
const LEAST_GAIN_EUR = 0.01;

export interface SearchOptions {
  readonly seed: number;
  /** The search ends after so many random changes in a row have led to nothing better. */
  readonly patience: number;
  /** Stations to try first, such as those of a similar plan. */
  readonly startSites?: readonly number[];
}

/**
 * An iterated local search over the stations. It adds, drops and moves one station at a time, and lets `TruckChooser`
 * find the trucks for each trial. At a local optimum it makes a random change and goes on from there.
 */
export class SavingsSearch {
  /** The best position so far. Its selection may still fall short of a threshold. */
  best: Position;
  readonly chooser: TruckChooser;
  readonly ranking: SiteRanking;
  /** Large pools take long to price, so a trial that gains at once is settled only later. */
  private readonly hasLargePools: boolean;
  private readonly random: Random;
  /** The sets of stations that have had a trial. */
  private readonly tried = new Set<string>();

  constructor(
    private readonly task: SavingsTask,
    private readonly options: SearchOptions,
  ) {
    this.chooser = new TruckChooser(task);
    this.ranking = new SiteRanking(this.chooser);
    this.hasLargePools = task.pools.some(({ timetable }) => timetable.teams !== undefined);
    this.random = seededRandom(options.seed);
    this.best = this.chooser.start([]);
  }

  /**
   * Opens the start sites, and then the most promising sites until the thresholds are met, ever more of them at a time.
   * If they are never met, `best` ends with a station on every site and with each fleet's ceiling.
   */
  *reachThresholds(isLate: () => boolean): Steps {
    const { chooser, ranking, task } = this;
    const startSites = this.options.startSites?.filter((site) => task.candidates.includes(site)) ?? [];
    let now = yield* chooser.stretch(chooser.start(isLimited(task) ? [] : startSites));
    while (now.selection.shortfall > 0 && !isLimited(task)) {
      const { sites } = now.selection;
      const count = 1 + Math.floor(sites.length / (isLate() ? 1 : 6));
      const ranked = ranking.isPlainlyOutOfReach ? [] : ranking.rank(now, sites);
      if (ranked.length === 0) {
        now = yield* chooser.mostKm();
        break;
      }
      now = yield* chooser.move(now, [...sites, ...ranked.slice(0, count)], () => true);
    }
    this.best = now;
  }

  /** Finds the trucks that pay best with the stations so far, and adds stations for as long as each gains much. */
  *findSoundPlan(): Steps {
    this.note(yield* this.chooser.survey(this.best, false));
    for (let before = this.best; (yield* this.add(before)) !== undefined; before = this.best) {
      const { score } = this.best.selection;
      if (score - before.selection.score < LARGE_GAIN * Math.abs(score)) return;
    }
  }

  /** Improves the stations until no single change gains. */
  descend(): Steps {
    return this.improve(this.best);
  }

  /** Goes on until its patience is used up. */
  *persevere(): Steps {
    const { usefulSites: useful } = this.chooser.gains;
    if (useful.length <= FEW_SITES) return yield* this.tryAll(useful);
    for (let failures = 0; failures < this.options.patience; failures++) {
      const { score } = this.best.selection;
      const changed = yield* this.attempt(this.best, this.randomChange(this.best), false);
      if (changed !== undefined) yield* this.improve(changed);
      if (this.best.selection.score > score + LEAST_GAIN_EUR) failures = -1;
    }
  }

  /** Makes the best position's rosters as good as it can, and then those of the orders near it. */
  *polish(): Steps {
    this.note(yield* this.chooser.refine(this.best));
    for (
      let next = yield* this.chooser.widen(this.best, true);
      next !== undefined;
      next = yield* this.chooser.widen(next, true)
    ) {
      this.note(next);
    }
  }

  private *tryAll(sites: readonly number[]): Steps {
    for (let set = 0; set < 2 ** sites.length; set++) {
      const chosen = sites.filter((_, place) => (set >> place) & 1);
      if (chosen.length <= this.task.mostNewStations)
        this.note(yield* this.chooser.survey(this.chooser.start(chosen), true));
    }
  }

  private *improve(start: Position): Steps {
    for (let now: Position | undefined = start; now !== undefined; ) {
      const from: Position = now;
      now = (yield* this.add(from)) ?? (yield* this.drop(from)) ?? (yield* this.relocate(from));
      if (now !== undefined || from !== this.best) continue;
      // Trials look only at orders near the present ones, so the best position gets a wider look before it is left.
      const surveyed = yield* this.chooser.survey(from, false);
      if (this.note(surveyed)) now = surveyed;
    }
  }

  private *add(from: Position): Steps<Position | undefined> {
    const { sites } = from.selection;
    if (sites.length >= this.task.mostNewStations) return undefined;
    const promising = this.ranking.rank(from, sites).slice(0, TRIALS_TO_ADD);
    return yield* this.firstBetter(
      from,
      promising.map((site) => [...sites, site]),
    );
  }

  private *drop(from: Position): Steps<Position | undefined> {
    const { sites } = from.selection;
    return yield* this.firstBetter(
      from,
      this.shuffled(sites).map((site) => sites.filter((other) => other !== site)),
    );
  }

  private *relocate(from: Position): Steps<Position | undefined> {
    const { sites } = from.selection;
    for (const site of this.shuffled(sites)) {
      const others = sites.filter((other) => other !== site);
      const ranked = this.ranking.rank(from, others).filter((other) => other !== site);
      const better = yield* this.firstBetter(
        from,
        ranked.slice(0, TRIALS_TO_MOVE).map((other) => [...others, other]),
      );
      if (better !== undefined) return better;
    }
    return undefined;
  }

  private *firstBetter(from: Position, trials: readonly (readonly number[])[]): Steps<Position | undefined> {
    for (const sites of trials) {
      const position = yield* this.attempt(from, sites, true);
      if (position !== undefined && position.selection.score > from.selection.score + LEAST_GAIN_EUR) return position;
    }
    return undefined;
  }

  /** Tries a set of stations, unless it has had a trial or has too many. */
  private *attempt(from: Position, sites: readonly number[], mustGain: boolean): Steps<Position | undefined> {
    yield;
    if (sites.length > this.task.mostNewStations || this.tried.has(inOrder(sites).join())) return undefined;
    const toBeat = from.selection.score;
    const position = yield* this.chooser.move(from, sites, (score, gained) => {
      if (score > toBeat) return this.hasLargePools;
      return mustGain && toBeat - score > HOPELESS_ROUNDS * gained;
    });
    this.note(position);
    return position;
  }

  /** Closes up to two stations, and opens a promising site or all that some tour needs. */
  private randomChange(from: Position): number[] {
    const { random } = this;
    const kept = this.shuffled(from.selection.sites).slice(Math.floor(random() * 3));
    const ranked = this.ranking.rank(from, kept).filter((site) => !from.selection.sites.includes(site));
    const place = Math.floor(random() ** 2 * Math.min(30, ranked.length));
    const opened = random() < 0.5 ? ranked.slice(place, place + 1) : this.ranking.sitesForSomeTour(ranked, random);
    return [...kept, ...opened];
  }

  private shuffled(sites: readonly number[]): number[] {
    const keyed = sites.map((site) => ({ site, key: this.random() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ site }) => site);
  }

  /** Records a position, and tells whether it is the best so far. */
  private note(position: Position): boolean {
    const { sites, score } = position.selection;
    this.tried.add(sites.join());
    const isBest = score > this.best.selection.score + LEAST_GAIN_EUR;
    if (isBest) this.best = position;
    return isBest;
  }
}
