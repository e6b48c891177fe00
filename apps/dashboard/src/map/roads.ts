import { max } from 'd3-array';
import type { TrafficLine } from './traffic';

function pairs(path: readonly number[]): number[][] {
  return Array.from({ length: path.length / 2 }, (_, index) => path.slice(2 * index, 2 * index + 2));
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
