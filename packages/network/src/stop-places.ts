import { type Position, RADIANS_PER_DEGREE, type Track } from '@haulwatt/domain';
import { KM_PER_DEGREE } from '@haulwatt/domain/distance';
import { roundDegrees } from './degrees.js';
import { indexPositions } from './position-index.js';

/** Where trucks really stop, and how often. */
export interface StopPlace extends Position {
  readonly stops: number;
}

export const PLACE_RADIUS_KM = 0.2;
const SPOT_DEGREES = 0.05 / KM_PER_DEGREE;
const SPOTS_PER_ROW = 2 ** 20;

/** Merges the stops within 200 m into places, busiest first. Each lies on a real stop, whatever the order of tracks. */
export function stopPlaces(tracks: readonly Track[]): StopPlace[] {
  return placesOfStops(tracks.flatMap((track) => track.stops));
}

export function placesOfStops(stops: readonly Position[]): StopPlace[] {
  return mergePlaces(stopSpots(stops));
}

/** The busiest place takes in all that lie within the radius, then the busiest of those left does, and so on. */
export function mergePlaces(unmerged: readonly StopPlace[], radiusKm = PLACE_RADIUS_KM): StopPlace[] {
  const spots = unmerged.toSorted(busiestFirst);
  const within = indexPositions(spots);
  const taken = new Uint8Array(spots.length);
  const places: StopPlace[] = [];
  spots.forEach((spot, index) => {
    if (taken[index]) return;
    let stops = 0;
    for (const other of within(spot, radiusKm)) {
      if (!taken[other]) stops += spots[other].stops;
      taken[other] = 1;
    }
    places.push({ lat: roundDegrees(spot.lat), lon: roundDegrees(spot.lon), stops });
  });
  return places.sort(busiestFirst);
}

/** Counts stops in squares of 50 m, so that a depot's hundred thousand stops cost no more than a few. */
function stopSpots(allStops: readonly Position[]): StopPlace[] {
  const squares = new Map<number, Position[]>();
  for (const stop of allStops) {
    const row = Math.round(stop.lat / SPOT_DEGREES);
    const column = Math.round((stop.lon * Math.cos(row * SPOT_DEGREES * RADIANS_PER_DEGREE)) / SPOT_DEGREES);
    const key = row * SPOTS_PER_ROW + column;
    const stops = squares.get(key);
    if (stops === undefined) squares.set(key, [stop]);
    else stops.push(stop);
  }
  return [...squares.values()].map((stops) => {
    const { lat, lon } = stops.sort(southFirst)[stops.length >> 1];
    return { lat, lon, stops: stops.length };
  });
}

function southFirst(a: Position, b: Position): number {
  return a.lat - b.lat || a.lon - b.lon;
}

export function busiestFirst(a: StopPlace, b: StopPlace): number {
  return b.stops - a.stops || southFirst(a, b);
}
