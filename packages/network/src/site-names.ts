import { type Position, RADIANS_PER_DEGREE } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { degreesEast } from './degrees.js';
import { nearestTown } from './gazetteer.js';

const IN_TOWN_KM = 5;
const COMPASS_POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];

/**
 * A distinct name for each site. A given name stays. The first site in a town takes the town's name,
 * and the others say where they lie from it, as "Borås 4 km NE".
 */
export function siteNames(sites: readonly (Position & { readonly name?: string })[]): string[] {
  const taken = new Set<string>();
  const claim = (wanted: string): string => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted} (${count})`;
    taken.add(name);
    return name;
  };
  const given = sites.map(({ name }) => (name?.trim() ? claim(name.trim()) : undefined));
  return sites.map((site, index) => given[index] ?? claim(afterNearestTown(site, taken)));
}

/** A name that tells places in one town apart, with no knowledge of the others. */
export function placeName(place: Position): string {
  const town = nearestTown(place);
  return kmBetween(town, place) < 1 ? town.name : afterNearestTown(place, new Set([town.name]));
}

/** A name that does not say where in or near the town the place lies. */
export function townName(place: Position): string {
  return nearestTown(place).name;
}

function afterNearestTown(site: Position, taken: ReadonlySet<string>): string {
  const town = nearestTown(site);
  const km = kmBetween(town, site);
  if (km <= IN_TOWN_KM && !taken.has(town.name)) return town.name;
  const point = compassPoint(town, site);
  const rough = `${town.name} ${Math.round(km)} km ${point}`;
  return km >= 1 && !taken.has(rough) ? rough : `${town.name} ${km.toFixed(1)} km ${point}`;
}

function compassPoint(from: Position, to: Position): string {
  const east = degreesEast(from.lon, to.lon) * Math.cos(from.lat * RADIANS_PER_DEGREE);
  const turns = Math.atan2(east, to.lat - from.lat) / (2 * Math.PI);
  return COMPASS_POINTS[Math.round((turns + 1) * COMPASS_POINTS.length) % COMPASS_POINTS.length];
}
