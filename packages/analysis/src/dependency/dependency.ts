import {
  chargersOf,
  completesRoute,
  type Fleet,
  fleetKm,
  INSTANT_CHARGING,
  type Truck,
  truckKm,
} from '@haulwatt/domain';
import { electricTrucksOf } from '../replay/electric-trucks.js';
import type { ReplayRule } from '../replay/replay-rule.js';
import { fraction, sum } from '../routes/sum.js';
import { dependencyByTours, outageByTours } from './by-tours.js';
import type { Loss, Outage, StationDependency } from './losses.js';

/** By tours, after the dispatcher has given the same electric trucks the best of the tours that are left. */
export function outage(
  fleet: Fleet,
  stations: readonly number[],
  closed: readonly number[],
  rule: ReplayRule = INSTANT_CHARGING,
): Outage {
  if (rule.kind === 'tours') return outageByTours(fleet, stations, closed, rule);
  const electric = electricTrucksOf(fleet, stations, rule);
  const open = stations.filter((site) => !closed.includes(site));
  const kept = electricTrucksOf({ ...fleet, trucks: electric }, open, rule);
  const totalKm = fleetKm(fleet);
  return {
    share: fraction(sum(kept, truckKm), totalKm),
    electricTruckCount: kept.length,
    ...lossOf(
      electric.filter((truck) => !kept.includes(truck)),
      totalKm,
    ),
  };
}

/** One entry for each station, in the order given. */
export function dependency(
  fleet: Fleet,
  stations: readonly number[],
  rule: ReplayRule = INSTANT_CHARGING,
): StationDependency[] {
  if (rule.kind === 'tours') return dependencyByTours(fleet, stations, rule);
  const electric = electricTrucksOf(fleet, stations, rule);
  const totalKm = fleetKm(fleet);
  return stations.map((site) => {
    const visitors = electric.filter((truck) => truck.route.includes(site));
    const others = chargersOf(
      fleet,
      stations.filter((other) => other !== site),
    );
    return {
      site,
      visits: sum(visitors, (truck) => truck.route.filter((visited) => visited === site).length),
      ...lossOf(
        visitors.filter((truck) => !completesRoute(truck, others, rule)),
        totalKm,
      ),
    };
  });
}

function lossOf(lost: readonly Truck[], totalKm: number): Loss {
  const kmLost = sum(lost, truckKm);
  return { shareLost: fraction(kmLost, totalKm), kmLost, trucksLost: lost.map((truck) => truck.id) };
}
