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

/** What else people end an address with, and the country that it stands for. */
const OTHER_COUNTRY_NAMES = { holland: 'NL', england: 'GB', scotland: 'GB', wales: 'GB', usa: 'US' };

let index: { readonly towns: Map<string, Town[]>; readonly countries: Map<string, string> } | undefined;

function loadIndex(): NonNullable<typeof index> {
  const towns = new Map<string, Town[]>();
  const all = allTowns();
  for (const town of all) {
    const key = keyOf(town.name);
    towns.set(key, [...(towns.get(key) ?? []), town]);
  }
  const names = new Intl.DisplayNames('en', { type: 'region' });
  const countries = new Map(Object.entries(OTHER_COUNTRY_NAMES));
  for (const code of new Set(all.map(({ country }) => country))) countries.set(keyOf(names.of(code) ?? code), code);
  return { towns, countries };
}

/** The towns that a name, or an address with the town near its end, may mean; the largest first. */
function townsNamed(place: string): Town[] {
  index ??= loadIndex();
  const { towns, countries } = index;
  const named = (key: string): Town[] =>
    [...(towns.get(key) ?? []), ...(towns.get(ALIASES.get(key) ?? '-') ?? [])].sort(
      (a, b) => b.population - a.population,
    );
  const keys = place
    .slice(0, 200)
    .split(/[,;]|\b\d{3} ?\d{2}\b/)
    .map(keyOf)
    .filter((key) => !/^(sweden|sverige|germany|deutschland|se|de|)$/.test(key))
    .reverse();
  const country = keys.length > 1 ? countries.get(keys[0]) : undefined;
  // "Verona, Italy" is not Italy in Texas, though "Rue du Fort, Luxembourg" is Luxembourg.
  const choices =
    country === undefined
      ? keys.map(named)
      : [...keys.slice(1), keys[0]].map((key) => named(key).filter((town) => town.country === country));
  return choices.find(({ length }) => length > 0) ?? [];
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
