import { type Fixes, type Position, RADIANS_PER_DEGREE } from '@haulwatt/domain';
import { KM_PER_DEGREE, kmBetween } from '@haulwatt/domain/distance';
import { isSea } from '../places/land.js';
import { positionOf } from './select.js';

/** Less open water than this may be a bridge, or a road that the coarse shores put in the sea. */
export const OPEN_WATER_KM = 12;
/** No coastal road seems this far out. */
const OFFSHORE_KM = 3;
/** Of a silent step that is taken for a crossing. The Channel Tunnel's terminals give seven tenths. */
const LEAST_SEA_SHARE = 0.6;
const POINTS_TRIED = 20;
/** A drive round a bay is sought up to this many times the straight line, and at up to this speed. */
const WAY_ROUND = { factor: 3, kmh: 80, cellsAcross: 30 };

/** The roads that run over more open water than that, each as a circle around it. */
const LONG_BRIDGES: readonly (Position & { readonly km: number })[] = [
  { lat: 55.59, lon: 12.77, km: 9 }, // Øresund
  { lat: 55.32, lon: 10.97, km: 11 }, // Great Belt
  { lat: 53.0, lon: 5.18, km: 16 }, // Afsluitdijk
  { lat: 52.62, lon: 5.38, km: 14 }, // Houtribdijk
  { lat: 38.76, lon: -9.04, km: 7 }, // Vasco da Gama
  { lat: 60.01, lon: 29.73, km: 12 }, // Saint Petersburg Dam
  { lat: 37.03, lon: -76.08, km: 15 }, // Chesapeake Bay
  { lat: 30.19, lon: -90.12, km: 20 }, // Lake Pontchartrain
  { lat: 24.8, lon: -81.0, km: 85 }, // Florida Keys
  { lat: 46.21, lon: -63.75, km: 8 }, // Confederation
  { lat: 26.19, lon: 50.33, km: 14 }, // King Fahd
  { lat: 29.45, lon: 47.93, km: 18 }, // Sheikh Jaber
  { lat: 22.28, lon: 113.76, km: 20 }, // Hong Kong to Zhuhai
  { lat: 30.45, lon: 121.13, km: 19 }, // Hangzhou Bay
  { lat: 30.75, lon: 121.98, km: 17 }, // Donghai
  { lat: 35.46, lon: 139.87, km: 9 }, // Tokyo Bay
];

function moved({ lat, lon }: Position, eastKm: number, northKm: number): Position {
  return {
    lat: lat + northKm / KM_PER_DEGREE,
    lon: lon + eastKm / KM_PER_DEGREE / Math.cos(lat * RADIANS_PER_DEGREE),
  };
}

function isRoadless(position: Position): boolean {
  return isSea(position) && LONG_BRIDGES.every((bridge) => kmBetween(bridge, position) > bridge.km);
}

/** Out where no road can be. */
export function isOffshore(position: Position): boolean {
  const around = [0, 1, 2, 3, 4, 5, 6, 7].map((eighth) => (eighth * Math.PI) / 4);
  return (
    isRoadless(position) &&
    around.every((angle) => isSea(moved(position, OFFSHORE_KM * Math.cos(angle), OFFSHORE_KM * Math.sin(angle))))
  );
}

/** Whether the straight line between two fixes runs over the sea, and no truck could have driven round in the time. */
export function crossesSea(fixes: Fixes, fromFix: number, toFix: number): boolean {
  const [from, to] = [positionOf(fixes, fromFix), positionOf(fixes, toFix)];
  const lineKm = kmBetween(from, to);
  if (lineKm < OPEN_WATER_KM || Math.abs(to.lon - from.lon) > 180) return false;
  const wet = Array.from({ length: POINTS_TRIED }, (_, point) => (point + 0.5) / POINTS_TRIED)
    .map((part) => ({ lat: from.lat + part * (to.lat - from.lat), lon: from.lon + part * (to.lon - from.lon) }))
    .filter(isRoadless);
  const share = wet.length / POINTS_TRIED;
  if (share < LEAST_SEA_SHARE || share * lineKm < OPEN_WATER_KM || !wet.some(isOffshore)) return false;
  const hours = (fixes.seconds[toFix] - fixes.seconds[fromFix]) / 3600;
  return !hasWayRound(from, to, Math.min(WAY_ROUND.factor * lineKm, WAY_ROUND.kmh * hours));
}

/** Spreads over the land on a grid, ring by ring. A diagonal costs no more than a side, which errs towards a road. */
function hasWayRound(from: Position, to: Position, longestKm: number): boolean {
  const cellKm = kmBetween(from, to) / WAY_ROUND.cellsAcross;
  const seen = new Set<number>();
  let ring = [[0, 0]];
  for (let km = cellKm; km <= longestKm && ring.length > 0; km += cellKm) {
    const next: number[][] = [];
    for (const [x, y] of ring) {
      for (let side = 0; side < 9; side++) {
        const [east, north] = [x + (side % 3) - 1, y + Math.floor(side / 3) - 1];
        if (seen.has(east * 1000 + north)) continue;
        seen.add(east * 1000 + north);
        const position = moved(from, east * cellKm, north * cellKm);
        const leftKm = kmBetween(position, to);
        // A quay may lie a little out to sea.
        if (km + leftKm > longestKm || (km > OFFSHORE_KM && isRoadless(position))) continue;
        if (leftKm <= Math.max(cellKm, OFFSHORE_KM)) return true;
        next.push([east, north]);
      }
    }
    ring = next;
  }
  return false;
}
