import { type Fleet, fleetKm } from './network.js';
import { chargersOf } from './replay.js';
import type { ReplayRule, TourRule } from './replay-rule.js';
import { type ReplayedPool, replayRosters, replayTruck } from './replayed-pool.js';
import { dispatch } from './tours/dispatch.js';
import type { DispatchedPool } from './tours/dispatched-pool.js';

/** What some stations do for a fleet, in the same form for both models. */
export interface FleetReplay {
  readonly fleet: Fleet;
  readonly stations: readonly number[];
  readonly pools: readonly ReplayedPool[];
  /** All that the fleet drives. */
  readonly km: number;
  readonly electricKm: number;
  readonly share: number;
  /** The rosters behind the pools, where a dispatcher shares out tours. */
  readonly dispatched?: readonly DispatchedPool[];
}

/**
 * Replays a fleet under either model's rule. This judges every plan, and shares no code with the solver.
 * By trucks, any truck that completes its route is electric, unless `bought` names the only ones to replay.
 */
export function replayFleet(
  fleet: Fleet,
  stations: readonly number[],
  rule: ReplayRule,
  bought?: ReadonlySet<string>,
): FleetReplay {
  if (rule.kind === 'tours') return replayTours(fleet, stations, rule);
  const chargers = chargersOf(fleet, stations);
  const trucks = fleet.trucks.filter(({ id }) => bought?.has(id) ?? true);
  const pools = trucks.map((truck) => replayTruck(truck, chargers, rule));
  return withTotals(fleet, stations, pools);
}

/** A caller that has the rosters already may pass them as `dispatched`. */
export function replayTours(
  fleet: Fleet,
  stations: readonly number[],
  rule: Omit<TourRule, 'kind'>,
  dispatched: readonly DispatchedPool[] = dispatch(fleet, stations, rule.electricTrucks, rule),
): Required<FleetReplay> {
  const named = new Set(rule.electricTrucks);
  const pools = dispatched.map((pool) => replayRosters(fleet, pool, named, rule));
  return { ...withTotals(fleet, stations, pools), dispatched };
}

function withTotals(fleet: Fleet, stations: readonly number[], pools: readonly ReplayedPool[]): FleetReplay {
  const km = fleetKm(fleet);
  const electricKm = pools.reduce((sum, pool) => sum + pool.electricKm, 0);
  return { fleet, stations, pools, km, electricKm, share: km === 0 ? 0 : Math.min(1, electricKm / km) };
}
