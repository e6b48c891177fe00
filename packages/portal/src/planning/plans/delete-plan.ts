import { plans } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { cancelRunsOfPhases, cancelRunsOfPlan } from '../solves/cancel-runs.js';
import { lockPlan, requireDraft } from './plan-state.js';

export async function deletePlan({ db }: Portal, actor: Actor, { id }: { id: string }): Promise<void> {
  requireAdmin(actor);
  await db.transaction(async (tx) => {
    const plan = await lockPlan(tx, id);
    for (const phase of plan.phases) requireDraft(phase);
    await cancelRunsOfPlan(tx, id);
    await cancelRunsOfPhases(tx, plan.phases);
    await tx.delete(plans).where(eq(plans.id, id));
    await audit(tx, actor, { action: 'plan.delete', summary: `Deleted the plan ${plan.name}` });
  });
}
