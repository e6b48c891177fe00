import type { Random } from '@haulwatt/domain';
import { isDrivable, sitesOn } from '../model/drivable.js';
import { candidateFlags, type PoolGains } from '../model/pool-gains.js';
import type { TourTask } from '../model/task.js';

/** Suggests sites to open: just enough to make some tour drivable, with a bias to those that many tours pass. */
export class Proposals {
  work = 0;
  private readonly isCandidate: Uint8Array;
  /** For each site, the km of the tours at stake that visit it, for what it costs. */
  private readonly appeal: Float64Array;

  constructor(
    { problem, prices, phases }: TourTask,
    private readonly gains: PoolGains,
    private readonly random: Random,
  ) {
    this.isCandidate = candidateFlags(problem, phases[0]);
    this.appeal = Float64Array.from(
      gains.toursBySite,
      (tours, site) => tours.reduce((km, tour) => km + problem.tours.km[tour], 0) / (prices.perSite[site] + 1),
    );
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[Math.floor(this.random() * items.length)];
  }

  /** One of the tours that is not drivable, if a few draws find any. */
  undrivableAmong(tours: readonly number[]): number | undefined {
    for (let draw = 0; draw < 20; draw++) {
      const tour = this.pick(tours);
      if (tour === undefined || this.gains.isDrivable[tour] === 0) return tour;
    }
    return undefined;
  }

  /** Closed sites that together make the tour drivable, with none to spare. Empty if that takes the `avoided` one. */
  sitesFor(tour: number, avoided?: number): number[] {
    const { problem, isStation } = this.gains;
    const closed = sitesOn(problem, tour, this.isCandidate)
      .filter((site) => isStation[site] === 0 && site !== avoided)
      .map((site) => ({ site, rank: this.appeal[site] * this.random() ** 2 }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ site }) => site);
    for (const site of closed) isStation[site] = 1;
    const needed: number[] = [];
    // Most sites can be spared, so they are tried by halves.
    const spare = (sites: readonly number[]): void => {
      for (const site of sites) isStation[site] = 0;
      this.work += problem.tours.firstVisit[tour + 1] - problem.tours.firstVisit[tour];
      if (isDrivable(problem, tour, isStation)) return;
      for (const site of sites) isStation[site] = 1;
      if (sites.length === 1) needed.push(sites[0]);
      else for (const half of [sites.slice(0, sites.length >> 1), sites.slice(sites.length >> 1)]) spare(half);
    };
    if (isDrivable(problem, tour, isStation)) spare(closed);
    for (const site of closed) isStation[site] = 0;
    return needed;
  }
}
