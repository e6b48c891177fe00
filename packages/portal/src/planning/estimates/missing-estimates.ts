// A solve that was stopped, or made by release 0.2.0, left its phases with no estimate. The business case makes it.
import { phaseFleets, type Queryable, type StudiedSolution } from '@haulwatt/db';
import type { SolveControl } from '@haulwatt/domain';
import { and, eq } from 'drizzle-orm';
import { announceChange } from '../../core/audit/changes.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import { replayedPlan, type Stored } from '../checks/replayed-plan.js';
import type { PlanState } from '../plans/plan-state.js';
import { estimatePlan } from './estimate-plan.js';
import { withEstimate } from './expected-figures.js';

/** Gives the same array back if none is missing. A phase that was solved on other logs is left as it is. */
export async function withMissingEstimates(
  stored: Stored,
  robust: boolean,
  control: SolveControl,
): Promise<readonly StudiedSolution[]> {
  const { network, solutions } = stored;
  const isMissing = ({ networkId, estimates = {} }: StudiedSolution): boolean =>
    networkId === network.id && Object.keys(estimates).length === 0;
  if (!solutions.some(isMissing)) return solutions;
  const found = await estimatePlan(network, replayedPlan(stored), robust, control);
  return solutions.map((solution, phase) => {
    const byFleet = (found[phase] ?? []).map((estimate, index) => [network.fleets[index]?.fleetId, estimate]);
    return isMissing(solution) ? { ...solution, estimates: Object.fromEntries(byFleet) } : solution;
  });
}

/** Stores the estimates with the phases that still lack one, and have not been solved again since. */
export async function keepEstimates(
  tx: Queryable,
  plan: PlanState,
  studied: readonly StudiedSolution[],
): Promise<void> {
  for (const [index, { solvedAt, estimates }] of studied.entries()) {
    const phase = plan.phases[index];
    if (phase?.solution?.solvedAt !== solvedAt) continue;
    for (const { fleetId, detail } of phase.fleets) {
      const estimate = estimates?.[fleetId];
      if (estimate === undefined || detail === null || detail.estimate !== undefined) continue;
      const row = and(eq(phaseFleets.phaseId, phase.id), eq(phaseFleets.fleetId, fleetId));
      const { summary } = onlyRow(await tx.select({ summary: phaseFleets.summary }).from(phaseFleets).where(row));
      if (summary !== null) await tx.update(phaseFleets).set(withEstimate({ summary, detail }, estimate)).where(row);
    }
    await announceChange(tx, { isForAll: phase.status !== 'draft' });
  }
}
