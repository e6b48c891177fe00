import { distanceKm, EARTH_RADIUS_KM, type Fixes, MICRODEGREES_PER_DEGREE, RADIANS_PER_DEGREE } from '@haulwatt/domain';

const TOP_SPEED_KMH = 150;
/** Two true fixes of one moment may be this far apart. */
const NOISE_KM = 0.15;

const RADIANS_PER_MICRODEGREE = RADIANS_PER_DEGREE / MICRODEGREES_PER_DEGREE;
const KM_PER_MICRODEGREE = EARTH_RADIUS_KM * RADIANS_PER_MICRODEGREE;
/** Up to this many microdegrees apart, the flat formula is within a millionth of the great circle. */
const FLAT_MICRODEGREES = 100_000;
const COSINE_SHIFT = 16;
const COSINES = Float64Array.from({ length: (90e6 >> COSINE_SHIFT) + 2 }, (_, step) =>
  Math.cos((step << COSINE_SHIFT) * RADIANS_PER_MICRODEGREE),
);

/** Between positions in microdegrees. Near ones, which are nearly all, take no trigonometry. */
export function apartKm(latA: number, lonA: number, latB: number, lonB: number): number {
  const north = latB - latA;
  const east = lonB - lonA;
  if (Math.abs(north) > FLAT_MICRODEGREES || Math.abs(east) > FLAT_MICRODEGREES) {
    const unit = MICRODEGREES_PER_DEGREE;
    return distanceKm(latA / unit, lonA / unit, latB / unit, lonB / unit);
  }
  const steps = Math.abs(latA + latB) / (2 << COSINE_SHIFT);
  const step = steps | 0;
  const across = east * (COSINES[step] + (COSINES[step + 1] - COSINES[step]) * (steps - step));
  return Math.sqrt(north * north + across * across) * KM_PER_MICRODEGREE;
}

export function kmBetween({ latMicrodegrees: lat, lonMicrodegrees: lon }: Fixes, a: number, b: number): number {
  return apartKm(lat[a], lon[a], lat[b], lon[b]);
}

/** The farthest that a truck can get in this time. */
export function reachKm(seconds: number): number {
  return NOISE_KM + seconds * (TOP_SPEED_KMH / 3600);
}

export function canDrive(fixes: Fixes, from: number, to: number, slackSeconds: number): boolean {
  return isWithin(fixes, from, to, reachKm(fixes.seconds[to] - fixes.seconds[from] + slackSeconds));
}

export function isWithin(fixes: Fixes, from: number, to: number, km: number): boolean {
  const { latMicrodegrees: lat, lonMicrodegrees: lon } = fixes;
  // The way along a meridian and then a parallel is the longer, and settles most steps with no root taken.
  const aroundKm = (Math.abs(lat[to] - lat[from]) + Math.abs(lon[to] - lon[from])) * KM_PER_MICRODEGREE;
  return aroundKm <= km || kmBetween(fixes, from, to) <= km;
}
