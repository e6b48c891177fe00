import { analyses, type Queryable, solves } from '@haulwatt/db';
import { eq, type SQL } from 'drizzle-orm';
import { cancelJob } from '../../core/job-queue/queue.js';
import type { PhaseRow } from '../plans/plan-state.js';

// What is about to be deleted must not keep a worker busy.

async function cancelRuns(tx: Queryable, table: typeof solves | typeof analyses, condition: SQL): Promise<void> {
  for (const { jobId } of await tx.select({ jobId: table.jobId }).from(table).where(condition)) {
    await cancelJob(tx, jobId);
  }
}

export async function cancelRunsOfNetwork(tx: Queryable, networkId: string): Promise<void> {
  for (const table of [solves, analyses]) await cancelRuns(tx, table, eq(table.networkId, networkId));
}

export function cancelRunsOfPlan(tx: Queryable, planId: string): Promise<void> {
  return cancelRuns(tx, solves, eq(solves.planId, planId));
}

export async function cancelRunsOfPhases(tx: Queryable, phases: readonly PhaseRow[]): Promise<void> {
  for (const { id, scheduleJobId } of phases) {
    if (scheduleJobId !== null) await cancelJob(tx, scheduleJobId);
    await cancelRuns(tx, analyses, eq(analyses.phaseId, id));
  }
}
