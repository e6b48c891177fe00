import {
  type ChargingRule,
  chargersOf,
  completesRoute,
  type Fleet,
  fleetKm,
  type Network,
  type Phase,
  rosterPools,
  truckKm,
  wallClock,
} from '@haulwatt/domain';
import type { WallClock } from '../routes/route-days.js';
import { fraction, sum } from '../routes/sum.js';
import { kmByDay } from './km-by-day.js';
import { type ModelSettings, replayRuleOf, type TourRule } from './replay-rule.js';
import { trucksAtWork } from './trucks-at-work.js';

/** What the trucks that a plan made electric achieve on other days, or in other weather. */
export interface Delivery {
  readonly name: string;
  readonly threshold: number;
  readonly promisedShare: number;
  /** Counting only the trucks that complete everything. By tours, all that the best rosters hold. */
  readonly strictShare: number;
  /** Counting each day that they complete, while a diesel covers the others. By tours, the same as strictly. */
  readonly byDayShare: number;
  readonly promisedTruckCount: number;
  /** By tours, the electric trucks for which there is work. */
  readonly strictTruckCount: number;
  /** By tours. */
  readonly spareDieselCount?: number;
}

export interface CheckedPhase {
  readonly stations: number;
  readonly status: Phase['status'];
  /** By tours. */
  readonly investmentEur?: number;
  readonly fleets: readonly Delivery[];
}

type Delivered = Pick<Delivery, 'strictShare' | 'byDayShare' | 'strictTruckCount' | 'spareDieselCount'>;

/** Replays a phase's stations and electric trucks on another network of the same sites and fleets. */
export function checkPhase(phase: Phase, network: Network, request: ModelSettings): CheckedPhase {
  const clock = wallClock(network.timeZone);
  const { sites, status, investmentEur } = phase;
  const fleets = phase.fleets.map(({ name, threshold, share, electricTrucks }): Delivery => {
    const fleet = network.fleets.find((each) => each.name === name);
    if (fleet === undefined) throw new RangeError(`The network has no fleet "${name}".`);
    const rule = replayRuleOf(request, electricTrucks);
    return {
      name,
      threshold,
      promisedShare: share,
      promisedTruckCount: electricTrucks.length,
      ...(rule.kind === 'tours' ? byTours(fleet, sites, rule) : byTrucks(fleet, sites, electricTrucks, rule, clock)),
    };
  });
  return { stations: sites.length, status, ...(investmentEur !== undefined && { investmentEur }), fleets };
}

function byTrucks(
  fleet: Fleet,
  stations: readonly number[],
  electricTrucks: readonly string[],
  rule: ChargingRule,
  clock: WallClock,
): Delivered {
  const chargers = chargersOf(fleet, stations);
  const promised = fleet.trucks.filter((truck) => electricTrucks.includes(truck.id));
  const failing = promised.filter((truck) => !completesRoute(truck, chargers, rule));
  const strictKm = sum(promised, (truck) => (failing.includes(truck) ? 0 : truckKm(truck)));
  const savedKm = sum(failing, (truck) => kmByDay(truck, chargers, rule, clock));
  return {
    strictShare: fraction(strictKm, fleetKm(fleet)),
    byDayShare: fraction(strictKm + savedKm, fleetKm(fleet)),
    strictTruckCount: promised.length - failing.length,
  };
}

function byTours(fleet: Fleet, stations: readonly number[], rule: TourRule): Delivered {
  const pools = rosterPools(fleet, stations, rule.electricTrucks, rule);
  const electricKm = sum(pools, (pool) => pool.electricKm);
  const share = Math.min(1, fraction(electricKm, fleetKm(fleet)));
  return {
    strictShare: share,
    byDayShare: share,
    strictTruckCount: sum(pools, trucksAtWork),
    spareDieselCount: sum(pools, (pool) => pool.spareDieselCount),
  };
}
