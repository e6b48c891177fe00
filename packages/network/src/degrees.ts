import { type Fixes, MICRODEGREES_PER_DEGREE, type Position, RADIANS_PER_DEGREE } from '@haulwatt/domain';
import { KM_PER_DEGREE } from '@haulwatt/domain/distance';

/** Shifts that bring a longitude from the other side of the antimeridian next to this one. */
export const LON_SHIFTS: readonly number[] = [0, -360, 360];

/** How far east `toLon` lies, the short way round. */
export function degreesEast(fromLon: number, toLon: number): number {
  const degrees = toLon - fromLon;
  if (degrees > 180) return degrees - 360;
  return degrees < -180 ? degrees + 360 : degrees;
}

/** West, south, east and north of a box that holds the circle. Its longitudes may run past ±180. */
export function boxAround({ lat, lon }: Position, radiusKm: number): [number, number, number, number] {
  const latDegrees = radiusKm / KM_PER_DEGREE;
  const polewardLat = Math.min(90, Math.abs(lat) + latDegrees);
  const lonDegrees = Math.min(180, latDegrees / Math.cos(polewardLat * RADIANS_PER_DEGREE));
  return [lon - lonDegrees, lat - latDegrees, lon + lonDegrees, lat + latDegrees];
}

/** To about a metre. */
export function roundDegrees(degrees: number): number {
  return Math.round(degrees * 1e5) / 1e5;
}

/** Multiplied out, as `**` and `Math.hypot` are several times slower. */
export function squaredHypot(x: number, y: number): number {
  return x * x + y * y;
}

export function positionAt({ latMicrodegrees, lonMicrodegrees }: Fixes, fix: number): Position {
  return { lat: latMicrodegrees[fix] / MICRODEGREES_PER_DEGREE, lon: lonMicrodegrees[fix] / MICRODEGREES_PER_DEGREE };
}
