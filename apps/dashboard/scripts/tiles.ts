import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GeoJSONVT } from '@maplibre/geojson-vt';
import { fromGeojsonVt } from '@maplibre/vt-pbf';
import type { Feature } from 'geojson';
import { TILE_ZOOM } from '../src/map/tile-sets';

const EXTENT = 8192;

/** Writes every tile of one zoom, the empty ones too: a missing tile would be an error in the browser. */
export function writeTiles(dir: string, zoom: number, layers: Readonly<Record<string, Feature[]>>): void {
  // Only the deepest tiles are ever enlarged, so the others can do with fewer points.
  const tolerance = zoom < TILE_ZOOM ? 6 : 1;
  const options = { maxZoom: zoom + 1, indexMaxZoom: 0, extent: EXTENT, buffer: 16, tolerance };
  const indexes = Object.entries(layers).map(([name, features]) => ({
    name,
    index: new GeoJSONVT({ type: 'FeatureCollection', features }, options),
  }));
  for (let x = 0; x < 2 ** zoom; x++) {
    const column = join(dir, String(zoom), String(x));
    mkdirSync(column, { recursive: true });
    for (let y = 0; y < 2 ** zoom; y++) {
      const filled = indexes.flatMap(({ name, index }) => {
        const tile = index.getTile(zoom, x, y);
        return tile === null || tile.features.length === 0 ? [] : [[name, tile] as const];
      });
      writeFileSync(
        join(column, `${y}.pbf`),
        fromGeojsonVt(Object.fromEntries(filled), { version: 2, extent: EXTENT }),
      );
    }
  }
}
