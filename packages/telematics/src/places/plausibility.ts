import { distanceKm, type Position } from '@haulwatt/domain';
import { degreesBetween, townsInDegree } from '@haulwatt/domain/towns';

const POSITIONS_JUDGED = 15;
/** Trucks spend their time nearer to a town than this, in all but the emptiest countries. */
const NEAR_KM = 25;
const INHABITED_KM = 150;
const SEARCHED_DEGREES = 3;

/** Northern Europe and North America: taken the other way round they are sea, ice or desert, so no look-up is needed. */
function isFamiliar({ lat, lon }: Position): boolean {
  return (lat > 45 && lat < 72 && lon > -25 && lon < 35) || (lat > 24 && lat < 60 && lon > -130 && lon < -60);
}

/** How far these positions typically are from a town. */
function remotenessKm(positions: readonly Position[]): number {
  const every = Math.ceil(positions.length / POSITIONS_JUDGED);
  const distances = positions.filter((_, index) => index % every === 0).map(nearestTownKm);
  return distances.sort((a, b) => a - b)[Math.floor((distances.length - 1) / 2)] ?? 0;
}

function nearestTownKm(position: Position): number {
  const { lat, lon } = position;
  if (isFamiliar(position)) return 0;
  let nearest = Number.MAX_VALUE;
  if (Math.abs(lat) > 90 || Math.abs(lon) > 180) return nearest;
  for (const degree of degreesBetween(lat - SEARCHED_DEGREES, lat + SEARCHED_DEGREES)) {
    for (const town of townsInDegree(degree)) {
      if (Math.abs(town.lat - lat) >= SEARCHED_DEGREES) continue;
      nearest = Math.min(nearest, distanceKm(lat, lon, town.lat, town.lon));
    }
  }
  return nearest;
}

export function areInhabited(positions: readonly Position[]): boolean {
  return remotenessKm(positions) < INHABITED_KM;
}

/** Far from anywhere as they stand, and among towns with latitude and longitude changed over. */
export function lookSwapped(positions: readonly Position[]): boolean {
  const asGiven = remotenessKm(positions);
  if (asGiven <= NEAR_KM) return false;
  const swapped = remotenessKm(positions.map(({ lat, lon }) => ({ lat: lon, lon: lat })));
  return swapped < INHABITED_KM && asGiven > 5 * swapped;
}
