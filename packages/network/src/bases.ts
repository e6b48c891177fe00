import { baseOf, type Fleet, fleetKm, isRest, type Site, type Stop, type Truck } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { counted, figure, someOf } from '@haulwatt/domain/wording';
import type { Home } from './homes.js';
import type { FleetTracks, NetworkSettings } from './input.js';
import { isInYard, isRestStop } from './rests.js';
import type { Base } from './route.js';
import { siteOfYard } from './sites.js';
import type { Yard } from './yards.js';

/** The listed sites that are given as some truck's base. */
export function namedSites({ trucks, namedBases = [] }: FleetTracks, { listedSites }: NetworkSettings): number[] {
  const positions = [...namedBases, ...trucks.flatMap(({ base }) => (base?.kind === 'position' ? base : []))];
  const named = new Set(positions.map(({ lat, lon }) => `${lat},${lon}`));
  return listedSites.flatMap(({ lat, lon }, site) => (named.has(`${lat},${lon}`) ? site : []));
}

/** The base of each of a fleet's yards. It hosts the rests anywhere in the yard, and those within reach of its site. */
export function basesAt(
  yards: readonly Yard[],
  sites: readonly Site[],
  ownSites: readonly number[],
  { accessKm }: NetworkSettings,
): Map<Yard | null, Base> {
  return new Map(
    yards.map((yard) => {
      const site = siteOfYard(yard, sites, ownSites);
      const hosts = (stop: Stop): boolean =>
        isRestStop(stop) && (isInYard(yard, stop) || kmBetween(sites[site], stop) <= accessKm);
      return [yard, { site, hosts }];
    }),
  );
}

/** What a truck states about the evidence for its base. Without a stated base, a plan by tours will take the one that `baseOf` finds. */
export function baseEvidenceOf(
  truck: Truck,
  { yard, isInService, addedNights }: Home,
): Pick<Truck, 'baseDoubt' | 'loggedInService' | 'restsInSilences'> {
  const isUnstated = truck.base === undefined && isInService && baseOf(truck) !== null;
  const baseDoubt = isUnstated ? 'noStaySeen' : yard?.doubt;
  return {
    ...(baseDoubt !== undefined && { baseDoubt }),
    ...(isInService && { loggedInService: true }),
    ...(addedNights > 0 && { restsInSilences: true }),
  };
}

/** What naming depots did to the fleet's routes, and the names that had no effect. */
export function namedBaseWarnings(
  fleet: Fleet,
  { namedBases = [] }: FleetTracks,
  homes: readonly Home[],
  sites: readonly Site[],
): string[] {
  const unused = namedBases.filter((depot) => !homes.some(({ yard }) => yard !== null && isInYard(yard, depot)));
  return [
    ...unused.map(
      ({ lat, lon }) =>
        `No truck of "${fleet.name}" was given the depot at ${lat},${lon}, because each has another depot or works ` +
        'too far away. Check that the latitude comes first. To move a truck from a sure depot, use a truck list.',
    ),
    ...addedNightWarnings(fleet, homes),
    ...unrestedBaseWarnings(fleet, sites),
  ];
}

function addedNightWarnings(fleet: Fleet, homes: readonly Home[]): string[] {
  const changed = homes.filter(({ addedNights }) => addedNights > 0);
  if (changed.length === 0) return [];
  const nights = changed.reduce((sum, home) => sum + home.addedNights, 0);
  const km = changed.reduce((sum, home) => sum + home.addedKm, 0);
  return [
    `In fleet "${fleet.name}", the named depot is taken as the place of rest during ${counted(nights, 'long silence')} in the logs of ` +
      `${counted(changed.length, 'truck')}. The drives there and back add ${figure(km)} km to the ${figure(fleetKm(fleet) - km)} km that were logged.`,
  ];
}

/** Only a base that was named can be one. A log that is kept only in service may be too short to hold any rest. */
function unrestedBaseWarnings({ name: fleet, trucks }: Fleet, sites: readonly Site[]): string[] {
  const strays = new Map<number, string[]>();
  for (const truck of trucks) {
    const { id, base, route } = truck;
    if (base == null || route.some((site, visit) => site === base && isRest(truck, visit))) continue;
    if (truck.loggedInService && !route.some((_, visit) => isRest(truck, visit))) continue;
    strays.set(base, [...(strays.get(base) ?? []), id]);
  }
  return [...strays].map(([base, ids]) => {
    const [who, whose] = ids.length === 1 ? [`Truck ${ids[0]}`, 'its'] : [`Trucks ${someOf(ids)}`, 'their'];
    return (
      `${who} of "${fleet}" never rest${ids.length === 1 ? 's' : ''} at ${sites[base].name}, which is given as ` +
      `${whose} depot, so a plan by tours has no night on a charger there. Check the depot, or let it be found from the logs.`
    );
  });
}
