import { isDrivable, sitesOn } from './drivable.js';
import { stationFlags, type TourProblem } from './problem.js';
import { TruckGains } from './truck-gains.js';

/** The stations that a phase has whatever is chosen, and the sites that it may add. */
export interface SiteChoice {
  readonly fixed: readonly number[];
  readonly candidates: readonly number[];
}

/** The tours that the fixed stations do not make drivable, but some choice of candidates does. */
export function toursAtStake(problem: TourProblem, { fixed, candidates }: SiteChoice): number[] {
  const [least, most] = [stationFlags(problem, fixed), stationFlags(problem, [...fixed, ...candidates])];
  return [...problem.tours.km.keys()].filter(
    (tour) => !isDrivable(problem, tour, least) && isDrivable(problem, tour, most),
  );
}

export function candidateFlags({ siteCount }: Pick<TourProblem, 'siteCount'>, { candidates }: SiteChoice): Uint8Array {
  const flags = new Uint8Array(siteCount + 2);
  for (const site of candidates) flags[site] = 1;
  return flags;
}

/** The km that each electric truck of each pool adds, kept up to date as stations open and close. */
export class PoolGains {
  readonly isStation: Uint8Array;
  readonly isDrivable: Uint8Array;
  readonly atStake: readonly number[];
  /** For each candidate, the tours at stake that visit it. */
  readonly toursBySite: readonly (readonly number[])[];
  /** The tours that have changed since the last `keep` or `undo`. One that changed twice is there twice. */
  readonly flippedTours: number[] = [];
  private readonly flippedSites: number[] = [];
  private readonly flow: TruckGains;
  private readonly blockGains: number[][];
  private readonly poolGains: Float64Array[];
  private readonly staleBlocks = new Set<number>();
  private readonly stalePools = new Set<number>();
  private readonly gainsBefore = new Map<number, number[]>();
  private driveWork = 0;

  constructor(
    readonly problem: TourProblem,
    choice: SiteChoice,
  ) {
    this.isStation = stationFlags(problem, choice.fixed);
    this.isDrivable = Uint8Array.from(problem.tours.km, (_, tour) => Number(isDrivable(problem, tour, this.isStation)));
    this.atStake = choice.candidates.length === 0 ? [] : toursAtStake(problem, choice);
    const toursBySite = Array.from({ length: problem.siteCount }, (): number[] => []);
    const isCandidate = candidateFlags(problem, choice);
    for (const tour of this.atStake)
      for (const site of sitesOn(problem, tour, isCandidate)) toursBySite[site].push(tour);
    this.toursBySite = toursBySite;
    this.flow = new TruckGains(problem);
    this.blockGains = problem.blocks.map((_, block) => this.gainsOfBlock(block));
    this.poolGains = problem.pools.map(({ size }) => new Float64Array(size));
    for (const pool of problem.pools.keys()) this.stalePools.add(pool);
  }

  get work(): number {
    return this.driveWork + this.flow.work;
  }

  /** For each pool, what its first, second and later trucks add. Valid until the next change. */
  get gains(): readonly Float64Array[] {
    const { blocks, pools } = this.problem;
    for (const block of this.staleBlocks) {
      if (!this.gainsBefore.has(block)) this.gainsBefore.set(block, this.blockGains[block]);
      this.blockGains[block] = this.gainsOfBlock(block);
      this.stalePools.add(blocks[block].pool);
    }
    for (const pool of this.stalePools) {
      const sums = this.poolGains[pool].fill(0);
      for (let block = pools[pool].firstBlock; block < pools[pool].endBlock; block++) {
        const gains = this.blockGains[block];
        for (let truck = 0; truck < gains.length; truck++) sums[truck] += gains[truck];
      }
    }
    this.staleBlocks.clear();
    this.stalePools.clear();
    return this.poolGains;
  }

  /** Opens a candidate, or closes it. Only tours that agree with its old state can change. */
  flip(site: number): void {
    const { problem, isStation } = this;
    const { firstVisit, block } = problem.tours;
    const was = isStation[site];
    isStation[site] ^= 1;
    this.flippedSites.push(site);
    for (const tour of this.toursBySite[site]) {
      if (this.isDrivable[tour] !== was) continue;
      this.driveWork += firstVisit[tour + 1] - firstVisit[tour];
      if (Number(isDrivable(problem, tour, isStation)) === was) continue;
      this.isDrivable[tour] ^= 1;
      this.flippedTours.push(tour);
      this.staleBlocks.add(block[tour]);
    }
  }

  /** Makes the present stations the ones that `undo` goes back to. */
  keep(): void {
    void this.gains;
    this.forget();
  }

  undo(): void {
    for (const site of this.flippedSites) this.isStation[site] ^= 1;
    for (const tour of this.flippedTours) this.isDrivable[tour] ^= 1;
    for (const [block, gains] of this.gainsBefore) {
      this.blockGains[block] = gains;
      this.stalePools.add(this.problem.blocks[block].pool);
    }
    this.staleBlocks.clear();
    this.forget();
  }

  private forget(): void {
    this.flippedSites.length = 0;
    this.flippedTours.length = 0;
    this.gainsBefore.clear();
  }

  private gainsOfBlock(index: number): number[] {
    const block = this.problem.blocks[index];
    return this.flow.of(block, this.isDrivable, this.problem.pools[block.pool].size);
  }
}

/** For each pool, what its trucks add in turn with these stations. */
export function gainsWith(problem: TourProblem, stations: readonly number[]): readonly Float64Array[] {
  return new PoolGains(problem, { fixed: stations, candidates: [] }).gains;
}
