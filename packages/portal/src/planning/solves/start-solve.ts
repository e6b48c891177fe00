import type { Queryable } from '@haulwatt/db';
import { parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { ConflictError, found } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import * as field from '../../core/input/fields.js';
import { lookUp } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import { lockPlan, type PlanState, requireDraft } from '../plans/plan-state.js';
import { queueSolve, type SolveOrder } from './queue-solve.js';
import { activeSolvesOfPlans, getSolve, type Solve } from './read-solves.js';

const schema = z.object({
  planId: z.string(),
  phaseId: z.string().nullish(),
  timeLimitSeconds: field.timeLimitSeconds.nullish(),
  releaseBlockedTrucks: z.boolean().nullish(),
});

/** A proposal that is not stale is never solved again from here, since operators may have accepted it. */
export async function startSolve({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<Solve> {
  requireAdmin(actor);
  const { planId, phaseId, ...options } = parseInput(schema, input, 'solve');
  return db.transaction(async (tx) => {
    const plan = await lockPlan(tx, planId, 'planId');
    const positions = phaseId == null ? allThatRemain(plan) : onePhase(plan, phaseId);
    await requireNoSolve(tx, actor, plan);
    return getSolve(tx, actor, await queueSolve(tx, actor, plan, { ...positions, ...field.withoutNulls(options) }));
  });
}

export async function requireNoSolve(tx: Queryable, actor: Actor, plan: PlanState): Promise<void> {
  if (await lookUp(activeSolvesOfPlans, tx, actor, plan.id)) {
    throw new ConflictError(`${plan.name} is being solved. Wait for that solve, or cancel it.`, 'planId');
  }
}

function allThatRemain({ name, phases }: PlanState): SolveOrder {
  const first = phases.find((phase) => phase.status === 'draft' || phase.isStale);
  if (first === undefined) throw new ConflictError(`${name} has no draft or stale phase to solve.`, 'planId');
  return { from: first.position, to: phases.length };
}

function onePhase({ phases }: PlanState, phaseId: string): SolveOrder {
  const phase = found(
    phases.find(({ id }) => id === phaseId),
    'phase in this plan',
    'phaseId',
  );
  if (!phase.isStale) requireDraft(phase, 'phaseId');
  return { from: phase.position, to: phase.position };
}
