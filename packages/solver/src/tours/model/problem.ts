import {
  allowedMinutes,
  breakDaysOf,
  isRest,
  kmPerMinute,
  type Network,
  type Pool,
  poolsOf,
  readyAt,
  stationPowerKw,
  type Tour,
  type TourRules,
} from '@haulwatt/domain';

/** A run of a pool's tours that no other tour overlaps, so that it can be rostered by itself. */
export interface Block {
  readonly pool: number;
  readonly firstTour: number;
  readonly endTour: number;
  /** A peak is a moment at which a largest set of tours is under way. Trucks can run short only there. */
  readonly peakCount: number;
}

export interface PoolShape {
  readonly fleet: number;
  readonly size: number;
  readonly firstBlock: number;
  readonly endBlock: number;
}

/** In a block, tours are in the order of their first peak, then of their last, and then longest first. */
export interface Tours {
  readonly km: Float64Array;
  readonly rangeKm: Float64Array;
  readonly allowedMinutes: Float64Array;
  /** The charging time at the fastest station that the tour could have. */
  readonly leastMinutesPerKm: Float64Array;
  /**
   * The most that the tour can need beyond what it would need with free stays and that fastest charging. This is the
   * part of its legal breaks that its stays could use up, or infinity if its sites differ in power.
   */
  readonly uncertainMinutes: Float64Array;
  readonly block: Int32Array;
  /** The tour keeps a truck from this peak of its block, up to but not including `endPeak`. */
  readonly firstPeak: Int32Array;
  readonly endPeak: Int32Array;
  /** Tour t has the visits from `firstVisit[t]` up to `firstVisit[t + 1]`. The last is its end. */
  readonly firstVisit: Int32Array;
}

/** Only visits at which a truck could charge, and each tour's end. */
export interface Visits {
  /** A site, or the problem's `depot` or `nowhere`. */
  readonly site: Int32Array;
  /** From the visit before. */
  readonly legKm: Float64Array;
  /** What the stay adds if the site is a station, and if it is not. The first is 0 where the truck only passes. */
  readonly stationKm: Float64Array;
  readonly baseKm: Float64Array;
  /** The time that charging beyond the stay takes if the site is a station. */
  readonly minutesPerKm: Float64Array;
  /** The length of the stay if charging during it uses up a legal break, and otherwise 0. */
  readonly countedMinutes: Float64Array;
  /** For such a stay, the index of its working day in the problem's `breakMinutes`. */
  readonly breakDay: Int32Array;
}

/** A network's tours as flat arrays, which are quick to search and to hand to a thread. */
export interface TourProblem {
  readonly siteCount: number;
  readonly fleetCount: number;
  readonly pools: readonly PoolShape[];
  readonly blocks: readonly Block[];
  readonly tours: Tours;
  readonly visits: Visits;
  /** The length of the legal breaks of each working day that has any. */
  readonly breakMinutes: readonly number[];
}

/** A flag for each site, then one that is always set for depots, and one that never is for the ends of tours. */
export function stationFlags({ siteCount }: TourProblem, stations: Iterable<number>): Uint8Array {
  const flags = new Uint8Array(siteCount + 2);
  for (const site of stations) flags[site] = 1;
  flags[siteCount] = 1;
  return flags;
}

interface PlacedTour {
  readonly tour: Tour;
  readonly firstPeak: number;
  endPeak: number;
}

