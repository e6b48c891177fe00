import type { Place, ShareNearSite, StoredPool, StoredRosters, TourTally, TruckTours } from '@haulwatt/db';
import { type DieselReason, type DispatchedPool, electricCountOf, type Tour } from '@haulwatt/domain';
import { groupBy } from '../../core/lookups/lookup.js';
import { placeAt } from '../../fleet-data/networks/places.js';
import type { NetworkHead } from '../../fleet-data/networks/stored-network.js';
import { weeksIn } from './weeks.js';

/** An electric tour has no reason. */
type Assigned = Tour & { readonly reason?: DieselReason };

export interface PoolResults {
  readonly pools: readonly StoredPool[];
  readonly sharesNearSites: readonly ShareNearSite[];
  readonly rosters: readonly StoredRosters[];
  readonly truckTours: readonly TruckTours[];
}

/** @param electricBefore The fleet's electric trucks when the phase begins, as the solver names them. */
export function poolResults(
  { sites, timeZone }: NetworkHead,
  dispatched: readonly DispatchedPool[],
  electricBefore: readonly string[],
): PoolResults {
  const weeks = weeksIn(timeZone);
  return {
    pools: dispatched.map((each): StoredPool => {
      const { pool, rosters, spareDieselCount } = each;
      return {
        base: pool.base === null ? null : placeAt(sites, pool.base),
        name: pool.name ?? null,
        rangeKm: pool.rangeKm,
        truckNames: pool.trucks.map(({ id }) => id),
        electricTruckCount: rosters.length,
        newElectricTruckCount: Math.max(0, rosters.length - electricCountOf(pool, electricBefore)),
        spareDieselCount,
        weeks: [...new Set(pool.tours.flatMap(({ startsAt, endsAt }) => weeks.between(startsAt, endsAt)))].sort(),
        ...tally(toursOf(each)),
      };
    }),
    sharesNearSites: sharesNearSites(sites, dispatched.flatMap(toursOf)),
    rosters: dispatched.map(({ rosters }) =>
      rosters.map((tours) => tours.map(({ truck, fromVisit, toVisit }) => ({ truck: truck.id, fromVisit, toVisit }))),
    ),
    truckTours: dispatched.flatMap((each, pool) => {
      const byTruck = groupBy(toursOf(each), ({ truck }) => truck.id);
      return each.pool.trucks.map(({ id }) => ({ truckName: id, pool, ...tally(byTruck.get(id) ?? []) }));
    }),
  };
}

function toursOf({ rosters, dieselTours }: DispatchedPool): Assigned[] {
  return [...rosters.flat(), ...dieselTours];
}

function tally(tours: readonly Assigned[]): TourTally {
  const kmOf = (some: readonly Tour[]): number => some.reduce((sum, { km }) => sum + km, 0);
  const electric = tours.filter(({ reason }) => reason === undefined);
  const diesel = [...new Set(tours.flatMap(({ reason }) => reason ?? []))].map((reason) => {
    const some = tours.filter((tour) => tour.reason === reason);
    return { reason, tourCount: some.length, km: kmOf(some) };
  });
  return {
    tourCount: tours.length,
    km: kmOf(tours),
    electricTourCount: electric.length,
    electricKm: kmOf(electric),
    diesel: diesel.sort((a, b) => b.km - a.km),
  };
}

/** Half of each leg counts for the site at either end, and a place that is no site counts as the last site before it. */
function sharesNearSites(sites: readonly Place[], tours: readonly Assigned[]): ShareNearSite[] {
  const totals = new Map<number, { km: number; electricKm: number }>();
  for (const { truck, fromVisit, toVisit, reason } of tours) {
    let site: number | null = null;
    for (let visit = fromVisit; visit <= toVisit; visit++) {
      site = truck.route[visit] ?? site;
      if (site === null) continue;
      const before = visit > fromVisit ? (truck.legKm[visit - 1] ?? 0) : 0;
      const after = visit < toVisit ? (truck.legKm[visit] ?? 0) : 0;
      const total = totals.get(site) ?? { km: 0, electricKm: 0 };
      total.km += (before + after) / 2;
      if (reason === undefined) total.electricKm += (before + after) / 2;
      totals.set(site, total);
    }
  }
  return [...totals]
    .filter(([, { km }]) => km > 0)
    .map(([site, { km, electricKm }]) => {
      const { lon, lat } = placeAt(sites, site);
      return [lon, lat, Number((electricKm / km).toFixed(3))];
    });
}
