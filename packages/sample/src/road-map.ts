import { seededRandom } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { HIGHWAYS } from './highways.js';
import { hoursOn, layRoad, type Road, type RoadKind, reversed } from './road.js';
import { loadShores, type Shores } from './shores.js';
import { loadTowns, type Town } from './towns.js';

/** A road, and the town that it leads to. */
export interface Exit {
  readonly road: Road;
  readonly town: number;
}

/** The quickest way from one town to another: its first road and its length. Where there is none, it is infinitely long. */
export interface Way {
  readonly exit?: Exit;
  readonly km: number;
  readonly hours: number;
}

export interface RoadMap {
  readonly shores: Shores;
  readonly towns: readonly Town[];
  /** By the towns' indexes, from and to. */
  readonly ways: readonly (readonly Way[])[];
}

const LONGEST_COUNTRY_ROAD_KM = 70;

/** The roads are the same whatever the sample's seed. */
const ROAD_SEED = 2024;

let sweden: RoadMap | undefined;

export function roadMap(): RoadMap {
  if (sweden === undefined) {
    const shores = loadShores();
    const towns = loadTowns(shores);
    sweden = { shores, towns, ways: quickestWays(layRoads(towns, shores)) };
  }
  return sweden;
}

export function townNamed(towns: readonly Town[], name: string): number {
  const town = towns.findIndex((other) => other.name === name);
  if (town < 0) throw new Error(`The gazetteer has no town named ${name}.`);
  return town;
}

/** The highways, then a country road between any two towns that have no third one between them. */
function layRoads(towns: readonly Town[], shores: Shores): Exit[][] {
  const random = seededRandom(ROAD_SEED);
  const exits = towns.map((): Exit[] => []);
  const join = (kind: RoadKind, a: number, b: number): void => {
    if (exits[a].some(({ town }) => town === b)) return;
    const road = layRoad(kind, towns[a], towns[b], shores, random);
    if (road === undefined) return;
    exits[a].push({ road, town: b });
    exits[b].push({ road: reversed(road), town: a });
  };
  for (const names of Object.values(HIGHWAYS)) {
    const stops = names.map((name) => townNamed(towns, name));
    for (let stop = 1; stop < stops.length; stop++) join('highway', stops[stop - 1], stops[stop]);
  }
  const km = towns.map((a) => towns.map((b) => kmBetween(a, b)));
  for (const [a, fromA] of km.entries()) {
    for (let b = 0; b < a; b++) {
      if (fromA[b] > LONGEST_COUNTRY_ROAD_KM) continue;
      const liesBetween = (toThird: number, third: number): boolean => toThird ** 2 + km[b][third] ** 2 < fromA[b] ** 2;
      if (!fromA.some(liesBetween)) join('country', a, b);
    }
  }
  return exits;
}

/** Floyd and Warshall's method. Drivers go by time, which gathers them on the highways. */
function quickestWays(exits: readonly (readonly Exit[])[]): Way[][] {
  const noWay: Way = { km: Number.POSITIVE_INFINITY, hours: Number.POSITIVE_INFINITY };
  const ways = exits.map((own, from) => {
    const direct = exits.map((_, to): Way => (to === from ? { km: 0, hours: 0 } : noWay));
    for (const exit of own) direct[exit.town] = { exit, km: exit.road.km, hours: hoursOn(exit.road) };
    return direct;
  });
  for (const [via, onward] of ways.entries()) {
    for (const from of ways) {
      const first = from[via];
      for (let to = 0; to < onward.length; to++) {
        const hours = first.hours + onward[to].hours;
        if (hours < from[to].hours) from[to] = { exit: first.exit, km: first.km + onward[to].km, hours };
      }
    }
  }
  return ways;
}
