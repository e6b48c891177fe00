import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Position } from '@haulwatt/domain';

/** The points of all shores, with a NaN before each shore. An edge runs to a point from the one before. */
interface Shores {
  readonly lats: Float64Array;
  readonly lons: Float64Array;
}

const BANDS_PER_DEGREE = 10;
/** Where an edge runs from one side of the map to the other, the land goes on across the antimeridian. */
const WRAPPING_DEGREES = 180;
const [COMMA, MINUS, ZERO, NINE] = Buffer.from(',-09');
/** As in `[0,0],`. */
const LEAST_POINT_BYTES = 6;

let shores: Shores | undefined;
/** For each band of each degree of latitude that was asked about, the edges that touch it, as four numbers each. */
const degrees = new Map<number, number[][]>();

/**
 * world-atlas's TopoJSON ends in `"arcs":[[[x,y],[x,y],…],…],…,"transform":{…}}`, where each arc is its first point on
 * a grid and then its steps. The digits are read here, since JSON.parse takes long over 400,000 small arrays.
 */
function loadShores(): Shores {
  const bytes = readFileSync(createRequire(import.meta.url).resolve('world-atlas/land-10m.json'));
  const { scale, translate } = JSON.parse(`{${bytes.subarray(bytes.lastIndexOf('"transform"'))}`).transform;
  const most = Math.ceil(bytes.length / LEAST_POINT_BYTES);
  const [lats, lons] = [new Float64Array(most), new Float64Array(most)];
  let at = bytes.indexOf('[', bytes.lastIndexOf('"arcs"'));
  /** Reads the number after `at`, and ends on the mark that follows it. */
  const next = (): number => {
    const sign = bytes[at + 1] === MINUS ? -1 : 1;
    let digits = 0;
    for (at += sign < 0 ? 2 : 1; bytes[at] >= ZERO && bytes[at] <= NINE; at++) digits = 10 * digits + bytes[at] - ZERO;
    return sign * digits;
  };
  let count = 0;
  do {
    at++;
    lats[count] = lons[count++] = Number.NaN;
    let [x, y] = [0, 0];
    do {
      at++;
      x += next();
      y += next();
      lons[count] = x * scale[0] + translate[0];
      lats[count++] = y * scale[1] + translate[1];
    } while (bytes[++at] === COMMA);
  } while (bytes[++at] === COMMA);
  return { lats: lats.subarray(0, count), lons: lons.subarray(0, count) };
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
