// What a plan that is not for savings gives up where a grid cap stops it from being driven.

/** What was given up at a site: the station, or the charging there of so many trucks. */
export interface Retreat<Site = number> {
  readonly site: Site;
  /** The trucks that the depot no longer charges. Null if the site is banned as a station. */
  readonly trucksWithoutBase: number | null;
  /** The electric trucks that the depot's cap can charge, where its other trucks stay diesel. */
  readonly mostElectricTrucks?: number;
}

/** A site whose cap is too low, and what the first phase that the cap fails has there. */
export interface CappedSite<Site> {
  readonly site: Site;
  readonly gridCapKw: number;
  readonly wantedKw: number;
  /** Whether the phase has a station there that a new solve could do without. */
  readonly canBeBanned: boolean;
  /** The connection that a station there takes, if there is one. */
  readonly stationKw?: number;
  /** The pools that have their depot there. */
  readonly pools: readonly {
    readonly fleet: number;
    readonly trucks: readonly string[];
    readonly electricTruckCount: number;
    /** Its trucks that were electric before the solve, and so must stay electric. */
    readonly ownedTrucks?: readonly string[];
  }[];
}

export interface CapRetreats<Site> {
  readonly retreats: readonly Retreat<Site>[];
  /** To add to the request's `dieselTrucks`. */
  readonly dieselTrucks: readonly { readonly fleet: number; readonly id: string }[];
}

/**
 * A depot keeps as many electric trucks as its cap can charge, and its other trucks stay diesel. A station is banned.
 * Where a site is both, the station is banned only if it takes the whole cap by itself, or if no truck can be spared.
 */
export function capRetreats<Site>(capped: readonly CappedSite<Site>[]): CapRetreats<Site> {
  const made = capped.map((each): CapRetreats<Site> => {
    const { site, canBeBanned, stationKw = 0, gridCapKw } = each;
    const limited = fewerTrucks(each);
    const isBanned = canBeBanned && (stationKw >= gridCapKw || limited.retreats.length === 0);
    return isBanned ? { retreats: [{ site, trucksWithoutBase: null }], dieselTrucks: [] } : limited;
  });
  return {
    retreats: made.flatMap(({ retreats }) => retreats),
    dieselTrucks: made.flatMap(({ dieselTrucks }) => dieselTrucks),
  };
}

function fewerTrucks<Site>({ site, gridCapKw, wantedKw, pools }: CappedSite<Site>): CapRetreats<Site> {
  const limits = pools.map(({ ownedTrucks = [], ...pool }) => ({
    ...pool,
    ownedTrucks,
    most: pool.electricTruckCount,
  }));
  const total = (): number => limits.reduce((count, { most }) => count + most, 0);
  const planned = total();
  const fitting = Math.floor((planned * gridCapKw) / Math.max(wantedKw, gridCapKw + 1));
  while (total() > fitting) {
    // The pools give up trucks in proportion to what they had.
    const [fullest] = limits
      .filter(({ most, ownedTrucks }) => most > ownedTrucks.length)
      .sort((a, b) => b.most / b.electricTruckCount - a.most / a.electricTruckCount || b.most - a.most);
    if (fullest === undefined) break;
    fullest.most--;
  }
  if (total() === planned) return { retreats: [], dieselTrucks: [] };
  const dieselTrucks = limits.flatMap(({ fleet, trucks, ownedTrucks, most }) =>
    trucks
      .filter((id) => !ownedTrucks.includes(id))
      .slice(most - ownedTrucks.length)
      .map((id) => ({ fleet, id })),
  );
  return { retreats: [{ site, trucksWithoutBase: dieselTrucks.length, mostElectricTrucks: total() }], dieselTrucks };
}
