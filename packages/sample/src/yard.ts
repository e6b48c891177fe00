import type { Random } from '@haulwatt/domain';
import { between } from './chance.js';
import { stepAway } from './ground.js';
import { layRoad, type Road, reversed } from './road.js';
import type { RoadMap } from './road-map.js';

/** A depot, a customer or a truck stop, at the end of a street from its town's crossroads. */
export interface Yard {
  readonly town: number;
  readonly wayIn: Road;
  readonly wayOut: Road;
}

const NEAREST_KM = 0.3;

export function layYard({ towns, shores }: RoadMap, town: number, furthestKm: number, random: Random): Yard {
  for (;;) {
    const spot = stepAway(towns[town], between(random, NEAREST_KM, furthestKm), between(random, 0, 2 * Math.PI));
    const wayIn = layRoad('street', towns[town], spot, shores, random);
    if (wayIn !== undefined) return { town, wayIn, wayOut: reversed(wayIn) };
  }
}

export function kmBetweenYards({ ways }: RoadMap, from: Yard, to: Yard): number {
  return from === to ? 0 : from.wayOut.km + ways[from.town][to.town].km + to.wayIn.km;
}
