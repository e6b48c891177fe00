import { METRES_PER_KM, sumOver } from '../../model/task.js';
import { gainsWith, type SiteChoice } from './pool-gains.js';
import type { TourProblem } from './problem.js';

/** Money is counted in the largest unit that divides every price, which lets a bound round up further. */
export interface Prices {
  readonly perSite: Float64Array;
  /** For each pool, the price of one of its electric trucks. */
  readonly perTruck: Float64Array;
}

export interface PhaseTerms extends SiteChoice {
  /** Candidates that this phase may not build on, but keeps if the phase before has them. */
  readonly banned: readonly number[];
  /** For each pool. */
  readonly leastTrucks: readonly number[];
  readonly mostTrucks: readonly number[];
  /** For each fleet. */
  readonly neededKm: readonly number[];
}

/** What a phase has: the candidates that are stations, in rising order, and each pool's electric trucks. */
export interface Purchase {
  readonly sites: readonly number[];
  readonly trucks: readonly number[];
}

/** A purchase for each phase of a task. */
export type Purchases = readonly Purchase[];

/** A whole number that says how good a phase is. Lower is better, so km and progress count negatively. */
export type Measure = { readonly phase: number } & (
  | { readonly kind: 'investment' | 'stations' | 'km' }
  /** The sum of the `lowest` fleets' km, each times its weight. A fleet with a weight of 0 is left out. */
  | { readonly kind: 'progress'; readonly lowest: number; readonly weights: readonly number[] }
);

export interface Limit {
  readonly measure: Measure;
  readonly atMost: number;
}

export interface TourTask {
  readonly problem: TourProblem;
  readonly prices: Prices;
  /** Each phase's purchase lies inside the next. */
  readonly phases: readonly PhaseTerms[];
  readonly limits: readonly Limit[];
  /** Each is pursued without giving up anything on those before it. */
  readonly objectives: readonly Measure[];
}

/** A purchase, and the km that each fleet drives with it. */
export interface Outcome extends Purchase {
  readonly fleetKm: readonly number[];
}

export function outcomeOf(problem: TourProblem, purchase: Purchase, gains: readonly Float64Array[]): Outcome {
  const fleetKm = new Array<number>(problem.fleetCount).fill(0);
  problem.pools.forEach(({ fleet }, pool) => {
    for (let truck = 0; truck < purchase.trucks[pool]; truck++) fleetKm[fleet] += gains[pool][truck];
  });
  return { sites: purchase.sites, trucks: purchase.trucks, fleetKm };
}

/** Beyond the fixed stations and the least trucks. */
export function investmentOf(
  { perSite, perTruck }: Prices,
  terms: Pick<PhaseTerms, 'leastTrucks'>,
  { sites, trucks }: Purchase,
): number {
  const bought = trucks.reduce((sum, count, pool) => sum + (count - terms.leastTrucks[pool]) * perTruck[pool], 0);
  return sumOver(perSite, sites) + bought;
}

export function measured({ prices, phases }: TourTask, measure: Measure, outcome: Outcome): number {
  switch (measure.kind) {
    case 'investment':
      return investmentOf(prices, phases[measure.phase], outcome);
    case 'stations':
      return outcome.sites.length;
    case 'km':
      return valueOfKm(outcome.fleetKm);
    case 'progress': {
      const weighted = outcome.fleetKm.flatMap((km, fleet) =>
        measure.weights[fleet] > 0 ? km * measure.weights[fleet] : [],
      );
      return valueOfKm(weighted.sort((a, b) => a - b).slice(0, measure.lowest));
    }
  }
}

export function countsKm({ kind }: Measure): boolean {
  return kind === 'km' || kind === 'progress';
}

/** What a km is worth in the measures that count them. */
export const VALUE_PER_KM: number = -METRES_PER_KM;

function valueOfKm(km: readonly number[]): number {
  return Math.round(VALUE_PER_KM * km.reduce((sum, part) => sum + part, 0));
}

/** The value of each objective, or nothing if the outcomes miss a need or pass a limit. */
export function valuesOf(task: TourTask, outcomes: readonly Outcome[]): number[] | undefined {
  const value = (measure: Measure): number => measured(task, measure, outcomes[measure.phase]);
  const holds =
    task.phases.every(({ neededKm }, phase) => neededKm.every((km, fleet) => outcomes[phase].fleetKm[fleet] >= km)) &&
    task.limits.every(({ measure, atMost }) => value(measure) <= atMost);
  return holds ? task.objectives.map(value) : undefined;
}

export function judgePurchases(task: TourTask, purchases: Purchases): number[] | undefined {
  const { problem, phases } = task;
  const outcomes = purchases.map((purchase, phase) =>
    outcomeOf(problem, purchase, gainsWith(problem, [...phases[phase].fixed, ...purchase.sites])),
  );
  return valuesOf(task, outcomes);
}

export function isBetter(values: readonly number[], than: readonly number[] | undefined): boolean {
  if (than === undefined) return true;
  const first = values.findIndex((value, index) => value !== than[index]);
  return first >= 0 && values[first] < than[first];
}
