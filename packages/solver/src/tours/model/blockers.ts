import { isDrivable, sitesOn } from './drivable.js';
import { candidateFlags, type SiteChoice } from './pool-gains.js';
import { stationFlags, type TourWalks } from './problem.js';

/** Candidates, in rising order, of which a tour needs at least one as a station. */
export type Blocker = readonly number[];

export interface TourBlockers {
  readonly blockers: readonly Blocker[];
  /** Whether the tour is drivable whenever each of them holds a station. */
  readonly isComplete: boolean;
}

/** Finds the blockers of tours at stake. More stations never make a tour less drivable, and all of this rests on that. */
export class BlockerFinder {
  private readonly isStation: Uint8Array;
  private readonly isCandidate: Uint8Array;

  constructor(
    private readonly problem: TourWalks,
    choice: SiteChoice,
  ) {
    this.isStation = stationFlags(problem, choice.fixed);
    this.isCandidate = candidateFlags(problem, choice);
  }

  /** A blocker that holds none of the stations, or nothing if they make the tour drivable. */
  missedBy(tour: number, stations: readonly number[]): Blocker | undefined {
    return this.withOpen(stations, () => this.blockerAmong(tour, sitesOn(this.problem, tour, this.isCandidate)));
  }

  /**
   * Lists blockers until every set of sites that hits them all is shown to be drivable, or until so many sets have been
   * tried. Those along the route come first: they are the tour's windows, narrowed by its allowance.
   */
  blockersOf(tour: number, mostTrials: number): TourBlockers {
    const { isStation } = this;
    const sites = sitesOn(this.problem, tour, this.isCandidate);
    const found = new Map<string, Blocker>();
    const note = (blocker: Blocker | undefined): Blocker | undefined => {
      if (blocker !== undefined) found.set(blocker.join(), blocker);
      return blocker;
    };
    const stride = Math.ceil(sites.length ** 2 / (10 * mostTrials));
    for (let first = 0; first < sites.length; first += stride) {
      note(this.blockerAmong(tour, [...sites.slice(0, first), ...sites.slice(first).reverse()]));
    }

    let trials = 0;
    const isBarred = new Set<number>();
    const explore = (): boolean => {
      if (++trials > mostTrials) return false;
      let missed: Blocker | undefined;
      for (const blocker of found.values()) {
        if (blocker.some((site) => isStation[site] === 1)) continue;
        const left = blocker.filter((site) => !isBarred.has(site));
        if (missed === undefined || left.length < missed.length) missed = left;
      }
      missed ??= note(this.blockerAmong(tour, sites))?.filter((site) => !isBarred.has(site)) ?? [];
      // Each branch bars the sites of those before it, so that no set is tried twice.
      const isDone = missed.every((site) => this.withOpen([site], explore) && isBarred.add(site));
      for (const site of missed) isBarred.delete(site);
      return isDone;
    };
    const isComplete = explore();
    return { blockers: [...found.values()], isComplete };
  }

  /** Opens every site, in this order, that leaves the tour undrivable. The rest are a blocker with none to spare. */
  private blockerAmong(tour: number, order: readonly number[]): Blocker | undefined {
    const { problem, isStation } = this;
    if (isDrivable(problem, tour, isStation)) return undefined;
    const closed = order.filter((site) => isStation[site] === 0);
    const blocker = closed.filter((site) => {
      isStation[site] = 1;
      if (!isDrivable(problem, tour, isStation)) return false;
      isStation[site] = 0;
      return true;
    });
    for (const site of closed) isStation[site] = 0;
    return blocker.sort((a, b) => a - b);
  }

  private withOpen<Result>(sites: readonly number[], work: () => Result): Result {
    for (const site of sites) this.isStation[site] = 1;
    const result = work();
    for (const site of sites) this.isStation[site] = 0;
    return result;
  }
}
