import type { Position } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import KDBush from 'kdbush';
import { boxAround, LON_SHIFTS } from './degrees.js';

/** Gives the indexes of the positions within `radiusKm` of `centre`, in no order. */
export type PositionIndex = (centre: Position, radiusKm: number) => number[];

export function indexPositions(positions: readonly Position[]): PositionIndex {
  const tree = new KDBush(positions.length);
  for (const { lat, lon } of positions) tree.add(lon, lat);
  tree.finish();
  return (centre, radiusKm) => {
    const [west, south, east, north] = boxAround(centre, radiusKm);
    const inBox =
      west > -180 && east < 180
        ? tree.range(west, south, east, north)
        : [...new Set(LON_SHIFTS.flatMap((shift) => tree.range(west + shift, south, east + shift, north)))];
    return inBox.filter((index) => kmBetween(centre, positions[index]) <= radiusKm);
  };
}
