import { distanceKm, type Position } from '@haulwatt/domain';
import { allTowns, type Town } from '@haulwatt/domain/towns';
import { plainWords } from '../cells/words.js';

/** Names that people use, and under which GeoNames does not list the town. */
const ALIASES = new Map(
  Object.entries({
    ...{ gothenburg: 'goteborg', munchen: 'munich', cologne: 'koln', nuremberg: 'nurnberg', hanover: 'hannover' },
    ...{ frankfurt: 'frankfurtammain', wien: 'vienna', kopenhamn: 'copenhagen', københavn: 'copenhagen' },
  }),
);
/** A town this many times the size of its namesakes is the one that people mean. */
const DOMINANCE = 5;
const SAME_TOWN_KM = 10;

function keyOf(name: string): string {
  return plainWords(name)
    .filter((word) => !/\d/.test(word))
    .join('')
    .replace(/([aou])e/g, '$1');
}

let townsByKey: Map<string, Town[]> | undefined;

/** The towns that a name, or an address with the town near its end, may mean; the largest first. */
function townsNamed(place: string): Town[] {
  if (townsByKey === undefined) {
    townsByKey = new Map();
    for (const town of allTowns()) {
      const key = keyOf(town.name);
      townsByKey.set(key, [...(townsByKey.get(key) ?? []), town]);
    }
  }
  for (const part of place
    .slice(0, 200)
    .split(/[,;]|\b\d{3} ?\d{2}\b/)
    .reverse()) {
    const key = keyOf(part);
    if (/^(sweden|sverige|germany|dutschland|deutschland|se|de|)$/.test(key)) continue;
    const towns = [...(townsByKey.get(key) ?? []), ...(townsByKey.get(ALIASES.get(key) ?? '-') ?? [])];
    if (towns.length > 0) return towns.sort((a, b) => b.population - a.population);
  }
  return [];
}

/**
 * Finds the centre of the town in a logbook's place, or nothing where that would be a guess. Among namesakes it
 * takes the one in the country that most of `places` are in.
 */
export function townFinder(places: readonly string[]): (place: string) => Position | undefined {
  const votes = new Map<string, number>();
  for (const place of new Set(places)) {
    const towns = townsNamed(place);
    for (const country of new Set(towns.map((town) => town.country))) {
      votes.set(country, (votes.get(country) ?? 0) + (country === towns[0].country ? 2 : 1));
    }
  }
  const home = [...votes].sort(([, a], [, b]) => b - a)[0]?.[0];
  return (place) => {
    const all = townsNamed(place);
    const atHome = all.filter((town) => town.country === home);
    const [largest, ...others] = atHome.length > 0 ? atHome : all.filter((town) => town.population > 20_000);
    const isRival = (town: Town): boolean =>
      town.population * DOMINANCE > largest.population &&
      distanceKm(town.lat, town.lon, largest.lat, largest.lon) > SAME_TOWN_KM;
    return others.some(isRival) ? undefined : largest;
  };
}
