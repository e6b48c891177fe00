import {
  chargersOf,
  type DispatchedPool,
  dispatch,
  dispatchPool,
  driveTour,
  type Fleet,
  fleetKm,
  TOLERANCE_KM,
} from '@haulwatt/domain';
import type { TourRule } from '../replay/replay-rule.js';
import { trucksAtWork } from '../replay/trucks-at-work.js';
import { fraction, sum } from '../routes/sum.js';
import type { Loss, Outage, StationDependency } from './losses.js';

interface Reassigned {
  readonly before: DispatchedPool;
  readonly after: DispatchedPool;
  readonly toursLost: number;
}

export function outageByTours(
  fleet: Fleet,
  stations: readonly number[],
  closed: readonly number[],
  rule: TourRule,
): Outage {
  const pools = reassign(fleet, dispatch(fleet, stations, rule.electricTrucks, rule), stations, closed, rule);
  const loss = lossOf(fleet, pools, rule);
  const keptKm = sum(pools, ({ after }) => after.electricKm);
  return {
    share: Math.min(1, fraction(keptKm, fleetKm(fleet))),
    electricTruckCount: sum(pools, ({ after }) => after.rosters.length) - loss.trucksLost.length,
    spareDieselCount: sum(pools, ({ after }) => after.spareDieselCount),
    ...loss,
  };
}

export function dependencyByTours(
  fleet: Fleet,
  stations: readonly number[],
  rule: TourRule,
  planned: readonly DispatchedPool[] = dispatch(fleet, stations, rule.electricTrucks, rule),
): StationDependency[] {
  const visits = new Map<number | null, number>();
  for (const { truck, fromVisit, toVisit } of planned.flatMap(({ rosters }) => rosters.flat())) {
    // A tour's first visit is the last of the tour before it.
    for (const site of truck.route.slice(fromVisit + 1, toVisit + 1)) visits.set(site, (visits.get(site) ?? 0) + 1);
  }
  return stations.map((site) => ({
    site,
    visits: visits.get(site) ?? 0,
    ...lossOf(fleet, visits.has(site) ? reassign(fleet, planned, stations, [site], rule) : [], rule),
  }));
}

/** The same electric trucks with fewer stations. Rosters that can still be driven are still the best. */
function reassign(
  fleet: Fleet,
  planned: readonly DispatchedPool[],
  stations: readonly number[],
  closed: readonly number[],
  rule: TourRule,
): Reassigned[] {
  const open = chargersOf(
    fleet,
    stations.filter((site) => !closed.includes(site)),
  );
  return planned.map((before) => {
    const { pool, rosters } = before;
    const toursLost = rosters.flat().filter((tour) => !driveTour(tour, pool, open, rule).isDrivable).length;
    return { before, toursLost, after: toursLost === 0 ? before : dispatchPool(pool, open, rosters.length, rule) };
  });
}

function lossOf(fleet: Fleet, pools: readonly Reassigned[], { electricTrucks }: TourRule): Loss {
  const difference = sum(pools, ({ before, after }) => before.electricKm - after.electricKm);
  const kmLost = difference < TOLERANCE_KM ? 0 : difference;
  return {
    shareLost: fraction(kmLost, fleetKm(fleet)),
    kmLost,
    trucksLost: pools.flatMap(({ before, after }) =>
      before.pool.trucks
        .map(({ id }) => id)
        .filter((id) => electricTrucks.includes(id))
        .slice(trucksAtWork(after), trucksAtWork(before)),
    ),
    toursLost: sum(pools, ({ toursLost }) => toursLost),
  };
}
