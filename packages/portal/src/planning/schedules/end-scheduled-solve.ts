import { offers, type SolveInputs, type Transaction } from '@haulwatt/db';
import { notify } from '../../members/inbox/notify.js';
import { lockPlan } from '../plans/plan-state.js';
import { phasesPath } from '../proposals/tell-of-phase.js';
import { applyResults } from '../solves/apply-results.js';
import type { PhaseResult } from '../solves/phase-results.js';
import { firstPosition } from '../solves/solve-inputs.js';

interface ScheduledSolve {
  readonly id: string;
  readonly planId: string;
  readonly inputs: SolveInputs;
  /** The network that the plan stayed on, where the solve ran on a newer one. */
  readonly planNetworkId?: string;
}

/**
 * Nobody is there to be asked, so a result that would undo a proposal is only offered. Any other becomes drafts.
 * Says how many phases' results were kept, either way.
 */
export async function endScheduledSolve(
  tx: Transaction,
  { id, planId, inputs, planNetworkId }: ScheduledSolve,
  results: readonly PhaseResult[],
): Promise<number> {
  const plan = await lockPlan(tx, planId);
  const isOffered =
    planNetworkId !== undefined ||
    plan.phases.slice(firstPosition(inputs) - 1).some(({ status }) => status === 'proposed');
  if (isOffered) {
    // A plan that has moved since may have left a network that is deleted by now.
    const stayedOn = (planNetworkId ?? inputs.networkId) === plan.networkId ? plan.networkId : null;
    await tx.insert(offers).values({ solveId: id, planNetworkId: stayedOn, results });
  }
  const kept = isOffered ? results.length : await applyResults(tx, planId, inputs, results, []);
  const asDrafts =
    kept === results.length
      ? 'Its result waits as a draft.'
      : 'The plan changed meanwhile, so not all of its result was used.';
  await notify(tx, {
    to: { admins: true },
    kind: 'schedule.end',
    title: `The scheduled solve of ${plan.name} has ended`,
    detail: isOffered
      ? 'Proposals and answers are as they were. Compare its result with them, then take it or drop it.'
      : asDrafts,
    path: phasesPath(planId),
  });
  return kept;
}
