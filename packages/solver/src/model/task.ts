import { electricTrucks, type Problem } from './problem.js';

/** Values are whole numbers, so that "equally good" is exact: km count to the metre and money to the cent. */
export const METRES_PER_KM = 1000;

/** A ceiling on a sum over the chosen sites. Weights are whole and never negative. */
export interface Limit {
  readonly perSite: Float64Array;
  readonly atMost: number;
}

/** A floor under a sum over the electric trucks. Weights are never negative. */
export interface Need {
  readonly perTruck: Float64Array;
  readonly atLeast: number;
}

/** What a plan must meet. Thresholds, budgets and "better than the best so far" are all said this way. */
export interface Demands {
  readonly limits: readonly Limit[];
  readonly needs: readonly Need[];
}

/** A sum over the electric trucks, on top of what the trucks that were electric already give. */
export interface Gain {
  readonly perTruck: Float64Array;
  readonly base: number;
}

/** Spend the least on sites, or make the smallest of some gains as large as it can be. */
export type Objective =
  | { readonly kind: 'least'; readonly perSite: Float64Array }
  | { readonly kind: 'most'; readonly gains: readonly Gain[] };

export interface Task {
  readonly problem: Problem;
  readonly demands: Demands;
  readonly objective: Objective;
}

/** A plan that meets its task's demands. Values are whole and lower is better, so a gain counts negative. */
export interface Solution {
  readonly sites: readonly number[];
  readonly value: number;
}

/** Gains are rounded at a point that round figures never hit, as there the order of a sum would decide. */
const ROUNDING_OFFSET = 0.5 + Math.SQRT2 / 100;

export function sumOver(weights: Float64Array, members: readonly number[]): number {
  let sum = 0;
  for (const member of members) sum += weights[member];
  return sum;
}

/** The mean of the weights that are not 0. */
export function typicalWeight(weights: Float64Array): number {
  const positive = weights.filter((weight) => weight > 0);
  return positive.length === 0 ? 1 : positive.reduce((sum, weight) => sum + weight, 0) / positive.length;
}

export function objectiveValue(objective: Objective, sites: readonly number[], electric: readonly number[]): number {
  if (objective.kind === 'least') return sumOver(objective.perSite, sites);
  const least = Math.min(...objective.gains.map(({ perTruck, base }) => base + sumOver(perTruck, electric)));
  return 0 - Math.floor(least + ROUNDING_OFFSET);
}

export function meets({ limits, needs }: Demands, sites: readonly number[], electric: readonly number[]): boolean {
  return (
    limits.every(({ perSite, atMost }) => sumOver(perSite, sites) <= atMost) &&
    needs.every(({ perTruck, atLeast }) => sumOver(perTruck, electric) >= atLeast)
  );
}

/** Judges a choice of sites from scratch: no method's own sums are trusted. */
export function judge({ problem, demands, objective }: Task, choice: readonly number[]): Solution | undefined {
  const sites = choice.toSorted((a, b) => a - b);
  const electric = electricTrucks(problem, sites);
  return meets(demands, sites, electric) ? { sites, value: objectiveValue(objective, sites, electric) } : undefined;
}

/** The demands, and also a value no worse than `value`. */
export function withValue(demands: Demands, objective: Objective, value: number): Demands {
  if (value === Number.POSITIVE_INFINITY) return demands;
  const { limits, needs } = demands;
  if (objective.kind === 'least') {
    const { perSite } = objective;
    const atMost = Math.min(value, limits.find((limit) => limit.perSite === perSite)?.atMost ?? value);
    return { needs, limits: [...limits.filter((limit) => limit.perSite !== perSite), { perSite, atMost }] };
  }
  const raised = objective.gains.map(({ perTruck, base }) => ({
    perTruck,
    atLeast: Math.max(-value - ROUNDING_OFFSET - base, needs.find((need) => need.perTruck === perTruck)?.atLeast ?? 0),
  }));
  const others = needs.filter((need) => raised.every(({ perTruck }) => perTruck !== need.perTruck));
  return { limits, needs: [...others, ...raised.filter(({ atLeast }) => atLeast > 0)] };
}

/** The need that all of these trucks be electric. */
export function allElectric(problem: Problem, trucks: readonly number[]): Need {
  const perTruck = new Float64Array(problem.trucks.length);
  for (const truck of trucks) perTruck[truck] = 1;
  return { perTruck, atLeast: trucks.length };
}

/** The need that some truck be electric which these sites leave diesel. */
export function anotherElectric(problem: Problem, sites: readonly number[]): Need {
  const perTruck = new Float64Array(problem.trucks.length).fill(1);
  for (const truck of electricTrucks(problem, sites)) perTruck[truck] = 0;
  return { perTruck, atLeast: 1 };
}
