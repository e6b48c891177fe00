import { analyses, phases, type Queryable } from '@haulwatt/db';
import { and, eq, gte, inArray, isNotNull, notInArray } from 'drizzle-orm';
import { STUDIES_SOLUTION } from '../../core/access/analysis-kinds.js';
import { announceChange } from '../../core/audit/changes.js';

/** Something that this phase starts from has changed, and so has what every later one starts from. */
export async function markStale(tx: Queryable, planId: string, fromPosition: number): Promise<void> {
  const affected = and(
    eq(phases.planId, planId),
    gte(phases.position, fromPosition),
    inArray(phases.status, ['draft', 'proposed']),
  );
  const stale = await tx
    .update(phases)
    .set({ isStale: true })
    .where(and(affected, isNotNull(phases.solution)))
    .returning({ status: phases.status });
  await announceChange(tx, { isForAll: stale.some(({ status }) => status === 'proposed') });
  await tx
    .update(analyses)
    .set({ isStale: true })
    .where(inArray(analyses.phaseId, tx.select({ id: phases.id }).from(phases).where(affected)));
}

/** Budgets, curves and comparisons of strategies are priced by the plan's terms, and do not run again by themselves. */
export async function markAlternativesStale(tx: Queryable, planId: string): Promise<void> {
  const ofPlan = tx.select({ id: phases.id }).from(phases).where(eq(phases.planId, planId));
  await tx
    .update(analyses)
    .set({ isStale: true })
    .where(and(inArray(analyses.phaseId, ofPlan), notInArray(analyses.kind, [...STUDIES_SOLUTION])));
}
