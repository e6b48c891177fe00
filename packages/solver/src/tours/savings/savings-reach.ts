import {
  type Fleet,
  fleetKm,
  longestOf,
  OutOfReachError,
  scenarioOf,
  type TourRules,
  type Vehicle,
  vehicleOf,
} from '@haulwatt/domain';
import { figure, percent } from '@haulwatt/domain/wording';
import type { Instance } from '../../plans/instance.js';
import type { Ceiling } from '../../plans/reach.js';
import { percentAtMost, siteName } from '../../plans/wording.js';
import { type BlockedTour, blockedTours, blockedTrucks, whyBlocked } from '../plans/blocked-tours.js';
import { highestKw, type SavingsTask } from './savings-task.js';
import type { Selection } from './selection.js';
import { finished } from './steps.js';
import { TruckChooser } from './truck-chooser.js';

/** The fleet's tours that the type with the longest range cannot drive, even with a station on every allowed site. */
function beyondLongest(
  { request }: Instance,
  rules: TourRules,
  task: SavingsTask,
  fleet: Fleet,
): { vehicle: Vehicle; typed: Fleet; sites: number[]; tours: BlockedTour[] } {
  const vehicle = vehicleOf(longestOf(scenarioOf(request).truckTypes), rules.baseKw, rules);
  const typed = { ...fleet, trucks: fleet.trucks.map((truck) => vehicle.inPlaceOf(truck)) };
  const sites = [...task.fixed, ...task.publicSites, ...task.candidates];
  return { vehicle, typed, sites, tours: blockedTours(typed, sites, vehicle.rules) };
}

/** The highest share that the search finds for each fleet. */
export function savingsCeilings(instance: Instance, rules: TourRules, task: SavingsTask): Ceiling[] {
  const { fleets } = instance.network;
  const unlimited = { ...task, neededKm: fleets.map(fleetKm), budgetEur: Number.POSITIVE_INFINITY };
  const { selection } = finished(new TruckChooser(unlimited).mostKm());
  return fleets.map((fleet, index) => {
    const { tours } = beyondLongest(instance, rules, task, fleet);
    const ceiling = Math.min(1, selection.fleetKm[index] / (fleetKm(fleet) || 1));
    return { fleet: fleet.name, ceiling, blockedTrucks: blockedTrucks(tours, instance.request.rangeMargin) };
  });
}

/** The refusal of a phase whose selection with the most km still misses a threshold. */
export function outOfReach(
  instance: Instance,
  rules: TourRules,
  task: SavingsTask,
  phase: number,
  most: Selection,
): OutOfReachError {
  const { network, request } = instance;
  const refusals = network.fleets.flatMap((fleet, index) => {
    if (most.fleetKm[index] >= task.neededKm[index]) return [];
    const threshold = request.phases[phase].thresholds[index];
    const ceiling = most.fleetKm[index] / fleetKm(fleet);
    const { vehicle, typed, sites, tours } = beyondLongest(instance, rules, task, fleet);
    const caps = limitingCaps(instance, task, index, most);
    const busyKm = fleetKm(fleet) - most.fleetKm[index] - tours.reduce((sum, { km }) => sum + km, 0);
    const lines = [
      `Fleet "${fleet.name}" cannot reach ${percent(threshold)} in phase ${phase + 1} with any truck type. With a ` +
        `station on every allowed site, its highest share is ${percentAtMost(ceiling)}. The type with the longest ` +
        `range is "${vehicle.type.name}", with ${figure(vehicle.type.rangeKm)} km.`,
      ...caps,
      ...whyBlocked({ network, settings: vehicle.rules }, typed, sites, tours, caps.length > 0 ? 0 : busyKm),
    ];
    const blocked = blockedTrucks(tours, request.rangeMargin);
    return {
      message: lines.join('\n  '),
      shortfall: { fleet: fleet.name, phase, threshold, ceiling, blockedTrucks: blocked },
    };
  });
  return new OutOfReachError(
    refusals.map(({ message }) => message).join('\n'),
    refusals.map(({ shortfall }) => shortfall),
  );
}

/** A sentence for each of the fleet's depots at which the grid cap leaves no room for all its trucks at full power. */
function limitingCaps(
  { network }: Instance,
  { depots, pools }: SavingsTask,
  fleet: number,
  { options }: Selection,
): string[] {
  return depots.flatMap((depot) => {
    const fullKw = depot.pools.reduce((sum, pool) => {
      const {
        kinds,
        pool: { trucks },
      } = pools[pool];
      return sum + trucks.length * Math.max(...kinds.flatMap(({ equipped }) => equipped.map(({ loadKw }) => loadKw)));
    }, 0);
    const own = depot.pools.filter((pool) => pools[pool].fleet === fleet);
    if (own.length === 0 || fullKw <= highestKw(depot)) return [];
    const { gridCapKw = 0, gridUpgradeKw = gridCapKw } = network.sites[depot.site];
    const electric = own.reduce((sum, pool) => sum + options[pool].trucks.length, 0);
    const size = own.reduce((sum, pool) => sum + pools[pool].pool.trucks.length, 0);
    return (
      `The grid cap of ${figure(gridUpgradeKw)} kW at ${siteName(network, depot.site)} limits the charging there, ` +
      `and ${electric} of the fleet's ${size} trucks at that depot can be electric. A larger grid connection would help.`
    );
  });
}
