import { type Queryable, solves } from '@haulwatt/db';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { audit, PORTAL_ITSELF } from '../../core/audit/audit.js';
import { enqueueJob } from '../../core/job-queue/queue.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import { needsSolving, type PlanState } from '../plans/plan-state.js';
import { solveInputs } from './solve-inputs.js';

export const solvePayloadSchema = z.object({
  /** The proposals that the solve is meant to replace. One made while it runs is left alone. */
  proposalIds: z.array(z.string()),
  releaseBlockedTrucks: z.boolean(),
});

export interface SolveOrder {
  readonly from: number;
  readonly to: number;
  readonly timeLimitSeconds?: number;
  readonly releaseBlockedTrucks?: boolean;
}

/** Each phase starts from the one before, so the solve reaches back to the first that lacks a fresh solution. */
export async function queueSolve(
  tx: Queryable,
  actor: Actor | null,
  plan: PlanState,
  { to, timeLimitSeconds = plan.settings.timeLimitSeconds, releaseBlockedTrucks = false, ...order }: SolveOrder,
): Promise<string> {
  const from = Math.min(order.from, plan.phases.find(needsSolving)?.position ?? order.from);
  const inputs = { ...solveInputs(plan, from, to), settings: { ...plan.settings, timeLimitSeconds } };
  const proposalIds = plan.phases.filter(({ status }) => status === 'proposed').map(({ id }) => id);
  const payload: z.output<typeof solvePayloadSchema> = { proposalIds, releaseBlockedTrucks };
  const { id: jobId } = await enqueueJob(tx, { kind: 'solve', payload });
  const row = { planId: plan.id, networkId: plan.networkId, jobId, inputs, startedBy: actor?.name ?? PORTAL_ITSELF };
  const { id } = onlyRow(await tx.insert(solves).values(row).returning({ id: solves.id }));
  const summary = `Began to solve ${from === to ? `phase ${from}` : `phases ${from} to ${to}`} of ${plan.name}`;
  await audit(tx, actor, { action: 'solve.start', summary });
  return id;
}
