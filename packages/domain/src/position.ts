/** WGS 84 degrees. */
export interface Position {
  readonly lat: number;
  readonly lon: number;
}

export const EARTH_RADIUS_KM = 6371.0088;
export const RADIANS_PER_DEGREE: number = Math.PI / 180;

/** Great-circle distance. It takes plain numbers so that hot loops allocate nothing. */
export function distanceKm(latA: number, lonA: number, latB: number, lonB: number): number {
  const north = Math.sin(((latB - latA) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((lonB - lonA) * RADIANS_PER_DEGREE) / 2);
  const haversine =
    north * north + Math.cos(latA * RADIANS_PER_DEGREE) * Math.cos(latB * RADIANS_PER_DEGREE) * east * east;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}
