import { createHash } from 'node:crypto';
import type { Place, StoredSite } from '@haulwatt/db';
import type { Position, Site } from '@haulwatt/domain';
import type { StopPlace } from '@haulwatt/network';

/** The busiest are enough for a map. */
const MAX_STOP_PLACES = 5000;

/** Gives ids to sites in turn. An id follows from the position, and from how many sites were there before. */
export function siteIds(): (position: Position) => string {
  const seen = new Map<string, number>();
  return ({ lat, lon }) => {
    const position = `${lat},${lon}`;
    const earlier = seen.get(position) ?? 0;
    seen.set(position, earlier + 1);
    return createHash('sha256').update(`${position},${earlier}`).digest('hex').slice(0, 16);
  };
}

export function withIds(sites: readonly Site[]): StoredSite[] {
  const idOf = siteIds();
  return sites.map((site) => ({ id: idOf(site), ...site }));
}

/** Without its cost and status, which are not for everyone. */
export function placeOf({ id, name, lat, lon }: Place): Place {
  return { id, name, lat, lon };
}

export function placesAt(sites: readonly Place[], indexes: readonly number[]): Place[] {
  return indexes.map((index) => placeAt(sites, index));
}

export function placeAt(sites: readonly Place[], index: number): Place {
  const site = sites[index];
  if (site === undefined) throw new RangeError(`The network has no site ${index}.`);
  return placeOf(site);
}

/** In rising order. Places that are no sites of this network are left out. */
export function indexesOf(sites: readonly Place[], places: readonly Pick<Place, 'id'>[]): number[] {
  const ids = new Set(places.map(({ id }) => id));
  return sites.flatMap(({ id }, index) => (ids.has(id) ? [index] : []));
}

export function includesPlace(places: readonly Pick<Place, 'id'>[], { id }: Pick<Place, 'id'>): boolean {
  return places.some((place) => place.id === id);
}

/** As a map takes them: lon, lat, number of stops, lon, lat, ... */
export function stopPoints(places: readonly StopPlace[]): number[] {
  return places.slice(0, MAX_STOP_PLACES).flatMap(({ lon, lat, stops }) => [lon, lat, stops]);
}
