import { type Position, RADIANS_PER_DEGREE } from '@haulwatt/domain';
import { KM_PER_DEGREE } from '@haulwatt/domain/distance';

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
