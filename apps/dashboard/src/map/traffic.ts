import { max } from 'd3-array';
import { graphql, type ResultOf } from '@/api/graphql';
import type { Position } from './camera';

export const TRAFFIC_LINE = graphql(`
  fragment TrafficLine on TrafficLine {
    fleetId path passes electricPasses
  }
`);

export const PLAN_TRAFFIC = graphql(`query PlanTraffic($id: ID!) { plan(id: $id) { traffic { ...TrafficLine } } }`, [
  TRAFFIC_LINE,
]);

export type TrafficLine = ResultOf<typeof TRAFFIC_LINE>;

function pairs(path: readonly number[]): number[][] {
  return Array.from({ length: path.length / 2 }, (_, index) => path.slice(2 * index, 2 * index + 2));
}

export function endsOf(lines: readonly TrafficLine[]): Position[] {
  return lines.flatMap(({ path }) => [
    { lon: path[0] ?? 0, lat: path[1] ?? 0 },
    { lon: path.at(-2) ?? 0, lat: path.at(-1) ?? 0 },
  ]);
}

/** Where fleets share a road, one line carries them all. */
function combine(lines: readonly TrafficLine[]): TrafficLine[] {
  const roads = new Map<string, TrafficLine>();
  for (const line of lines) {
    const key = line.path.join();
    const other = roads.get(key);
    roads.set(key, {
      ...line,
      passes: line.passes + (other?.passes ?? 0),
      electricPasses: line.electricPasses.map((passes, phase) => passes + (other?.electricPasses[phase] ?? 0)),
    });
  }
  return [...roads.values()];
}

/**
 * The roads of one fleet or of all. `all` and `electric0`, `electric1`, ... are weights from 0 to 1, on one scale for
 * every fleet, so that maps side by side can be compared.
 */
export function roadsOf(lines: readonly TrafficLine[], fleetId?: string): GeoJSON.FeatureCollection {
  const combined = combine(lines);
  const busiest = max(combined, (line) => line.passes) ?? 1;
  const weight = (passes: number): number => Math.sqrt(passes / busiest);
  return {
    type: 'FeatureCollection',
    features: (fleetId ? lines.filter((line) => line.fleetId === fleetId) : combined).map((line) => ({
      type: 'Feature',
      geometry: { type: 'LineString', coordinates: pairs(line.path) },
      properties: {
        all: weight(line.passes),
        ...Object.fromEntries(line.electricPasses.map((passes, phase) => [`electric${phase}`, weight(passes)])),
      },
    })),
  };
}
