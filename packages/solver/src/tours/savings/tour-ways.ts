import { consumptionOf } from '@haulwatt/domain';
import { type Blocker, BlockerFinder } from '../model/blockers.js';
import { isDrivable } from '../model/drivable.js';
import { stationFlags } from '../model/problem.js';
import type { SavingsPool } from './savings-pool.js';
import type { SavingsTask } from './savings-task.js';
import type { PoolTourGains } from './tour-gains.js';

const UNDRIVABLE = Number.NEGATIVE_INFINITY;

/** One way to drive a tour, with a gain that no choice of stations can beat. */
export interface TourWay {
  readonly kind: number;
  readonly power: number;
  readonly eurAYear: number;
  /** Whether it takes a new station. */
  readonly needsStation: boolean;
}

export interface TourWays {
  readonly ways: readonly TourWay[];
  /** Sets of sites, each with the kinds that cannot drive the tour unless one of its sites is a station. */
  readonly blockers: readonly { readonly sites: Blocker; readonly kinds: readonly number[] }[];
}

/** The tour's yearly gain if charging took no time, and all its energy came at the lowest price that there is. */
export function highestGainEur(
  { kinds, pool, timesAYear, discountEurPerKwh }: SavingsPool,
  kind: number,
  tour: number,
): number {
  const { plainEurAYear, equipped } = kinds[kind];
  if (discountEurPerKwh === 0) return plainEurAYear[tour];
  const { truck, km } = pool.tours[tour];
  const kwhAYear = timesAYear[tour] * km * consumptionOf(equipped[0].vehicle.inPlaceOf(truck));
  return plainEurAYear[tour] + kwhAYear * discountEurPerKwh;
}

/** Lists the ways to drive the tours of one pool. The gains must be those with no new station open. */
export class WayFinder {
  private readonly finders: readonly BlockerFinder[];
  private readonly everywhere: Uint8Array;

  /** @param blockerTrials How hard it looks for each tour's blockers. */
  constructor(
    task: SavingsTask,
    private readonly gains: PoolTourGains,
    private readonly blockerTrials: number,
  ) {
    const fixed = [...task.fixed, ...task.publicSites];
    this.finders = gains.model.kinds.map(
      ({ walks }) => new BlockerFinder(walks, { fixed, candidates: task.candidates }),
    );
    this.everywhere = stationFlags(task, [...fixed, ...task.candidates]);
  }

  waysOf(tour: number): TourWays {
    const { kinds, powersKw } = this.gains.model;
    const ways = kinds.flatMap((_, kind) => {
      const mostEur = this.mostWithStations(kind, tour);
      return powersKw.flatMap((_, power): TourWay[] => {
        const eurAYear = this.gains.at(power, kind, tour);
        return [
          ...(eurAYear > UNDRIVABLE ? [{ kind, power, eurAYear, needsStation: false }] : []),
          ...(mostEur > eurAYear ? [{ kind, power, eurAYear: mostEur, needsStation: true }] : []),
        ];
      });
    });
    const needy = [...new Set(ways.filter(({ needsStation }) => needsStation).map(({ kind }) => kind))];
    if (needy.length === 0) return { ways, blockers: [] };
    const found = needy.flatMap((kind) => this.finders[kind].blockersOf(tour, this.blockerTrials).blockers);
    const blockers = [...new Map(found.map((sites) => [sites.join(), sites])).values()].map((sites) => ({
      sites,
      kinds: needy.filter((kind) => this.isBlocked(kind, tour, sites)),
    }));
    return { ways, blockers: [...blockers, { sites: this.gains.sitesOfTour[tour], kinds: needy }] };
  }

  /** No set of new stations gives the tour a higher gain than this. */
  private mostWithStations(kind: number, tour: number): number {
    const { walks } = this.gains.model.kinds[kind];
    const needsNone = this.gains.sitesOfTour[tour].length === 0 || walks.tours.km[tour] <= walks.tours.rangeKm[tour];
    if (needsNone || !isDrivable(walks, tour, this.everywhere)) return UNDRIVABLE;
    return highestGainEur(this.gains.model, kind, tour);
  }

  private isBlocked(kind: number, tour: number, sites: Blocker): boolean {
    for (const site of sites) this.everywhere[site] = 0;
    const isBlocked = !isDrivable(this.gains.model.kinds[kind].walks, tour, this.everywhere);
    for (const site of sites) this.everywhere[site] = 1;
    return isBlocked;
  }
}
