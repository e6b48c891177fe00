import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Position } from '@haulwatt/domain';
import Flatbush from 'flatbush';
import { mesh } from 'topojson-client';
import { LAKES } from './lakes.js';

export interface Shores {
  isLand(position: Position): boolean;
  /** Whether the straight line keeps clear of every shore. From a start on land, it is then all on land. */
  isClear(from: Position, to: Position): boolean;
}

type Edge = readonly [Position, Position];

/** Forest in Småland. A line from here to any other land crosses the shores an even number of times. */
const INLAND: Position = { lat: 57.25, lon: 15.05 };

/** Some 50 to 100 m: far more than the noise in a fix. */
const CLEARANCE_DEGREES = 0.001;

export function loadShores(): Shores {
  const lakes = Object.values(LAKES).map((ring) => [...ring, ring[0]].map(([lat, lon]) => ({ lat, lon })));
  const edges = [...coastEdges(), ...lakes.flatMap(edgesOf)];
  const tree = new Flatbush(edges.length);
  for (const edge of edges) tree.add(...boxOf(edge));
  tree.finish();
  const near = (line: Edge): Edge[] => tree.search(...boxOf(line)).map((edge) => edges[edge]);
  return {
    isLand: (position) => near([INLAND, position]).filter((edge) => cross([INLAND, position], edge)).length % 2 === 0,
    isClear: (...line) => near(line).every((edge) => !cross(line, edge) && !graze(line, edge) && !graze(edge, line)),
  };
}

/** Natural Earth's coast around southern Sweden. */
function coastEdges(): Edge[] {
  const atlas = readFileSync(createRequire(import.meta.url).resolve('world-atlas/land-10m.json'), 'utf8');
  const isNear = ([lon, lat]: readonly number[]): boolean => lat > 54 && lat < 63 && lon > 9 && lon < 21;
  return mesh(JSON.parse(atlas)).coordinates.flatMap((line) =>
    line.flatMap((end, index): Edge[] => {
      const start = line[index - 1];
      if (index === 0 || !isNear(end)) return [];
      return [
        [
          { lat: start[1], lon: start[0] },
          { lat: end[1], lon: end[0] },
        ],
      ];
    }),
  );
}

function edgesOf(line: readonly Position[]): Edge[] {
  return line.slice(1).map((end, index) => [line[index], end]);
}

function boxOf([a, b]: Edge): [number, number, number, number] {
  return [
    Math.min(a.lon, b.lon) - CLEARANCE_DEGREES,
    Math.min(a.lat, b.lat) - CLEARANCE_DEGREES,
    Math.max(a.lon, b.lon) + CLEARANCE_DEGREES,
    Math.max(a.lat, b.lat) + CLEARANCE_DEGREES,
  ];
}

function isLeftOf([a, b]: Edge, point: Position): boolean {
  return (b.lon - a.lon) * (point.lat - a.lat) > (b.lat - a.lat) * (point.lon - a.lon);
}

function cross(a: Edge, b: Edge): boolean {
  return isLeftOf(a, b[0]) !== isLeftOf(a, b[1]) && isLeftOf(b, a[0]) !== isLeftOf(b, a[1]);
}

/** Whether one of the ends comes within the clearance of the edge. */
function graze([a, b]: Edge, ends: Edge): boolean {
  const [east, north] = [b.lon - a.lon, b.lat - a.lat];
  return ends.some(({ lat, lon }) => {
    const along = ((lon - a.lon) * east + (lat - a.lat) * north) / (east ** 2 + north ** 2 || 1);
    const fraction = Math.min(1, Math.max(0, along));
    return Math.hypot(a.lon + fraction * east - lon, a.lat + fraction * north - lat) < CLEARANCE_DEGREES;
  });
}
