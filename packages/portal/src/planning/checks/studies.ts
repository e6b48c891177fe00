import { analyses, jobs, phases, type Queryable } from '@haulwatt/db';
import { and, desc, eq, inArray, isNotNull, sql } from 'drizzle-orm';
import { type AnalysisKind, STUDIES_SOLUTION } from '../../core/access/analysis-kinds.js';
import type { Basis } from './queue-analysis.js';

/** An analysis of a solution, less its result. It holds what no operator may see. */
export interface StudyHead {
  readonly id: string;
  readonly kind: AnalysisKind;
  readonly position: number;
  readonly networkId: string;
  readonly operatorId: string | null;
  readonly createdAt: Date;
  readonly isStale: boolean;
  readonly jobId: string;
  readonly basis: Basis;
  readonly state: 'running' | 'done' | 'failed';
  readonly error: string | null;
}

/** Those that still hold or still run, newest first. A result counts from the transaction that stores it. */
export async function studiesOf(db: Queryable, planId: string): Promise<StudyHead[]> {
  const { id, kind, networkId, operatorId, createdAt, isStale, jobId } = analyses;
  const isActive = inArray(jobs.status, ['queued', 'running']);
  const rows = await db
    .select({
      ...{ id, kind, networkId, operatorId, createdAt, isStale, jobId },
      position: phases.position,
      basis: sql<Basis>`${jobs.payload}`,
      error: jobs.error,
      state: sql<
        StudyHead['state']
      >`case when ${isNotNull(analyses.result)} then 'done' when ${isActive} then 'running' else 'failed' end`,
    })
    .from(analyses)
    .innerJoin(phases, eq(phases.id, analyses.phaseId))
    .innerJoin(jobs, eq(jobs.id, jobId))
    .where(and(eq(phases.planId, planId), inArray(kind, [...STUDIES_SOLUTION]), sql`(not ${isStale} or ${isActive})`))
    .orderBy(desc(createdAt));
  return rows;
}
