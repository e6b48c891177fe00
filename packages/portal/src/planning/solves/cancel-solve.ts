import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import { cancelJob, stopJobEarly } from '../../core/job-queue/queue.js';
import type { Portal } from '../../core/portal.js';
import { getPlan } from '../plans/read-plans.js';
import { getSolve, type Solve } from './read-solves.js';

/** With `keepBest`, the solve ends as if its time were up. Otherwise nothing comes of it. */
export async function cancelSolve(
  { db }: Portal,
  actor: Actor,
  { id, keepBest }: { id: string; keepBest?: boolean | null },
): Promise<Solve> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { jobId, planId } = await getSolve(tx, actor, id);
    const wasUnfinished = await (keepBest ? stopJobEarly : cancelJob)(tx, jobId);
    if (!wasUnfinished) throw new ConflictError('The solve has finished already.', 'id');
    const summary = `${keepBest ? 'Stopped' : 'Cancelled'} a solve of ${(await getPlan(tx, actor, planId)).name}`;
    await audit(tx, actor, { action: 'solve.cancel', summary });
    return getSolve(tx, actor, id);
  });
}
