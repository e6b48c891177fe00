import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { changePhase, lockPhase, phaseName, requireSolved } from '../plans/plan-state.js';
import { getPhase, type Phase } from './read-phases.js';

export async function proposePhase(
  { db }: Portal,
  actor: Actor,
  which: { id: string; expectedVersion: number },
): Promise<Phase> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, which);
    if (phase.status !== 'draft') throw new ConflictError(`${phaseName(phase)} is ${phase.status} already.`, 'id');
    const before = plan.phases[phase.position - 2];
    if (before?.status === 'draft') throw new ConflictError(`${phaseName(before)} must be proposed first.`, 'id');
    requireSolved(phase);
    await changePhase(tx, phase.id, { status: 'proposed' });
    await audit(tx, actor, { action: 'phase.propose', summary: `Proposed ${title}`, isForAll: true });
    return getPhase(tx, actor, phase.id);
  });
}
