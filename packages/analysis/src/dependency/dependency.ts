import {
  chargersOf,
  type DispatchedPool,
  type Fleet,
  type FleetReplay,
  INSTANT_CHARGING,
  type ReplayedPool,
  type ReplayRule,
  replayFleet,
  replayTours,
  TOLERANCE_KM,
  type TourRule,
} from '@haulwatt/domain';
import { fraction, sum } from '../routes/sum.js';
import type { Loss, Outage, StationDependency } from './losses.js';

/** By tours, after the dispatcher has given the same electric trucks the best of the tours that are left. */
export function outage(
  fleet: Fleet,
  stations: readonly number[],
  closed: readonly number[],
  rule: ReplayRule = INSTANT_CHARGING,
): Outage {
  const replay = replayFleet(fleet, stations, rule);
  const { after, loss } = closing(replay, closed, replay.pools);
  const keptKm = sum(after, (pool) => pool.electricKm);
  return {
    share: Math.min(1, fraction(keptKm, replay.km)),
    electricTruckCount: sum(replay.pools, (pool) => pool.electricTrucks.length) - loss.trucksLost.length,
    ...(replay.dispatched && { spareDieselCount: sum(after, (pool) => pool.spareDieselCount) }),
    ...loss,
  };
}

/** One entry for each station, in the order given. */
export function dependency(
  fleet: Fleet,
  stations: readonly number[],
  rule: ReplayRule = INSTANT_CHARGING,
): StationDependency[] {
  return dependencyOf(replayFleet(fleet, stations, rule));
}

/** The same as `dependency`, for a caller that has already dispatched the pools. */
export function dependencyByTours(
  fleet: Fleet,
  stations: readonly number[],
  rule: TourRule,
  planned?: readonly DispatchedPool[],
): StationDependency[] {
  return dependencyOf(replayTours(fleet, stations, rule, planned));
}

/** The same as `dependency`, for a fleet that has been replayed. Only the pools that visit a station can miss it. */
export function dependencyOf(replay: FleetReplay): StationDependency[] {
  const useBySite: { visits: number; readonly pools: Set<ReplayedPool> }[] = [];
  for (const site of replay.stations) useBySite[site] = { visits: 0, pools: new Set() };
  for (const pool of replay.pools) {
    for (const { truck, firstOwnVisit, toVisit } of pool.pieces) {
      for (let visit = firstOwnVisit; visit <= toVisit; visit++) {
        const station = useBySite[truck.route[visit] ?? useBySite.length];
        if (station === undefined) continue;
        station.visits++;
        station.pools.add(pool);
      }
    }
  }
  return replay.stations.map((site) => {
    const { visits = 0, pools = [] } = useBySite[site] ?? {};
    return { site, visits, ...closing(replay, [site], [...pools]).loss };
  });
}

/** Replays some of the fleet's pools again with these stations closed. */
function closing(
  { fleet, stations, km, dispatched }: FleetReplay,
  closed: readonly number[],
  pools: readonly ReplayedPool[],
): { after: ReplayedPool[]; loss: Loss } {
  const left = stations.filter((site) => !closed.includes(site));
  const open = chargersOf(fleet, left);
  const changes = pools.map((before) => ({ before, ...before.withOnly(open) }));
  const difference = sum(changes, ({ before, after }) => before.electricKm - after.electricKm);
  const kmLost = difference < TOLERANCE_KM ? 0 : difference;
  const idle = changes.flatMap(({ before, after }) =>
    before.electricTrucks.slice(after.trucksAtWork, before.trucksAtWork),
  );
  const loss = {
    shareLost: fraction(kmLost, km),
    kmLost,
    trucksLost: idle.map(({ id }) => id),
    ...(dispatched && { toursLost: sum(changes, ({ piecesLost }) => piecesLost) }),
  };
  return { after: changes.map(({ after }) => after), loss };
}
