import { gainsWith } from './pool-gains.js';
import type { TourProblem } from './problem.js';
import { outcomeOf } from './task.js';

/** The km that each fleet would drive with these stations, and so many electric trucks in each pool or else all. */
export function mostKm(
  problem: TourProblem,
  sites: readonly number[],
  trucks: readonly number[] = problem.pools.map(({ size }) => size),
): readonly number[] {
  return outcomeOf(problem, { sites: [], trucks }, gainsWith(problem, sites)).fleetKm;
}
