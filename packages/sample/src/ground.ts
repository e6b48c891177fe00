import { distanceKm, EARTH_RADIUS_KM, type Position, RADIANS_PER_DEGREE } from '@haulwatt/domain';

const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;

export function kmBetween(a: Position, b: Position): number {
  return distanceKm(a.lat, a.lon, b.lat, b.lon);
}

/** The position `km` away, at an angle counted from east towards north. */
export function stepAway({ lat, lon }: Position, km: number, radians: number): Position {
  const degrees = km / KM_PER_DEGREE;
  return {
    lat: lat + degrees * Math.sin(radians),
    lon: lon + (degrees * Math.cos(radians)) / Math.cos(lat * RADIANS_PER_DEGREE),
  };
}

/** The position `leftKm` to the left of the point that lies `fraction` of the way from `a` to `b`. */
export function beside(a: Position, b: Position, fraction: number, leftKm: number): Position {
  const onLine = { lat: a.lat + (b.lat - a.lat) * fraction, lon: a.lon + (b.lon - a.lon) * fraction };
  const heading = Math.atan2(b.lat - a.lat, (b.lon - a.lon) * Math.cos(onLine.lat * RADIANS_PER_DEGREE));
  return stepAway(onLine, leftKm, heading + Math.PI / 2);
}
