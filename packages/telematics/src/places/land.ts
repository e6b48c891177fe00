import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Position } from '@haulwatt/domain';

/** The shores in world-atlas's TopoJSON: each arc is its first point on a grid, and then its steps. */
interface Atlas {
  readonly transform: { readonly scale: readonly number[]; readonly translate: readonly number[] };
  readonly arcs: readonly (readonly (readonly number[])[])[];
}

/** The points of all shores, with a NaN before each shore. An edge runs to a point from the one before. */
interface Shores {
  readonly lats: Float64Array;
  readonly lons: Float64Array;
}

const BANDS_PER_DEGREE = 10;
/** Where an edge runs from one side of the map to the other, the land goes on across the antimeridian. */
const WRAPPING_DEGREES = 180;

let shores: Shores | undefined;
/** For each band of each degree of latitude that was asked about, the edges that touch it, as four numbers each. */
const degrees = new Map<number, number[][]>();

/** Loading takes about a fifth of a second, and few logs need it. */
function loadShores(): Shores {
  const path = createRequire(import.meta.url).resolve('world-atlas/land-10m.json');
  const { transform, arcs }: Atlas = JSON.parse(readFileSync(path, 'utf8'));
  const count = arcs.reduce((points, arc) => points + 1 + arc.length, 0);
  const [lats, lons] = [0, 1].map(() => new Float64Array(count).fill(Number.NaN));
  let at = 0;
  for (const arc of arcs) {
    let [x, y] = [0, 0];
    at++;
    for (const step of arc) {
      x += step[0];
      y += step[1];
      lons[at] = x * transform.scale[0] + transform.translate[0];
      lats[at++] = y * transform.scale[1] + transform.translate[1];
    }
  }
  return { lats, lons };
}

function bandsIn(degree: number): number[][] {
  shores ??= loadShores();
  const { lats, lons } = shores;
  const bands = Array.from({ length: BANDS_PER_DEGREE }, (): number[] => []);
  for (let to = 1; to < lats.length; to++) {
    const south = Math.min(lats[to - 1], lats[to]) - degree;
    const north = Math.max(lats[to - 1], lats[to]) - degree;
    if (!(south < 1 && north >= 0 && Math.abs(lons[to] - lons[to - 1]) < WRAPPING_DEGREES)) continue;
    for (let band = bandOf(south); band <= bandOf(north); band++) {
      bands[band].push(lons[to - 1], lats[to - 1], lons[to], lats[to]);
    }
  }
  return bands;
}

/** The band that is nearest to this part of a degree. */
function bandOf(part: number): number {
  return Math.max(0, Math.min(BANDS_PER_DEGREE - 1, Math.floor(part * BANDS_PER_DEGREE)));
}

/** By Natural Earth's shores, which are true to about a km and take lakes for land. */
export function isSea({ lat, lon }: Position): boolean {
  const degree = Math.floor(lat);
  const bands = degrees.get(degree) ?? bandsIn(degree);
  degrees.set(degree, bands);
  const edges = bands[bandOf(lat - degree)] ?? [];
  // This meridian is open sea, so a place is land if an odd number of shores lie between the two.
  const ocean = lat > 60 ? 1 : -30;
  const [west, east] = [Math.min(lon, ocean), Math.max(lon, ocean)];
  let crossed = 0;
  for (let at = 0; at < edges.length; at += 4) {
    if (edges[at + 1] > lat === edges[at + 3] > lat) continue;
    const crossesAt =
      edges[at] + ((lat - edges[at + 1]) / (edges[at + 3] - edges[at + 1])) * (edges[at + 2] - edges[at]);
    if (crossesAt > west && crossesAt <= east) crossed++;
  }
  return crossed % 2 === 0;
}
