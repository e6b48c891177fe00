import type { Position, Random } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { between } from './chance.js';
import { beside } from './ground.js';
import type { Shores } from './shores.js';

export const ROAD_KINDS = {
  highway: { kmPerHour: 82, winding: 0.11, secondsBetweenFixes: [26, 30] },
  country: { kmPerHour: 64, winding: 0.17, secondsBetweenFixes: [22, 30] },
  street: { kmPerHour: 32, winding: 0.2, secondsBetweenFixes: [10, 20] },
} as const;

export type RoadKind = keyof typeof ROAD_KINDS;

/** A road in one direction. `atKm[i]` is how far along it `points[i]` lies. */
export interface Road {
  readonly kind: RoadKind;
  readonly points: readonly Position[];
  readonly atKm: readonly number[];
  readonly km: number;
}

const LONGEST_STRAIGHT_KM = 1.5;

/** Where a road tries to bend round water: this far along it, and ever further to the side. */
const DETOUR_FRACTIONS = [0.5, 0.3, 0.7, 0.12, 0.88];
const DETOUR_WIDTHS = [0.04, 0.08, 0.13, 0.2, 0.28, 0.38].flatMap((width) => [width, -width]);

/** A winding road on land, or nothing when it takes more than one bend to get round the water. */
export function layRoad(
  kind: RoadKind,
  from: Position,
  to: Position,
  shores: Shores,
  random: Random,
): Road | undefined {
  const isWay = (a: Position, via: Position, b: Position): boolean => shores.isClear(a, via) && shores.isClear(via, b);
  const wind = (a: Position, b: Position): Position[] => {
    const km = kmBetween(a, b);
    if (km < LONGEST_STRAIGHT_KM) return [b];
    const bend = beside(a, b, between(random, 0.4, 0.6), km * ROAD_KINDS[kind].winding * between(random, -1, 1));
    const via = isWay(a, bend, b) ? bend : beside(a, b, 0.5, 0);
    return [...wind(a, via), ...wind(via, b)];
  };
  if (shores.isClear(from, to)) return roadThrough(kind, [from, ...wind(from, to)]);
  const via = DETOUR_WIDTHS.flatMap((width) =>
    DETOUR_FRACTIONS.map((fraction) => beside(from, to, fraction, width * kmBetween(from, to))),
  ).find((point) => isWay(from, point, to));
  return via && roadThrough(kind, [from, ...wind(from, via), ...wind(via, to)]);
}

export function reversed(road: Road): Road {
  return roadThrough(road.kind, road.points.toReversed());
}

/** Whether a truck turns by more than a right angle where it leaves one road for the next. */
export function turnsSharply(from: Road, onto: Road): boolean {
  const before = from.points[from.points.length - 2];
  const [corner, after] = onto.points;
  return kmBetween(before, after) ** 2 < kmBetween(before, corner) ** 2 + kmBetween(corner, after) ** 2;
}

export function hoursOn(road: Road): number {
  return road.km / ROAD_KINDS[road.kind].kmPerHour;
}

function roadThrough(kind: RoadKind, points: readonly Position[]): Road {
  const atKm = [0];
  for (let index = 1; index < points.length; index++) {
    atKm.push(atKm[index - 1] + kmBetween(points[index - 1], points[index]));
  }
  return { kind, points, atKm, km: atKm[atKm.length - 1] };
}
