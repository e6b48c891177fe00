import { isRest, type Site, type Stop, type Truck } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { someOf } from '@haulwatt/domain/wording';
import type { FleetTracks, NetworkSettings, TruckTrack } from './input.js';
import type { Base } from './route.js';
import { siteOfYard } from './sites.js';
import { findYards, isInYard, isRestStop, restPlaces, type Yard } from './yards.js';

/** The yard at which each truck charges between tours, or null. */
export function chargingYards({ trucks, basesWithoutChargers }: FleetTracks): (Yard | null)[] {
  const resting = trucks.map(({ track, base }) => ({ restPlaces: restPlaces(track), base }));
  return findYards(resting, basesWithoutChargers).map((yard) => (yard?.canHaveChargers ? yard : null));
}

/** The listed sites that are given as some truck's base. */
export function namedSites(trucks: readonly TruckTrack[], { listedSites }: NetworkSettings): number[] {
  const named = new Set(trucks.flatMap(({ base }) => (base?.kind === 'position' ? `${base.lat},${base.lon}` : [])));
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

/** Only a base that was named can be one. */
export function unrestedBaseWarnings(fleet: string, trucks: readonly Truck[], sites: readonly Site[]): string[] {
  const strays = new Map<number, string[]>();
  for (const truck of trucks) {
    const { id, base, route } = truck;
    if (base == null || route.some((site, visit) => site === base && isRest(truck, visit))) continue;
    strays.set(base, [...(strays.get(base) ?? []), id]);
  }
  return [...strays].map(([base, ids]) => {
    const [who, whose] = ids.length === 1 ? [`Truck ${ids[0]}`, 'its'] : [`Trucks ${someOf(ids)}`, 'their'];
    return (
      `${who} of "${fleet}" never rest${ids.length === 1 ? 's' : ''} at ${sites[base].name}, which is given as ` +
      `${whose} base, so a plan by tours has no night on a charger there. Check the base, or let it be found from the logs.`
    );
  });
}
