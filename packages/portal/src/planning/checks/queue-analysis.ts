import { analyses, type Queryable, type Terms } from '@haulwatt/db';
import type { AnalysisKind } from '../../core/access/analysis-kinds.js';
import { enqueueJob } from '../../core/job-queue/queue.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import type { PhaseState, PlanState } from '../plans/plan-state.js';
import { settingsOfRun } from '../plans/settings.js';
import { type Studied, withRosters } from './studied.js';

/** What a job is given of the plan besides its inputs, as that stood when it was queued. */
export interface Basis {
  readonly terms?: Terms;
  /** When each phase opens. */
  readonly dates?: readonly string[];
  readonly isAutomatic?: boolean;
}

export function basisOf({ terms, phases }: PlanState, upTo: number): Basis {
  return { terms, dates: phases.slice(0, upTo).map(({ opensOn }) => opensOn) };
}

interface Order extends Studied {
  readonly phase: PhaseState;
  /** For each solve, if one was given. */
  readonly timeLimitSeconds?: number;
  /** Else the plan's limit holds, up to this. */
  readonly usualSeconds: number;
  readonly payload: Basis & { readonly kind: AnalysisKind };
}

/** Gives the id of the analysis. */
export async function queueAnalysis(tx: Queryable, order: Order): Promise<string> {
  const { phase, timeLimitSeconds, usualSeconds, payload } = order;
  const { solutions } = await withRosters(tx, order);
  const inputs = { ...order.inputs, settings: settingsOfRun(order.inputs.settings, timeLimitSeconds, usualSeconds) };
  const { id: jobId } = await enqueueJob(tx, { kind: 'analysis', payload: { ...payload, phaseId: phase.id } });
  const row = { phaseId: phase.id, kind: payload.kind, jobId, networkId: inputs.networkId, inputs, solutions };
  return onlyRow(await tx.insert(analyses).values(row).returning({ id: analyses.id })).id;
}
