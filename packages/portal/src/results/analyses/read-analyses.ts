import type { AnalysisResult } from '@haulwatt/db';
import { analyses, fleets, jobs, phases, type Queryable } from '@haulwatt/db';
import { and, desc, eq, gte, isNotNull, type SQL } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import type { AnalysisKind } from '../../core/access/analysis-kinds.js';
import { hasId } from '../../core/access/id.js';
import { ofOwnOperator, visibleAnalysis } from '../../core/access/visibility.js';
import { visibleResult } from '../../core/access/visible-results.js';
import { type JobState, jobState } from '../../core/job-status/job-state.js';
import { byId, getter, groupBy, type Lookup } from '../../core/lookups/lookup.js';
import { placeView } from '../../fleet-data/own-places/read-claims.js';
import { corrected } from '../../planning/checks/reprice.js';
import type { PhaseRow } from '../../planning/plans/plan-state.js';

export interface Analysis extends AnalysisResult {
  readonly id: string;
  readonly kind: AnalysisKind;
  readonly planId: string;
  readonly phaseId: string;
  readonly jobId: string;
  readonly job: JobState;
  readonly isStale: boolean;
}

/** Of those that meet the condition, the newest of each kind for each phase. */
async function selectNewest(db: Queryable, actor: Actor, condition: SQL | undefined): Promise<Analysis[]> {
  const { id, kind, phaseId, jobId, isStale, result } = analyses;
  const rows = await db
    .selectDistinctOn([phases.planId, phases.position, kind], {
      id,
      kind,
      phaseId,
      jobId,
      isStale,
      result,
      planId: phases.planId,
      job: jobs,
    })
    .from(analyses)
    .innerJoin(phases, eq(phases.id, phaseId))
    .innerJoin(jobs, eq(jobs.id, jobId))
    .where(and(condition, visibleAnalysis(actor)))
    .orderBy(phases.planId, phases.position, kind, desc(analyses.createdAt));
  const own = await db.select({ id: fleets.id }).from(fleets).where(ofOwnOperator(actor, fleets.operatorId));
  const ownFleetIds = new Set(byId(own).keys());
  const view = await placeView(db, actor);
  return rows.map(({ result: stored, job, ...analysis }) => ({
    ...analysis,
    ...visibleResult(actor, ownFleetIds, corrected(stored ?? {}), view),
    job: jobState(job),
  }));
}

export const findAnalyses: Lookup<Analysis> = async ({ db }, actor, ids) => {
  const each = await Promise.all(ids.map((id) => selectNewest(db, actor, hasId(analyses.id, id))));
  return byId(each.flat());
};

export const getAnalysis = getter(findAnalyses, 'analysis');

export const analysesOfPlans: Lookup<readonly Analysis[]> = async ({ db }, actor, planIds) =>
  groupBy(await selectNewest(db, actor, hasId(phases.planId, planIds)), (analysis) => analysis.planId);

/** A result that covers a phase and is not stale: the phase's own, or for a draft the newest that goes as far. */
export async function newestHolding(
  db: Queryable,
  actor: Actor,
  { planId, position, status }: Pick<PhaseRow, 'planId' | 'position' | 'status'>,
  kind: AnalysisKind,
): Promise<Analysis | undefined> {
  const covers = status === 'draft' ? gte(phases.position, position) : eq(phases.position, position);
  const holds = and(eq(analyses.kind, kind), eq(analyses.isStale, false), isNotNull(analyses.result));
  const found = await selectNewest(db, actor, and(eq(phases.planId, planId), covers, holds));
  return found.toSorted((a, b) => Number(b.job.createdAt) - Number(a.job.createdAt))[0];
}
