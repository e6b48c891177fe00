import { phases } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import { cancelJob } from '../../core/job-queue/queue.js';
import type { Portal } from '../../core/portal.js';
import { getPhase, type Phase } from '../phases/read-phases.js';
import { lockPhase } from '../plans/plan-state.js';

export async function unscheduleSolve({ db }: Portal, actor: Actor, { phaseId }: { phaseId: string }): Promise<Phase> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { phase, title } = await lockPhase(tx, actor, { id: phaseId }, 'phaseId');
    if (phase.scheduleJobId !== null && (await cancelJob(tx, phase.scheduleJobId))) {
      await audit(tx, actor, { action: 'solve.unschedule', summary: `Called off the scheduled solve of ${title}` });
    }
    await tx.update(phases).set({ scheduleJobId: null }).where(eq(phases.id, phaseId));
    return getPhase(tx, actor, phaseId);
  });
}
