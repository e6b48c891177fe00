import type { Electrification } from './electrification.js';
import { rangeBeforeMargin } from './network.js';
import { scenarioOf, truckTypeFor } from './scenario.js';
import type { SolveRequest } from './solve-request.js';
import type { PhasePool } from './tours/dispatch.js';

export const PLAN_FORMAT_VERSION = 1;

export interface PhaseFleet extends Electrification {
  readonly name: string;
  readonly threshold: number;
  /** In a plan by tours. */
  readonly pools?: readonly PhasePool[];
}

/** The pools as a plan states them: with the ranges that the user gave, and the type of each electric truck. */
export function asStated(pools: readonly PhasePool[], request: SolveRequest): PhasePool[] {
  const scenario = scenarioOf(request);
  return pools.map((pool) => {
    const rangeKm = rangeBeforeMargin(pool.rangeKm, request.rangeMargin);
    return { ...pool, rangeKm, rosterTypes: pool.roster.map(() => truckTypeFor(scenario, rangeKm).name) };
  });
}

export interface Phase {
  /** `optimal` when the objective and the electric km are both proven. */
  readonly status: 'optimal' | 'feasible';
  /** All stations so far, as indexes into the network's sites, in rising order. */
  readonly sites: readonly number[];
  readonly newSites: readonly number[];
  /** No plan for this phase has fewer stations in all. */
  readonly lowerBound: number;
  /** Under the cost objective: what the sites that the plan has built so far cost, and the least they could. */
  readonly costEur?: number;
  readonly costLowerBoundEur?: number;
  /**
   * In a plan by tours: what the search counts for the stations and trucks so far, and the least that it could be.
   * It leaves out what only sizing can tell, so people are shown the business case's investment.
   */
  readonly investmentEur?: number;
  readonly investmentLowerBoundEur?: number;
  readonly fleets: readonly PhaseFleet[];
}

export interface Plan {
  readonly formatVersion: number;
  readonly synthetic: boolean;
  /** From the network in memory to the last phase. */
  readonly seconds: number;
  readonly phases: readonly Phase[];
  readonly request: SolveRequest;
  readonly warnings: readonly string[];
}

/** The state of a running solve. `stations` and `lowerBound` count all stations so far. */
export interface SolveProgress {
  readonly phase: number;
  readonly stations: number;
  readonly lowerBound: number;
  readonly electricKm: number;
  /** In a plan by tours. */
  readonly investmentEur?: number;
  readonly investmentLowerBoundEur?: number;
}

export interface SolveControl {
  /** Aborting is no failure: the solve returns its best plan so far, for every phase. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: SolveProgress) => void;
}
