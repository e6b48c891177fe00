import type { BaseSetting } from './base-setting.js';
import type { ListedBase } from './lists.js';
import type { Position } from './position.js';
import { someOf } from './wording.js';

/** A base by name is the place of that name. With no such place, or several, the row says nothing of the base. */
export function baseSettingOf(
  base: ListedBase | undefined,
  places: readonly (Position & { readonly name?: string | null })[],
): BaseSetting | undefined {
  if (base?.kind !== 'named') return base;
  const [place, ...others] = places.filter(({ name }) => name?.toLowerCase() === base.name.toLowerCase());
  if (place === undefined || others.some(({ lat, lon }) => lat !== place.lat || lon !== place.lon)) return undefined;
  return { kind: 'position', lat: place.lat, lon: place.lon };
}

export function unknownBaseWarnings(names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const quoted = someOf([...new Set(names)].map((name) => `"${name}"`));
  return [
    `No one listed site is called ${quoted}, so that was not taken as a base. List the site, or give its position.`,
  ];
}
