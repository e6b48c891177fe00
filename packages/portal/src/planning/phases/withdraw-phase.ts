import { answers, type Queryable } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { changePhase, lockPhase, type PlanState, phaseName } from '../plans/plan-state.js';
import { getPhase, type Phase } from './read-phases.js';

export async function withdrawPhase(
  { db }: Portal,
  actor: Actor,
  which: { id: string; expectedVersion: number },
): Promise<Phase> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase } = await lockPhase(tx, actor, which);
    if (phase.status !== 'proposed') throw new ConflictError(`${phaseName(phase)} is not a proposal.`, 'id');
    await withdrawFrom(tx, actor, plan, phase.position);
    return getPhase(tx, actor, phase.id);
  });
}

/** Later proposals build on this one and go with it. Answers were given to what is withdrawn, so they go too. */
export async function withdrawFrom(
  tx: Queryable,
  actor: Actor | null,
  plan: PlanState,
  position: number,
): Promise<void> {
  for (const phase of plan.phases.slice(position - 1).filter(({ status }) => status === 'proposed')) {
    await changePhase(tx, phase.id, { status: 'draft' });
    await tx.delete(answers).where(eq(answers.phaseId, phase.id));
    const summary = `Withdrew ${phaseName(phase)} of ${plan.name}`;
    await audit(tx, actor, { action: 'phase.withdraw', summary, isForAll: true });
  }
}
