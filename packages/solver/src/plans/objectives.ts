import { chargeableKm } from '@haulwatt/domain';
import { METRES_PER_KM, type Objective } from '../model/task.js';
import type { Instance } from './instance.js';
import { electricKm, type PhaseModel, siteWeights } from './phase-model.js';

export type Spending = Extract<Objective, { kind: 'least' }>;

const CENTS_PER_EUR = 100;

/** The price of a new station at the site. */
export function siteCents({ network, searchPrices }: Instance, site: number): number {
  return wholeCents(searchPrices.stationEur(network.sites[site].costEur));
}

export function wholeCents(priceEur: number): number {
  return Math.round(priceEur * CENTS_PER_EUR);
}

export function toEur(cents: number): number {
  return cents / CENTS_PER_EUR;
}

export function toCents(eur: number): number {
  return Math.floor(eur * CENTS_PER_EUR + 1e-4);
}

/** What the stations cost that did not stand before the first phase. */
export function builtCents(instance: Instance, sites: readonly number[]): number {
  return sites.reduce((sum, site) => sum + (instance.standing.includes(site) ? 0 : siteCents(instance, site)), 0);
}

/** The largest amount of which all are multiples. Counting in it lets a bound round up further. */
export function commonUnit(amounts: Iterable<number>): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return [...amounts].reduce((unit, amount) => divisor(unit, amount), 0) || 1;
}

export function costUnitCents(instance: Instance): number {
  return commonUnit(instance.network.sites.map((_, site) => siteCents(instance, site)));
}

export function fewestStations(model: PhaseModel, phase: number): Spending {
  return { kind: 'least', perSite: siteWeights(model, phase, () => 1) };
}

export function leastCost(model: PhaseModel, phase: number): Spending {
  const unit = costUnitCents(model.instance);
  return { kind: 'least', perSite: siteWeights(model, phase, (site) => siteCents(model.instance, site) / unit) };
}

/** The request's first objective. */
export function leastSpending(model: PhaseModel, phase: number): Spending {
  return model.instance.request.objective === 'cost' ? leastCost(model, phase) : fewestStations(model, phase);
}

export function mostKm(model: PhaseModel, phase: number): Objective {
  const metres = electricKm(model, phase).perTruck.map((km) => Math.round(km * METRES_PER_KM));
  const unit = commonUnit(metres);
  return { kind: 'most', gains: [{ perTruck: metres.map((length) => length / unit), base: 0 }] };
}

/**
 * With `preferTraffic`: as few stations as the objectives before allow, and then the ones with most visits by trucks
 * that are not electric yet. With their number settled, that is the least traffic forgone beside the busiest site.
 */
export function trafficObjectives(
  model: PhaseModel,
  phase: number,
  byCost = model.instance.request.objective === 'cost',
): Spending[] {
  const { network, request } = model.instance;
  if (!request.preferTraffic) return [];
  const visits = new Float64Array(network.sites.length);
  for (const { truck, fleet } of model.origins.filter((origin) => origin.phase === phase)) {
    const { depotSites = [] } = network.fleets[fleet];
    truck.route.forEach((site, visit) => {
      if (site !== null && !depotSites.includes(site) && chargeableKm(truck, visit, request.charging) > 0)
        visits[site]++;
    });
  }
  const busiest = visits.reduce((most, count) => Math.max(most, count), 0);
  const forgone: Spending = { kind: 'least', perSite: siteWeights(model, phase, (site) => busiest - visits[site]) };
  return byCost ? [fewestStations(model, phase), forgone] : [forgone];
}
