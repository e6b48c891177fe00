import { MICRODEGREES_PER_DEGREE, type Track } from '@haulwatt/domain';
import { degreesEast, KM_PER_DEGREE } from './degrees.js';
import { byTruckId } from './input.js';
import { RoadGraph, type RoadNode } from './road-graph.js';
import { roadLines, type TrafficLine } from './road-lines.js';
import { shareInGaps } from './warnings.js';

export type { TrafficLine };

export interface Traffic {
  readonly trucks: readonly { readonly fleet: string; readonly id: string }[];
  readonly lines: readonly TrafficLine[];
}

const FINEST_SPACING_KM = 0.25;
const COARSENING = 1.5;
const MAX_LINKS = 12_000;

/** A gap's straight line is no road, but a logbook has nothing else to show. */
const MOSTLY_GAPS = 0.5;

/**
 * The roads that these trucks drive, drawn from their tracks alone, with each truck's passes.
 * The detail is the finest at which the whole stays small enough to send to a map.
 */
export function traffic(
  fleets: readonly { readonly name: string; readonly trucks: readonly { readonly track: Track }[] }[],
): Traffic {
  const trucks = fleets.flatMap(({ name, trucks }) => byTruckId(trucks).map(({ track }) => ({ fleet: name, track })));
  for (let spacingKm = FINEST_SPACING_KM; ; spacingKm *= COARSENING) {
    const graph = new RoadGraph(spacingKm);
    if (trucks.every(({ track }, truck) => drawTrack(graph, truck, track))) {
      return {
        trucks: trucks.map(({ fleet, track }) => ({ fleet, id: track.truckId })),
        lines: roadLines(graph.links),
      };
    }
  }
}

/** Says whether the graph still fits. */
function drawTrack(graph: RoadGraph, truck: number, track: Track): boolean {
  const { latMicrodegrees, lonMicrodegrees } = track.fixes;
  const gaps = shareInGaps(track) > MOSTLY_GAPS ? [] : track.gaps;
  const strideDegrees = graph.spacingKm / 2 / KM_PER_DEGREE;
  let nextGap = 0;
  let node: RoadNode | undefined;
  for (let fix = 1; fix < track.stepKm.length; fix++) {
    if (nextGap < gaps.length && gaps[nextGap].toFix === fix) {
      nextGap++;
      node = undefined;
      continue;
    }
    if (track.stepKm[fix] === 0) continue;
    const lat = latMicrodegrees[fix - 1] / MICRODEGREES_PER_DEGREE;
    const lon = lonMicrodegrees[fix - 1] / MICRODEGREES_PER_DEGREE;
    const north = latMicrodegrees[fix] / MICRODEGREES_PER_DEGREE - lat;
    const east = degreesEast(lon, lonMicrodegrees[fix] / MICRODEGREES_PER_DEGREE);
    node ??= graph.nodeAt(lat, lon);
    // Strides of half the spacing step on every node along the way.
    const strides = Math.ceil(Math.sqrt(north ** 2 + (east * node.cosLat) ** 2) / strideDegrees);
    for (let stride = 1; stride <= strides; stride++) {
      const fraction = stride / strides;
      node = graph.move(truck, node, lat + north * fraction, degreesEast(0, lon + east * fraction));
    }
    if (graph.links.length > MAX_LINKS) return false;
  }
  return true;
}
