import { allTowns, type Town } from '@haulwatt/domain/towns';
import type { Feature, Point } from 'geojson';

type TownLabel = Feature<Point, { name: string; fromZoom: number }>;

const FIRST_ZOOM = 2;
const LAST_ZOOM = 11;
const CELLS_ACROSS_A_TILE = 5;
/** In an empty region the largest place may be a hamlet, which has no business on the map of a continent. */
const LEAST_POPULATION: Readonly<Record<number, number>> = { 2: 3e6, 3: 1e6, 4: 2e5, 5: 4e4, 6: 1e4, 7: 3e3 };
/** GeoNames' code for a part of a town. */
const DISTRICT = 'PPLX';

function cellAt({ lat, lon }: Town, zoom: number): number {
  const cells = 2 ** zoom * CELLS_ACROSS_A_TILE;
  const north = Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI);
  return Math.floor((0.5 - north) * cells) * cells + Math.floor((lon / 360 + 0.5) * cells);
}

/** GeoNames' towns, largest first. Each shows from the zoom at which it is the largest in its cell of the screen. */
export function towns(): TownLabel[] {
  const ranked = allTowns()
    .filter((town) => town.featureCode !== DISTRICT)
    .sort((a, b) => b.population - a.population);
  const fromZoom = new Map<Town, number>();
  for (let zoom = LAST_ZOOM - 1; zoom >= FIRST_ZOOM; zoom--) {
    const taken = new Set<number>();
    for (const town of ranked) {
      if (town.population < (LEAST_POPULATION[zoom] ?? 0)) break;
      const cell = cellAt(town, zoom);
      if (!taken.has(cell)) fromZoom.set(town, zoom);
      taken.add(cell);
    }
  }
  return ranked.map((town) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [town.lon, town.lat] },
    properties: { name: town.name, fromZoom: fromZoom.get(town) ?? LAST_ZOOM },
  }));
}
