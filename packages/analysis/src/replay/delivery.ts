import {
  type Expected,
  type ExpectedSaving,
  type Fleet,
  type FleetReplay,
  type ModelSettings,
  type Network,
  type Phase,
  type PlannedFleet,
  replayFleet,
  replayRuleOf,
  type WallClock,
  wallClock,
  workingDays,
} from '@haulwatt/domain';
import { fraction, sum } from '../routes/sum.js';

/** In the hold-out check of a plan for savings: the yearly saving on the earlier part of the logs, and on the later. */
export interface DeliveredSaving {
  readonly promisedSavingEurAYear: number;
  readonly savingEurAYear: number;
}

/** What the trucks that a plan made electric achieve on other days, or in other weather. */
export interface Delivery extends Partial<DeliveredSaving>, Expected {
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

export interface CheckedPhase extends Partial<DeliveredSaving>, ExpectedSaving {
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
  const fleets = phase.fleets.map((planned): Delivery => {
    const { name, threshold, share, electricTrucks } = planned;
    const fleet = network.fleets.find((each) => each.name === name);
    if (fleet === undefined) throw new RangeError(`The network has no fleet "${name}".`);
    return {
      name,
      threshold,
      promisedShare: share,
      promisedTruckCount: electricTrucks.length,
      ...delivered(fleet, sites, planned, request, clock),
    };
  });
  return { stations: sites.length, status, ...(investmentEur !== undefined && { investmentEur }), fleets };
}

/** Replays only the trucks that the plan makes electric. No other truck counts, though it might complete its route. */
export function replayPlanned(
  fleet: Fleet,
  stations: readonly number[],
  planned: PlannedFleet,
  request: ModelSettings,
): FleetReplay {
  return replayFleet(fleet, stations, replayRuleOf(request, planned), new Set(planned.electricTrucks));
}

/** What these electric trucks achieve on a fleet's routes. */
export function delivered(
  fleet: Fleet,
  stations: readonly number[],
  planned: PlannedFleet,
  request: ModelSettings,
  clock: WallClock,
): Delivered {
  const { pools, share, km, electricKm, dispatched } = replayPlanned(fleet, stations, planned, request);
  const savedKm = sum(pools, (pool) => pool.kmSavedByDay((truck) => workingDays(truck, clock)));
  return {
    strictShare: share,
    byDayShare: Math.min(1, fraction(electricKm + savedKm, km)),
    strictTruckCount: sum(pools, (pool) => pool.trucksAtWork),
    ...(dispatched && { spareDieselCount: sum(pools, (pool) => pool.spareDieselCount) }),
  };
}
