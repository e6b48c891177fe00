// GeoNames' places of a thousand people or more. Loading all takes half a second, and most questions are about one
// region, so the build stores them by degree of latitude. See scripts/write-towns.mjs.
import { readFileSync } from 'node:fs';
import type { Position } from './position.js';

export interface Town extends Position {
  /** Its place in the whole list, which settles ties. */
  readonly index: number;
  readonly name: string;
  readonly country: string;
  readonly population: number;
  /** GeoNames' kind of place, such as PPLX for a part of a town. */
  readonly featureCode: string;
}

type StoredTown = [number, string, string, number, string, number, number];

const loaded = new Map<number, readonly Town[]>();

/** The whole degrees that these latitudes touch. */
export function degreesBetween(southLat: number, northLat: number): number[] {
  const [first, last] = [Math.max(-90, Math.floor(southLat)), Math.min(89, Math.floor(northLat))];
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

/** From this whole degree of latitude to the next one north. */
export function townsInDegree(degree: number): readonly Town[] {
  const towns = loaded.get(degree) ?? load(degree);
  loaded.set(degree, towns);
  return towns;
}

/** Those of every degree that these latitudes touch, in the order of the whole list. */
export function townsBetween(southLat: number, northLat: number): Town[] {
  return degreesBetween(southLat, northLat)
    .flatMap(townsInDegree)
    .sort((a, b) => a.index - b.index);
}

export function allTowns(): Town[] {
  return townsBetween(-90, 90);
}

function load(degree: number): Town[] {
  const rows: StoredTown[] = JSON.parse(readFileSync(new URL(`../dist/towns/${degree}.json`, import.meta.url), 'utf8'));
  return rows.map(([index, name, country, population, featureCode, lat, lon]) => ({
    index,
    name,
    country,
    population,
    featureCode,
    lat,
    lon,
  }));
}
