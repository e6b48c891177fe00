import type { Place, Queryable, SolveInputs, StudiedSolution } from '@haulwatt/db';
import { isForSavings } from '@haulwatt/domain';
import { includesPlace, placeOf } from '../../fleet-data/networks/places.js';
import { type PhaseState, type PlanState, requireSolved } from '../plans/plan-state.js';
import { rosteredStocks } from '../pools/stored-rosters.js';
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
  const existingSites = existingUpTo(plan, phase);
  const inputs = neverFalling(solveInputs({ ...plan, networkId, settings, existingSites }, 1, phase.position));
  return {
    inputs,
    solutions: plan.phases.slice(0, phase.position).flatMap((each) => {
      if (each.solution === null) return [];
      const estimates = Object.fromEntries(
        each.fleets.flatMap(({ fleetId, detail }) => (detail?.estimate ? [[fleetId, detail.estimate]] : [])),
      );
      return { ...each.solution, estimates, ...(inputs.pools && { pools: poolStocks(each, phase) }) };
    }),
  };
}

/** For savings a phase has only the existing stations that it uses, and another phase or solve may use others. */
function existingUpTo(plan: PlanState, { position, solution }: PhaseState): Place[] {
  const stations = solution?.stations ?? [];
  const used = stations.filter(({ isExisting }) => isExisting);
  if (solution === null || !isForSavings(solution.settings)) return used.map(placeOf);
  const usedBefore = plan.phases
    .slice(0, position - 1)
    .flatMap((earlier) => earlier.solution?.stations.filter(({ isExisting }) => isExisting) ?? []);
  const offered = plan.existingSites.filter(({ id }) => solution.settings.solvedWith?.existingSiteIds?.includes(id));
  return [...used, ...[...usedBefore, ...offered].filter((site) => !includesPlace(stations, site))].map(placeOf);
}

/** The rosters of a plan for savings are the search's own, so a study takes a copy of them along. */
export async function withRosters(db: Queryable, { inputs, solutions }: Studied): Promise<Studied> {
  if (!isForSavings(inputs.settings)) return { inputs, solutions };
  const rostered: StudiedSolution[] = [];
  for (const [index, solution] of solutions.entries()) {
    const phaseId = inputs.phases[index]?.phaseId;
    const isOnSameLogs = phaseId !== undefined && solution.networkId === inputs.networkId;
    const fleetIds = Object.keys(solution.pools ?? {});
    rostered.push(isOnSameLogs ? { ...solution, pools: await rosteredStocks(db, phaseId, fleetIds) } : solution);
  }
  return { inputs, solutions: rostered };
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
