import type { Position } from '@haulwatt/domain';
import { KM_PER_DEGREE, kmBetween } from '@haulwatt/domain/distance';
import { degreesBetween, type Town, townsInDegree } from '@haulwatt/domain/towns';
import { indexPositions, type PositionIndex } from './position-index.js';

/** GeoNames' codes for a part of a town, and for places abandoned, destroyed or only historical. */
const NO_TOWNS = new Set(['PPLX', 'PPLQ', 'PPLW', 'PPLH']);
const FIRST_SEARCH_KM = 10;

interface Gazetteer {
  readonly towns: readonly Town[];
  readonly within: PositionIndex;
}

const byDegree = new Map<number, Gazetteer>();

export function nearestTown(position: Position): Town {
  for (let radiusKm = FIRST_SEARCH_KM; ; radiusKm *= 2) {
    const reach = radiusKm / KM_PER_DEGREE;
    const [nearest] = degreesBetween(position.lat - reach, position.lat + reach)
      .map(gazetteerOf)
      .flatMap(({ towns, within }) => within(position, radiusKm).map((town) => towns[town]))
      .map((town) => ({ town, km: kmBetween(position, town) }))
      .sort((a, b) => a.km - b.km || a.town.index - b.town.index);
    if (nearest !== undefined) return nearest.town;
  }
}

function gazetteerOf(degree: number): Gazetteer {
  const known = byDegree.get(degree);
  if (known !== undefined) return known;
  const towns = townsInDegree(degree).filter(({ featureCode }) => !NO_TOWNS.has(featureCode));
  const gazetteer = { towns, within: indexPositions(towns) };
  byDegree.set(degree, gazetteer);
  return gazetteer;
}