export function tourProblem(network: Network, rules: TourRules): TourProblem {
  const siteCount = network.sites.length;
  const pools: PoolShape[] = [];
  const blocks: Block[] = [];
  const placed: (PlacedTour & { readonly pool: Pool; readonly block: number })[] = [];
  for (const [fleet, pool] of network.fleets.flatMap((each, index) =>
    poolsOf(each).map((one) => [index, one] as const),
  )) {
    const firstBlock = blocks.length;
    for (const members of blocksOf(pool, rules)) {
      const firstTour = placed.length;
      for (const member of members) placed.push({ ...member, pool, block: blocks.length });
      const peakCount = members.reduce((most, { endPeak }) => Math.max(most, endPeak), 0);
      blocks.push({ pool: pools.length, firstTour, endTour: placed.length, peakCount });
    }
    pools.push({ fleet, size: pool.trucks.length, firstBlock, endBlock: blocks.length });
  }

  const room = placed.reduce((sum, { tour }) => sum + tour.toVisit - tour.fromVisit, 0);
  const visits = {
    site: new Int32Array(room),
    legKm: new Float64Array(room),
    stationKm: new Float64Array(room),
    baseKm: new Float64Array(room),
    minutesPerKm: new Float64Array(room),
    countedMinutes: new Float64Array(room),
    breakDay: new Int32Array(room),
  };
  const breakMinutes: number[] = [];
  const leastMinutesPerKm = new Float64Array(placed.length);
  const uncertainMinutes = new Float64Array(placed.length);
  const firstVisit = new Int32Array(placed.length + 1);
  let next = 0;
  placed.forEach(({ tour, pool, block }, index) => {
    const { truck, fromVisit, toVisit } = tour;
    const { depotSites = [] } = network.fleets[pools[blocks[block].pool].fleet];
    const days = rules.rulesVersion === 1 ? [] : breakDaysOf(tour);
    const stayMinutes = days.map(() => 0);
    let [day, fastest, slowest] = [0, Number.POSITIVE_INFINITY, 0];
    for (let visit = fromVisit + 1; visit <= toVisit; visit++) {
      const site = truck.route[visit];
      visits.legKm[next] += truck.legKm[visit - 1];
      if (visit === toVisit) visits.site[next++] = siteCount + 1;
      else if (site !== null) {
        const dwellMinutes = truck.dwellMinutes?.[visit] ?? 0;
        const stationKmPerMinute = kmPerMinute(truck, stationPowerKw(rules, site));
        visits.baseKm[next] = site === pool.base ? dwellMinutes * kmPerMinute(truck, rules.baseKw) : 0;
        visits.stationKm[next] = Math.max(visits.baseKm[next], dwellMinutes * stationKmPerMinute);
        visits.minutesPerKm[next] = 1 / stationKmPerMinute;
        fastest = Math.min(fastest, visits.minutesPerKm[next]);
        slowest = Math.max(slowest, visits.minutesPerKm[next]);
        while (day < days.length && days[day].toVisit < visit) day++;
        if (day < days.length && days[day].fromVisit < visit && !isRest(truck, visit)) {
          visits.countedMinutes[next] = dwellMinutes;
          visits.breakDay[next] = breakMinutes.length + day;
          stayMinutes[day] += dwellMinutes;
        }
        visits.site[next++] = depotSites.includes(site) ? siteCount : site;
      }
    }
    firstVisit[index + 1] = next;
    leastMinutesPerKm[index] = fastest;
    uncertainMinutes[index] = fastest < slowest ? Number.POSITIVE_INFINITY : 0;
    days.forEach((each, nth) => {
      breakMinutes.push(each.breakMinutes);
      uncertainMinutes[index] += Math.min(each.breakMinutes, stayMinutes[nth]);
    });
  });
  const tours = {
    km: Float64Array.from(placed, ({ tour }) => tour.km),
    rangeKm: Float64Array.from(placed, ({ pool }) => pool.rangeKm),
    allowedMinutes: Float64Array.from(placed, ({ tour }) => allowedMinutes(tour, rules)),
    leastMinutesPerKm,
    uncertainMinutes,
    block: Int32Array.from(placed, ({ block }) => block),
    firstPeak: Int32Array.from(placed, ({ firstPeak }) => firstPeak),
    endPeak: Int32Array.from(placed, ({ endPeak }) => endPeak),
    firstVisit,
  };
  return { siteCount, fleetCount: network.fleets.length, pools, blocks, tours, visits, breakMinutes };
}

/** Sweeps the pool's time. A peak ends when a tour does, and a block when none is under way. */
function blocksOf(pool: Pool, rules: TourRules): PlacedTour[][] {
  const blocks: PlacedTour[][] = [];
  let underWay: { readonly placed: PlacedTour; readonly readyAt: number }[] = [];
  let peak = 0;
  for (const tour of pool.tours) {
    const still = underWay.filter((other) => other.readyAt > tour.startsAt);
    if (still.length === 0) {
      blocks.push([]);
      peak = 0;
    } else if (still.length < underWay.length) {
      peak++;
      for (const { placed } of still) placed.endPeak = peak + 1;
    }
    const placed = { tour, firstPeak: peak, endPeak: peak + 1 };
    blocks[blocks.length - 1].push(placed);
    underWay = still;
    underWay.push({ placed, readyAt: readyAt(tour, pool, rules) });
  }
  return blocks.map((block) =>
    block.sort((a, b) => a.firstPeak - b.firstPeak || a.endPeak - b.endPeak || b.tour.km - a.tour.km),
  );
}
