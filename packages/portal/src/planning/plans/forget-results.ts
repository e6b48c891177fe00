import { analyses, phaseFleets, type Queryable } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import { ConflictError } from '../../core/access/refusals.js';
import { cancelJob } from '../../core/job-queue/queue.js';
import { changePhase, type PlanState, phaseName } from './plan-state.js';

export async function forgetSolution(tx: Queryable, phaseId: string): Promise<void> {
  await changePhase(tx, phaseId, { solution: null, isStale: false });
  await tx
    .update(phaseFleets)
    .set({ summary: null, detail: null, blockers: null, rosters: null, truckTours: null })
    .where(eq(phaseFleets.phaseId, phaseId));
}

/** One model's figures mean something else under the other, so all of a plan's results are always of its own model. */
export async function forgetOtherModel(tx: Queryable, plan: PlanState): Promise<void> {
  const shown = plan.phases.find(({ status }) => status !== 'draft');
  if (shown !== undefined) {
    throw new ConflictError(
      `The model can change only while every phase is a draft, and ${phaseName(shown)} is ${shown.status}. ` +
        'Copy the plan, and change the copy.',
      'settings.model',
    );
  }
  for (const { id, solution } of plan.phases) {
    if (solution !== null) await forgetSolution(tx, id);
    const studies = await tx.delete(analyses).where(eq(analyses.phaseId, id)).returning({ jobId: analyses.jobId });
    for (const { jobId } of studies) await cancelJob(tx, jobId);
  }
}
