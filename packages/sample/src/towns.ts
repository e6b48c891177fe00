import type { Position } from '@haulwatt/domain';
import { kmBetween } from '@haulwatt/domain/distance';
import { townsBetween } from '@haulwatt/domain/towns';
import { stepAway } from './ground.js';
import { HIGHWAYS } from './highways.js';
import type { Shores } from './shores.js';

export interface Town extends Position {
  readonly name: string;
  readonly population: number;
}

const SOUTHERNMOST_LAT = 55;
const NORTHERNMOST_LAT = 61.1;
const LEAST_POPULATION = 4000;

/** Nearer towns than this are one town's suburbs. */
const LEAST_SPACING_KM = 9;

/** The towns along the highways, and the larger ones between them, from GeoNames. */
export function loadTowns(shores: Shores): Town[] {
  const known = swedishTowns();
  const onHighways = new Set(Object.values(HIGHWAYS).flat());
  const towns = known.filter(({ name }) => onHighways.has(name));
  for (const town of known) {
    if (town.population < LEAST_POPULATION) continue;
    if (towns.every((other) => kmBetween(town, other) > LEAST_SPACING_KM)) towns.push(town);
  }
  return towns.map((town) => ({ ...town, ...ashore(town, shores) }));
}

/** Largest first. Where the gazetteer has a name twice it gives both the same population, so neither is trusted. */
function swedishTowns(): Town[] {
  const towns = townsBetween(SOUTHERNMOST_LAT, NORTHERNMOST_LAT)
    .filter(({ country, featureCode }) => country === 'SE' && featureCode !== 'PPLX')
    .filter(({ lat }) => lat < NORTHERNMOST_LAT);
  return towns
    .filter((town) => towns.every((other) => other === town || other.name !== town.name))
    .sort((a, b) => b.population - a.population);
}

/** The atlas puts some harbour towns in the sea. They move to the nearest ground with room around it. */
function ashore(town: Position, shores: Shores): Position {
  const around = (centre: Position, km: number): Position[] =>
    Array.from({ length: 12 }, (_, hour) => stepAway(centre, km, (hour * Math.PI) / 6));
  const hasRoom = (spot: Position): boolean =>
    around(spot, 0.6).every((edge) => shores.isClear(spot, edge)) && shores.isLand(spot);
  for (let km = 0; ; km += 0.5) {
    const spot = around(town, km).find(hasRoom);
    if (spot !== undefined) return spot;
  }
}
