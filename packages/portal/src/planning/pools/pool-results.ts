import type { LegShare, Place, StoredPool, StoredRosters, TourTally, TruckTours } from '@haulwatt/db';
import { type DieselReason, type DispatchedPool, electricCountOf, phasePool, type Tour } from '@haulwatt/domain';
import { groupBy } from '../../core/lookups/lookup.js';
import { placeAt } from '../../fleet-data/networks/places.js';
import type { NetworkHead } from '../../fleet-data/networks/stored-network.js';
import { weeksIn } from './weeks.js';

/** An electric tour has no reason. */
type Assigned = Tour & { readonly reason?: DieselReason };

interface PoolResults {
  readonly pools: readonly StoredPool[];
  readonly legShares: readonly LegShare[];
  readonly rosters: readonly StoredRosters[];
  readonly truckTours: readonly TruckTours[];
}

/** @param electricBefore The fleet's electric trucks when the phase begins, as the solver names them. */
export function poolResults(
  { sites, timeZone }: NetworkHead,
  dispatched: readonly DispatchedPool[],
  electricBefore: readonly string[],
  gridUpgrades: readonly number[] = [],
): PoolResults {
  const weeks = weeksIn(timeZone);
  const stated = dispatched.map(phasePool);
  return {
    pools: dispatched.map((each, index): StoredPool => {
      const { pool, rosters, spareDieselCount } = each;
      const { rosterTypes, types, depotKw } = stated[index] ?? {};
      const hasGridUpgrade = rosters.length > 0 && pool.base !== null && gridUpgrades.includes(pool.base);
      return {
        base: pool.base === null ? null : placeAt(sites, pool.base),
        baseDoubt: pool.trucks.find(({ baseDoubt }) => baseDoubt !== undefined)?.baseDoubt,
        name: pool.name ?? null,
        rangeKm: pool.rangeKm,
        truckNames: pool.trucks.map(({ id }) => id),
        electricTruckCount: rosters.length,
        newElectricTruckCount: Math.max(0, rosters.length - electricCountOf(pool, electricBefore)),
        ...(types && { rosterTypes, types, depotKw, hasGridUpgrade }),
        spareDieselCount,
        weeks: [...new Set(pool.tours.flatMap(({ startsAt, endsAt }) => weeks.between(startsAt, endsAt)))].sort(),
        ...tally(toursOf(each)),
      };
    }),
    legShares: legShares(sites, dispatched.flatMap(toursOf)),
    rosters: stated.map(({ roster }) => roster),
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

/** A place that is no site counts for the sites before and after it. */
function legShares(sites: readonly Place[], tours: readonly Assigned[]): LegShare[] {
  const totals = new Map<number, { ends: [number, number]; km: number; electricKm: number }>();
  for (const { truck, fromVisit, toVisit, reason } of tours) {
    let from = truck.route[fromVisit] ?? null;
    let km = 0;
    for (let visit = fromVisit + 1; visit <= toVisit; visit++) {
      km += truck.legKm[visit - 1] ?? 0;
      const to = truck.route[visit] ?? (visit === toVisit ? from : null);
      if (to === null || km === 0) continue;
      const ends: [number, number] = [Math.min(from ?? to, to), Math.max(from ?? to, to)];
      const key = ends[0] * sites.length + ends[1];
      const total = totals.get(key) ?? { ends, km: 0, electricKm: 0 };
      total.km += km;
      if (reason === undefined) total.electricKm += km;
      totals.set(key, total);
      [from, km] = [to, 0];
    }
  }
  const rounded = (value: number): number => Number(value.toFixed(3));
  return [...totals.values()].map(({ ends, km, electricKm }) => {
    const [a, b] = [placeAt(sites, ends[0]), placeAt(sites, ends[1])];
    return [rounded((a.lon + b.lon) / 2), rounded((a.lat + b.lat) / 2), rounded(electricKm / km)];
  });
}
