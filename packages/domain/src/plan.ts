import type { Electrification } from './electrification.js';
import type { SolveRequest } from './solve-request.js';
import type { PhasePool } from './tours/dispatch.js';

export const PLAN_FORMAT_VERSION = 1;

export interface PhaseFleet extends Electrification {
  readonly name: string;
  readonly threshold: number;
  /** In a plan by tours. */
  readonly pools?: readonly PhasePool[];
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
  /** In a plan by tours: what the stations and trucks that the plan has bought so far cost, and the least they could. */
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
