// Fills public/ with what the map needs to work with no internet: vector tiles of the world, and MapLibre's worker.
import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TILE_ZOOM, VILLAGES_FROM_ZOOM } from '../src/map/tile-sets';
import { geography } from './geography';
import { writeTiles } from './tiles';
import { towns } from './towns';

const publicDir = fileURLToPath(new URL('../public', import.meta.url));
rmSync(publicDir, { recursive: true, force: true });

const places = towns();
const shownBefore = (zoom: number): typeof places => places.filter((town) => town.properties.fromZoom < zoom);
const coarse = geography('50m');
for (let zoom = 0; zoom < TILE_ZOOM; zoom++) {
  writeTiles(join(publicDir, 'basemap/world'), zoom, { ...coarse, towns: shownBefore(zoom + 1) });
}
writeTiles(join(publicDir, 'basemap/world'), TILE_ZOOM, {
  ...geography('10m'),
  towns: shownBefore(VILLAGES_FROM_ZOOM),
});
writeTiles(join(publicDir, 'basemap/villages'), TILE_ZOOM, {
  towns: places.filter((town) => town.properties.fromZoom >= VILLAGES_FROM_ZOOM),
});

mkdirSync(join(publicDir, 'maplibre'));
copyFileSync(
  createRequire(import.meta.url).resolve('maplibre-gl/dist/maplibre-gl-worker.mjs'),
  join(publicDir, 'maplibre/worker.mjs'),
);
