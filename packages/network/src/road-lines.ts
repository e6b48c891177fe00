import { degreesEast } from './degrees.js';
import { otherEnd, type RoadLink, type RoadNode } from './road-graph.js';

export interface TrafficLine {
  /** Longitude and latitude, as in GeoJSON. A line that crosses the antimeridian runs on past ±180. */
  readonly path: readonly (readonly [number, number])[];
  /** Indexes into the traffic's `trucks`, in rising order. */
  readonly trucks: readonly number[];
  /** How often each of these trucks drove the line, either way. */
  readonly passes: readonly number[];
}

/** Joins links into lines, from junction to junction, for as long as the same trucks drive them equally often. */
export function roadLines(links: readonly RoadLink[]): TrafficLine[] {
  const undrawn = new Set(links);
  const lines: TrafficLine[] = [];
  for (const link of undrawn) {
    undrawn.delete(link);
    const nodes = [...follow(link, link.from, undrawn).reverse(), ...follow(link, link.to, undrawn)];
    lines.push({ path: pathThrough(nodes), trucks: link.trucks, passes: link.passes });
  }
  return lines;
}

function follow(link: RoadLink, start: RoadNode, undrawn: Set<RoadLink>): RoadNode[] {
  const nodes = [start];
  for (let node = start; ; ) {
    const next = node.links.find((other) => undrawn.has(other) && carriesTheSame(link, other));
    if (next === undefined) return nodes;
    undrawn.delete(next);
    node = otherEnd(next, node);
    nodes.push(node);
  }
}

function carriesTheSame(a: RoadLink, b: RoadLink): boolean {
  return (
    a.trucks.length === b.trucks.length &&
    a.trucks.every((truck, index) => truck === b.trucks[index] && a.passes[index] === b.passes[index])
  );
}

function pathThrough(nodes: readonly RoadNode[]): [number, number][] {
  const toTenMetres = (degrees: number): number => Math.round(degrees * 1e4) / 1e4;
  let lon = nodes[0].lon;
  return nodes.map((node) => {
    lon += degreesEast(lon, node.lon);
    return [toTenMetres(lon), toTenMetres(node.lat)];
  });
}
