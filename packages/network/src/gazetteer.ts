import type { Position } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { allTowns, type Town } from '@haulwatt/domain/towns';
import { indexPositions, type PositionIndex } from './position-index.js';

/** GeoNames' codes for a part of a town, and for places abandoned, destroyed or only historical. */
const NO_TOWNS = new Set(['PPLX', 'PPLQ', 'PPLW', 'PPLH']);
const FIRST_SEARCH_KM = 10;

let gazetteer: { readonly towns: readonly Town[]; readonly within: PositionIndex } | undefined;

export function nearestTown(position: Position): Town {
  gazetteer ??= loadGazetteer();
  const { towns, within } = gazetteer;
  for (let radiusKm = FIRST_SEARCH_KM; ; radiusKm *= 2) {
    const near = within(position, radiusKm).map((town) => towns[town]);
    if (near.length > 0) return near.reduce((a, b) => (kmBetween(position, b) < kmBetween(position, a) ? b : a));
  }
}

function loadGazetteer(): NonNullable<typeof gazetteer> {
  const towns = allTowns().filter(({ featureCode }) => !NO_TOWNS.has(featureCode));
  return { towns, within: indexPositions(towns) };
}
