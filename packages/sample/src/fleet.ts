import { type Random, seededRandom } from '@haulwatt/domain';
import { between, drawSeed, pick, pickWeighted, shuffled } from './chance.js';
import type { Company } from './companies.js';
import { type RoadMap, townNamed } from './road-map.js';
import { layYard, type Yard } from './yard.js';

export interface SampleTruck {
  readonly id: string;
  readonly company: Company;
  readonly depot: Yard;
  readonly usualDayKm: number;
  readonly regularCustomers: readonly Yard[];
  readonly oddCustomers: readonly Yard[];
  /** When it sets out, in hours after midnight UTC. */
  readonly startHour: number;
  readonly seed: number;
  /** Only a truck with irregular work has it: the odds that it works on a weekday. */
  readonly irregularWorkOdds?: number;
  readonly isLoggedOnlyInService?: boolean;
}

/** What all companies share: the roads, and each town's truck stop and customers. */
export interface Country {
  readonly map: RoadMap;
  readonly truckStops: readonly Yard[];
  readonly customers: readonly (readonly Yard[])[];
}

const TRUCK_STOP_KM = 0.6;
export const DEPOT_KM = 1.8;
const ODD_CUSTOMERS = 6;

/** There and back fits in the longest day. */
const FURTHEST_CUSTOMER_KM = 300;

/** As a part of a truck's usual day: there and back must mostly fit in one. */
const REGULAR_REACH = 0.5;

export function settleCountry(map: RoadMap, random: Random): Country {
  return {
    map,
    truckStops: map.towns.map((_, town) => layYard(map, town, TRUCK_STOP_KM, random)),
    customers: map.towns.map(({ population }, town) => {
      const size = Math.sqrt(population / 10_000);
      return Array.from({ length: Math.ceil(1.5 * size) }, () => layYard(map, town, 1.2 + 0.7 * size, random));
    }),
  };
}

export function hireFleet(country: Country, company: Company, count: number, seed: number): SampleTruck[] {
  const { map } = country;
  const random = seededRandom(seed);
  const depots = new Map<string, Yard>();
  // Evenly spread, not drawn, so that a fleet of any size and seed has the company's mean.
  const usualDays = Array.from({ length: count }, (_, truck) => quantile(company.usualDayKm, (truck + 0.5) / count));
  return shuffled(random, usualDays).map((usualDayKm, truck) => {
    const home = company.depots[truck % company.depots.length];
    const depot = depots.get(home) ?? layYard(map, townNamed(map.towns, home), DEPOT_KM, random);
    depots.set(home, depot);
    return {
      id: `${company.idPrefix}${String(truck + 1).padStart(3, '0')}`,
      company,
      depot,
      usualDayKm,
      ...customersOf(country, company, depot, usualDayKm, random),
      startHour: between(random, 4, 6.5),
      seed: drawSeed(random),
    };
  });
}

export function customersOf(
  country: Country,
  company: Company,
  depot: Yard,
  usualDayKm: number,
  random: Random,
): Pick<SampleTruck, 'regularCustomers' | 'oddCustomers'> {
  return {
    regularCustomers: findCustomers(country, depot, REGULAR_REACH * usualDayKm, company.regularCustomers, random),
    oddCustomers: findCustomers(country, depot, company.oddJobReach * usualDayKm, ODD_CUSTOMERS, random),
  };
}

/** Larger towns have more customers. */
function findCustomers(
  { map, customers }: Country,
  depot: Yard,
  reachKm: number,
  count: number,
  random: Random,
): Yard[] {
  const inReach = [...map.towns.keys()].filter(
    (town) => map.ways[depot.town][town].km <= Math.min(reachKm, FURTHEST_CUSTOMER_KM),
  );
  return Array.from({ length: count }, () => {
    const town = pickWeighted(random, inReach, (other) => Math.sqrt(map.towns[other].population));
    return pick(random, customers[town]);
  });
}

function quantile(knots: readonly number[], fraction: number): number {
  const at = fraction * (knots.length - 1);
  const below = Math.floor(at);
  return knots[below] + (knots[below + 1] - knots[below]) * (at - below);
}
