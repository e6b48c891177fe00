import { phases } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { ensureChecks } from '../checks/ensure-checks.js';
import { changePhase, lockPhase, requireDraft } from '../plans/plan-state.js';
import { getPlan, type Plan } from '../plans/read-plans.js';
import { markStale } from '../plans/staleness.js';
import { cancelRunsOfPhases } from '../solves/cancel-runs.js';

export async function deletePhase(
  { db }: Portal,
  actor: Actor,
  which: { id: string; expectedVersion: number },
): Promise<Plan> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, which);
    requireDraft(phase);
    await cancelRunsOfPhases(tx, [phase]);
    await tx.delete(phases).where(eq(phases.id, phase.id));
    for (const later of plan.phases.slice(phase.position)) {
      await changePhase(tx, later.id, { position: later.position - 1 });
    }
    await markStale(tx, plan.id, phase.position);
    // Its checks may have served the phases before it.
    await ensureChecks(tx, plan.id);
    await audit(tx, actor, { action: 'phase.delete', summary: `Deleted ${title}` });
    return getPlan(tx, actor, plan.id);
  });
}
