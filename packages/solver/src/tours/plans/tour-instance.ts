import { electricCountOf, neededKm, type Pool, poolsOf, rangeBeforeMargin, type TourRules } from '@haulwatt/domain';
import { fixedSites, type Instance, inOrder } from '../../plans/instance.js';
import { commonUnit, siteCents, toEur, wholeCents } from '../../plans/objectives.js';
import { type TourProblem, tourProblem } from '../model/problem.js';
import {
  investmentOf,
  type Measure,
  type PhaseTerms,
  type Prices,
  type Purchase,
  type TourTask,
} from '../model/task.js';

/** A checked request by tours, with what every solve of it needs. */
export interface TourInstance extends Instance {
  readonly settings: TourRules;
  /** All fleets' pools, in the problem's order. */
  readonly pools: readonly Pool[];
  readonly problem: TourProblem;
  readonly prices: Prices;
  readonly unitCents: number;
  /** What is there before the first phase, and costs nothing. */
  readonly owned: Holding;
  /** For each pool, its trucks that need not stay diesel. */
  readonly mostTrucks: readonly number[];
}

/** All the stations so far, in rising order, and each pool's electric trucks. */
export interface Holding {
  readonly stations: readonly number[];
  readonly trucks: readonly number[];
}

export function tourInstance(instance: Instance, settings: TourRules): TourInstance {
  const { network, request, standing, searchPrices } = instance;
  const pools = network.fleets.flatMap(poolsOf);
  const stationCents = network.sites.map((_, site) => siteCents(instance, site));
  const truckCents = pools.map(({ rangeKm }) =>
    wholeCents(searchPrices.truckEur(rangeBeforeMargin(rangeKm, request.rangeMargin))),
  );
  const unitCents = commonUnit([...stationCents, ...truckCents]);
  const trucks = network.fleets.flatMap((fleet, index) =>
    poolsOf(fleet).map((pool) => electricCountOf(pool, request.electricTrucks[index] ?? [])),
  );
  const mostTrucks = network.fleets
    .flatMap((fleet, index) =>
      poolsOf(fleet).map((pool) => pool.trucks.filter(({ id }) => !request.dieselTrucks?.[index]?.includes(id)).length),
    )
    .map((count, pool) => Math.max(count, trucks[pool]));
  return {
    ...instance,
    settings,
    pools,
    problem: tourProblem(network, settings),
    prices: {
      perSite: Float64Array.from(stationCents, (cents) => cents / unitCents),
      perTruck: Float64Array.from(truckCents, (cents) => cents / unitCents),
    },
    unitCents,
    owned: { stations: standing, trucks },
    mostTrucks,
  };
}

/** A phase of the request that grows from `before`, and may build on `sites`. */
export function termsOf(instance: TourInstance, phase: number, before: Holding, sites: readonly number[]): PhaseTerms {
  const { network, request, mostTrucks } = instance;
  const fixed = inOrder([...before.stations, ...fixedSites(instance, phase)]);
  return {
    fixed,
    candidates: sites.filter((site) => !fixed.includes(site)),
    banned: request.phases[phase].banned,
    leastTrucks: before.trucks,
    mostTrucks,
    neededKm: network.fleets.map((fleet, index) => neededKm(fleet, request.phases[phase].thresholds[index])),
  };
}

/** The least investment, the last phase first, and then the most km in the same order. */
export function thresholdTask({ problem, prices }: TourInstance, phases: readonly PhaseTerms[]): TourTask {
  const lastFirst = (kind: 'investment' | 'km' | 'stations'): Measure[] =>
    phases.map((_, phase) => ({ kind, phase })).reverse();
  // Nothing else keeps a plan from taking a free site that it has no use for.
  const hasFreeSites = phases.some(({ candidates }) => candidates.some((site) => prices.perSite[site] === 0));
  const objectives = [...lastFirst('investment'), ...lastFirst('km'), ...(hasFreeSites ? lastFirst('stations') : [])];
  return { problem, prices, phases, limits: [], objectives };
}

export function holdingOf({ fixed }: PhaseTerms, { sites, trucks }: Purchase): Holding {
  return { stations: inOrder([...fixed, ...sites]), trucks };
}

export function purchaseOf({ fixed }: PhaseTerms, { stations, trucks }: Holding): Purchase {
  return { sites: stations.filter((site) => !fixed.includes(site)), trucks };
}

/** What has been bought for a holding, in the prices' unit. */
export function spentOn({ prices, owned }: TourInstance, { stations, trucks }: Holding): number {
  const sites = stations.filter((site) => !owned.stations.includes(site));
  return investmentOf(prices, { leastTrucks: owned.trucks }, { sites, trucks });
}

/** What a phase has spent before it chooses anything. */
export function spentBefore(instance: TourInstance, { fixed, leastTrucks }: PhaseTerms): number {
  return spentOn(instance, { stations: fixed, trucks: leastTrucks });
}

export function inEur({ unitCents }: TourInstance, units: number): number {
  return toEur(units * unitCents);
}
