import { type Random, seededRandom } from '@haulwatt/domain';
import { between, logNormal, shuffled } from './chance.js';
import { type Country, customersOf, DEPOT_KM, type SampleTruck } from './fleet.js';
import { layYard } from './yard.js';

/** The traits of real fleets that make a plan hard to keep. Each is the fraction of a company's trucks that have it. */
export interface Traits {
  /** These trucks sleep at a yard of their own, so that each is a pool of one. */
  readonly ownYards: number;
  /** These trucks work on some days only, and change customers and distances every few weeks. */
  readonly irregular: number;
  /** These trucks are logged only in service, so that neither the depot nor the empty run home is in the log. */
  readonly inServiceOnly: number;
}

/** Yards of their own lie up to this far from the centre of a town near the company's depot. */
const FURTHEST_YARD_KM = 6;
const NEAR_TOWN_KM = 60;
/** An irregular truck keeps its work for this many days on average. */
const DAYS_OF_A_CONTRACT = 15;
/** The standard deviation of the logarithm of a contract's usual day, and of one day within it. */
const CONTRACT_SPREAD = 0.45;
const IRREGULAR_DAY_SPREAD = 0.5;
const SHORTEST_USUAL_DAY_KM = 40;

/** Deals out each trait to its fraction of the trucks. A truck with no trait is left as it is. */
export function withTraits(country: Country, fleet: readonly SampleTruck[], traits: Traits): SampleTruck[] {
  const random = seededRandom(fleet.reduce((seed, truck) => seed ^ truck.seed, 0));
  const chosen = (fraction: number): Set<SampleTruck> =>
    new Set(shuffled(random, fleet).slice(0, Math.round(fraction * fleet.length)));
  const [ownYards, irregular, inServiceOnly] = [traits.ownYards, traits.irregular, traits.inServiceOnly].map(chosen);
  return fleet.map((truck) => ({
    ...(ownYards.has(truck) ? atOwnYard(country, truck, random) : truck),
    ...(irregular.has(truck) && {
      company: { ...truck.company, daySpread: Math.max(truck.company.daySpread, IRREGULAR_DAY_SPREAD) },
      irregularWorkOdds: between(random, 0.2, 0.9),
    }),
    ...(inServiceOnly.has(truck) && { isLoggedOnlyInService: true }),
  }));
}

function atOwnYard(country: Country, truck: SampleTruck, random: Random): SampleTruck {
  const { map } = country;
  const near = [...map.towns.keys()].filter((town) => map.ways[truck.depot.town][town].km <= NEAR_TOWN_KM);
  const [town] = shuffled(random, near);
  const depot = layYard(map, town, between(random, DEPOT_KM, FURTHEST_YARD_KM), random);
  return { ...truck, depot, ...customersOf(country, truck.company, depot, truck.usualDayKm, random) };
}

/** The truck's work on the next day. Now and then an irregular truck starts on a new contract. */
export function nextContract(country: Country, hired: SampleTruck, now: SampleTruck, random: Random): SampleTruck {
  if (hired.irregularWorkOdds === undefined || random() >= 1 / DAYS_OF_A_CONTRACT) return now;
  const usualDayKm = Math.max(SHORTEST_USUAL_DAY_KM, hired.usualDayKm * logNormal(random, CONTRACT_SPREAD));
  return { ...hired, usualDayKm, ...customersOf(country, hired.company, hired.depot, usualDayKm, random) };
}
