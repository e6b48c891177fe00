import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Position } from '@haulwatt/domain';

/** The shores in world-atlas's TopoJSON: each arc is its first point on a grid, and then its steps. */
interface Atlas {
  readonly transform: { readonly scale: readonly number[]; readonly translate: readonly number[] };
  readonly arcs: readonly (readonly (readonly number[])[])[];
}

const BANDS_PER_DEGREE = 10;
/** Where an edge runs from one side of the map to the other, the land goes on across the antimeridian. */
const WRAPPING_DEGREES = 180;

/** For each band of latitude, the edges of the shores that touch it, as four numbers each. */
let bands: number[][] | undefined;

function bandOf(lat: number): number {
  return Math.floor((lat + 90) * BANDS_PER_DEGREE);
}

/** Loading takes about a fifth of a second, and few logs need it. */
function loadBands(): number[][] {
  const path = createRequire(import.meta.url).resolve('world-atlas/land-10m.json');
  const { transform, arcs }: Atlas = JSON.parse(readFileSync(path, 'utf8'));
  const loaded = Array.from({ length: bandOf(90) + 1 }, (): number[] => []);
  for (const arc of arcs) {
    let [x, y, lastLon, lastLat] = [0, 0, Number.NaN, 0];
    for (const step of arc) {
      x += step[0];
      y += step[1];
      const lon = x * transform.scale[0] + transform.translate[0];
      const lat = y * transform.scale[1] + transform.translate[1];
      const lastBand = Math.abs(lon - lastLon) < WRAPPING_DEGREES ? bandOf(Math.max(lat, lastLat)) : -1;
      for (let band = bandOf(Math.min(lat, lastLat)); band <= lastBand; band++) {
        loaded[band].push(lastLon, lastLat, lon, lat);
      }
      lastLon = lon;
      lastLat = lat;
    }
  }
  return loaded;
}

/** By Natural Earth's shores, which are true to about a km and take lakes for land. */
export function isSea({ lat, lon }: Position): boolean {
  bands ??= loadBands();
  const edges = bands[bandOf(lat)] ?? [];
  // This meridian is open sea, so a place is land if an odd number of shores lie between the two.
  const ocean = lat > 60 ? 1 : -30;
  const [west, east] = [Math.min(lon, ocean), Math.max(lon, ocean)];
  let shores = 0;
  for (let at = 0; at < edges.length; at += 4) {
    if (edges[at + 1] > lat === edges[at + 3] > lat) continue;
    const crossesAt =
      edges[at] + ((lat - edges[at + 1]) / (edges[at + 3] - edges[at + 1])) * (edges[at + 2] - edges[at]);
    if (crossesAt > west && crossesAt <= east) shores++;
  }
  return shores % 2 === 0;
}
