import type { SolveInputs, StudiedSolution } from '@haulwatt/db';
import { placeOf } from '../../fleet-data/networks/places.js';
import { type PhaseState, type PlanState, requireSolved } from '../plans/plan-state.js';
import { poolStocks, solveInputs } from '../solves/solve-inputs.js';

export interface Studied {
  readonly inputs: SolveInputs;
  /** Of each phase from the first, where a solution is studied. */
  readonly solutions: readonly StudiedSolution[];
}

/** A solution is studied from the first phase, on the network and with the settings of the last. */
export function solutionUpTo(plan: PlanState, phase: PhaseState): Studied {
  requireSolved(phase, 'phaseId');
  const { networkId, settings } = phase.solution ?? plan;
  const existingSites = phase.solution?.stations.filter((station) => station.isExisting).map(placeOf) ?? [];
  const inputs = neverFalling(solveInputs({ ...plan, networkId, settings, existingSites }, 1, phase.position));
  return {
    inputs,
    solutions: plan.phases.slice(0, phase.position).flatMap((each) => {
      if (each.solution === null) return [];
      return { ...each.solution, ...(inputs.pools && { pools: poolStocks(each, phase) }) };
    }),
  };
}

/** A phase may ask less than a committed one before it. Its trucks stay electric, so the higher threshold holds. */
export function neverFalling(inputs: SolveInputs): SolveInputs {
  const highest = new Map<string, number>();
  const phases = inputs.phases.map((phase) => ({
    ...phase,
    thresholds: phase.thresholds.map((fleet) => {
      const threshold = Math.max(fleet.threshold, highest.get(fleet.fleetId) ?? 0);
      highest.set(fleet.fleetId, threshold);
      return { ...fleet, threshold };
    }),
  }));
  return { ...inputs, phases };
}
