import {
  type BaseSetting,
  type Position,
  REST_MINUTES,
  RESTS_AT_A_BASE,
  type Stop,
  type Track,
} from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { roundDegrees } from './degrees.js';
import { indexPositions } from './position-index.js';
import { mergePlaces, placesOfStops, type StopPlace } from './stop-places.js';

/** Rests this near each other are in one yard: a terminal's parking rows may lie most of a km apart. */
const YARD_KM = 1;

/** Where trucks are based. Those of one yard share the same object. */
export interface Yard extends Position {
  readonly canHaveChargers: boolean;
}

export interface RestingTruck {
  readonly restPlaces: readonly StopPlace[];
  readonly base?: BaseSetting;
}

export function isRestStop({ arrivesAt, leavesAt }: Stop): boolean {
  return leavesAt - arrivesAt >= REST_MINUTES * 60;
}

/** Where a truck rests, and how often, the most often first. */
export function restPlaces(track: Track): StopPlace[] {
  return placesOfStops(track.stops.filter(isRestStop));
}

export function isInYard(yard: Position, position: Position): boolean {
  return kmBetween(yard, position) <= YARD_KM;
}

export function restsIn(yard: Position, places: readonly StopPlace[]): number {
  return places.reduce((sum, place) => sum + (isInYard(yard, place) ? place.stops : 0), 0);
}

/**
 * The yard at which each truck of one fleet is based, or null. No other fleet has a say, so the answer is fit to show
 * to the fleet's operator.
 */
export function findYards(trucks: readonly RestingTruck[], withoutChargers: readonly Position[] = []): (Yard | null)[] {
  const yardAt = ({ lat, lon }: Position): Yard => ({
    lat: roundDegrees(lat),
    lon: roundDegrees(lon),
    canHaveChargers: !withoutChargers.some((position) => isInYard({ lat, lon }, position)),
  });
  const places = mergePlaces(trucks.flatMap((truck) => truck.restPlaces));
  const rested = mergePlaces(places, YARD_KM).map(yardAt);
  const within = indexPositions(rested);
  const unrested: Yard[] = [];

  function mostRested({ restPlaces }: RestingTruck): Yard | null {
    const rests = new Map<number, number>();
    for (const place of restPlaces) {
      for (const yard of within(place, YARD_KM)) rests.set(yard, (rests.get(yard) ?? 0) + place.stops);
    }
    // Yards come busiest first.
    const [most] = [...rests].sort(([yardA, restsA], [yardB, restsB]) => restsB - restsA || yardA - yardB);
    return most !== undefined && most[1] >= RESTS_AT_A_BASE ? rested[most[0]] : null;
  }

  function named(position: Position): Yard {
    const [nearest] = [...within(position, YARD_KM).map((yard) => rested[yard]), ...unrested]
      .filter((yard) => isInYard(yard, position))
      .sort((a, b) => kmBetween(a, position) - kmBetween(b, position));
    if (nearest !== undefined) return nearest;
    const yard = yardAt(position);
    unrested.push(yard);
    return yard;
  }

  return trucks.map((truck) => {
    if (truck.base?.kind === 'position') return named(truck.base);
    return truck.base?.kind === 'none' ? null : mostRested(truck);
  });
}
