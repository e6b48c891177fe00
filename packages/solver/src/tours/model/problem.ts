import {
  allowedMinutes,
  LEGAL_BREAK_MINUTES,
  type Network,
  type Pool,
  poolsOf,
  readyAt,
  type Tour,
  type TourRules,
} from '@haulwatt/domain';
import { type TourToList, type Visits, visitTable } from './visits.js';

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

export interface WalkedTours {
  readonly km: Float64Array;
  readonly rangeKm: Float64Array;
  readonly allowedMinutes: Float64Array;
  /** The charging time at the fastest station that the tour could have. */
  readonly leastMinutesPerKm: Float64Array;
  /** 1 if a station would have the same power at every site of the tour. */
  readonly hasOnePower: Uint8Array;
  /** The part of the allowance that comes from legal breaks. */
  readonly breakMinutes: Float64Array;
  /** Tour t has the visits from `firstVisit[t]` up to `firstVisit[t + 1]`. The last is its end. */
  readonly firstVisit: Int32Array;
}

/** In a block, tours are in the order of their first peak, then of their last, and then longest first. */
export interface Tours extends WalkedTours {
  readonly block: Int32Array;
  /** The tour keeps a truck from this peak of its block, up to but not including `endPeak`. */
  readonly firstPeak: Int32Array;
  readonly endPeak: Int32Array;
}

/** Some tours as flat arrays, with all that it takes to tell which of them can be driven. */
export interface TourWalks {
  readonly siteCount: number;
  readonly tours: WalkedTours;
  readonly visits: Visits;
  /** The length of the legal breaks of each working day that has any. */
  readonly dayBreakMinutes: readonly number[];
}

/** A network's tours as flat arrays, which are quick to search and to hand to a thread. */
export interface TourProblem extends TourWalks {
  readonly fleetCount: number;
  readonly pools: readonly PoolShape[];
  readonly blocks: readonly Block[];
  readonly tours: Tours;
}

/** A flag for each site, then one that is always set for depots, and one that never is for the ends of tours. */
export function stationFlags({ siteCount }: Pick<TourWalks, 'siteCount'>, stations: Iterable<number>): Uint8Array {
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
  const placed: (PlacedTour & TourToList & { readonly block: number })[] = [];
  for (const [fleet, pool] of network.fleets.flatMap((each, index) =>
    poolsOf(each).map((one) => [index, one] as const),
  )) {
    const { depotSites = [] } = network.fleets[fleet];
    const firstBlock = blocks.length;
    for (const members of blocksOf(pool, rules)) {
      const firstTour = placed.length;
      for (const member of members) placed.push({ ...member, pool, depotSites, block: blocks.length });
      const peakCount = members.reduce((most, { endPeak }) => Math.max(most, endPeak), 0);
      blocks.push({ pool: pools.length, firstTour, endTour: placed.length, peakCount });
    }
    pools.push({ fleet, size: pool.trucks.length, firstBlock, endBlock: blocks.length });
  }

  const walks = tourWalks(placed, siteCount, rules);
  const tours = {
    ...walks.tours,
    block: Int32Array.from(placed, ({ block }) => block),
    firstPeak: Int32Array.from(placed, ({ firstPeak }) => firstPeak),
    endPeak: Int32Array.from(placed, ({ endPeak }) => endPeak),
  };
  return { ...walks, fleetCount: network.fleets.length, pools, blocks, tours };
}

export function tourWalks(listed: readonly TourToList[], siteCount: number, rules: TourRules): TourWalks {
  const { visits, dayBreakMinutes, firstVisit, leastMinutesPerKm, hasOnePower } = visitTable(listed, siteCount, rules);
  const tours = {
    km: Float64Array.from(listed, ({ tour }) => tour.km),
    rangeKm: Float64Array.from(listed, ({ pool }) => pool.rangeKm),
    allowedMinutes: Float64Array.from(listed, ({ tour }) => allowedMinutes(tour, rules)),
    leastMinutesPerKm,
    hasOnePower,
    breakMinutes: Float64Array.from(listed, ({ tour }) => tour.legalBreaks * LEGAL_BREAK_MINUTES),
    firstVisit,
  };
  return { siteCount, tours, visits, dayBreakMinutes };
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
