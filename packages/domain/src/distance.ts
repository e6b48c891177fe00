import { distanceKm, EARTH_RADIUS_KM, type Position, RADIANS_PER_DEGREE } from './position.js';

/** Of latitude anywhere, and of longitude at the equator. */
export const KM_PER_DEGREE: number = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;

export function kmBetween(a: Position, b: Position): number {
  return distanceKm(a.lat, a.lon, b.lat, b.lon);
}
