import { createHash } from 'node:crypto';
import type { Place, StoredSite } from '@haulwatt/db';
import type { Site } from '@haulwatt/domain';

/** A site's id follows from its position. Where two share one, as a depot and a station may, the first keeps it. */
export function withIds(sites: readonly Site[]): StoredSite[] {
  const seen = new Map<string, number>();
  return sites.map((site) => {
    const position = `${site.lat},${site.lon}`;
    const earlier = seen.get(position) ?? 0;
    seen.set(position, earlier + 1);
    return { id: createHash('sha256').update(`${position},${earlier}`).digest('hex').slice(0, 16), ...site };
  });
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
