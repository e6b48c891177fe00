import { MICRODEGREES_PER_DEGREE, type Track } from '@haulwatt/domain';
import { KM_PER_DEGREE } from '@haulwatt/domain/distance';
import { degreesEast, squaredHypot } from './degrees.js';
import { byTruckId } from './input.js';
import { RoadGraph, type RoadNode } from './road-graph.js';
import { roadLines, type TrafficLine } from './road-lines.js';

export type { TrafficLine };

export interface Traffic {
  readonly trucks: readonly { readonly fleet: string; readonly id: string }[];
  readonly lines: readonly TrafficLine[];
}

const FINEST_SPACING_KM = 0.25;
const SPARSE_LOG_SPACING_KM = 2;
const COARSENING = 1.5;
const MAX_LINKS = 12_000;

/** Trucks repeat themselves, so the start of each track rules out most spacings, at little cost. */
const TRIAL_FIXES = 5000;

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
  const tracks = trucks.map(({ track }) => track);
  const trial = finestGraph(tracks, leastSpacingKm(tracks), TRIAL_FIXES);
  const graph = finestGraph(tracks, trial.spacingKm, Number.POSITIVE_INFINITY);
  return { trucks: trucks.map(({ fleet, track }) => ({ fleet, id: track.truckId })), lines: roadLines(graph.links) };
}

/** Sparse fixes cut the corners of a road in many ways, and a finer map would draw each cut as a road of its own. */
function leastSpacingKm(tracks: readonly Track[]): number {
  const steps = tracks.flatMap(({ stepKm }) => [...stepKm.subarray(0, TRIAL_FIXES)].filter((km) => km > 0));
  const medianStepKm = Float32Array.from(steps).sort()[steps.length >> 1] ?? 0;
  return Math.min(SPARSE_LOG_SPACING_KM, Math.max(FINEST_SPACING_KM, medianStepKm / 2));
}

function finestGraph(tracks: readonly Track[], spacingKm: number, fixLimit: number): RoadGraph {
  const graph = new RoadGraph(spacingKm);
  const fits = tracks.every((track, truck) => drawTrack(graph, truck, track, fixLimit));
  return fits ? graph : finestGraph(tracks, spacingKm * COARSENING, fixLimit);
}

/** Says whether the graph still fits. */
function drawTrack(graph: RoadGraph, truck: number, track: Track, fixLimit: number): boolean {
  const { latMicrodegrees, lonMicrodegrees } = track.fixes;
  const gapKm = track.gaps.reduce((sum, gap) => sum + gap.km, 0);
  const gaps = gapKm > MOSTLY_GAPS * track.km ? [] : track.gaps;
  // The fixes at which the drawing starts afresh.
  const leaps = [...gaps, ...(track.breaks ?? [])]
    .map(({ toFix }) => toFix)
    .concat((track.crossings ?? []).map(({ lastFix }) => lastFix))
    .sort((a, b) => a - b);
  const strideDegrees = graph.spacingKm / 2 / KM_PER_DEGREE;
  let nextLeap = 0;
  let node: RoadNode | undefined;
  const fixCount = Math.min(track.stepKm.length, fixLimit);
  for (let fix = 1; fix < fixCount; fix++) {
    if (nextLeap < leaps.length && leaps[nextLeap] === fix) {
      nextLeap++;
      node = undefined;
      continue;
    }
    if (track.stepKm[fix] === 0) continue;
    const toLat = latMicrodegrees[fix] / MICRODEGREES_PER_DEGREE;
    const toLon = lonMicrodegrees[fix] / MICRODEGREES_PER_DEGREE;
    if (node !== undefined && graph.covers(node, toLat, toLon)) continue;
    const lat = latMicrodegrees[fix - 1] / MICRODEGREES_PER_DEGREE;
    const lon = lonMicrodegrees[fix - 1] / MICRODEGREES_PER_DEGREE;
    const north = toLat - lat;
    const east = degreesEast(lon, toLon);
    node ??= graph.nodeAt(lat, lon);
    // Strides of half the spacing step on every node along the way.
    const strides = Math.ceil(Math.sqrt(squaredHypot(north, east * node.cosLat)) / strideDegrees);
    for (let stride = 1; stride <= strides; stride++) {
      const fraction = stride / strides;
      node = graph.move(truck, node, lat + north * fraction, degreesEast(0, lon + east * fraction));
    }
    if (graph.links.length > MAX_LINKS) return false;
  }
  return true;
}
