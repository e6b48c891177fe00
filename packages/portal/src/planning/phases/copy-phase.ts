import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { changePhase, lockPhase } from '../plans/plan-state.js';
import { markStale } from '../plans/staleness.js';
import { insertPhase, requireRoom } from './insert-phase.js';
import { getPhase, type Phase } from './read-phases.js';

/** The copy follows the original, or else the last phase that is no draft. */
export async function copyPhase({ db }: Portal, actor: Actor, { id }: { id: string }): Promise<Phase> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, { id });
    requireRoom(plan);
    const before = plan.phases.findLast((other) => other.status !== 'draft' || other === phase) ?? phase;
    for (const later of plan.phases.slice(before.position)) {
      await changePhase(tx, later.id, { position: later.position + 1 });
    }
    const position = before.position + 1;
    const copyId = await insertPhase(tx, plan, { ...phase, position, name: null, opensOn: before.opensOn });
    await markStale(tx, plan.id, position);
    await audit(tx, actor, { action: 'phase.copy', summary: `Copied ${title} to position ${position}` });
    return getPhase(tx, actor, copyId);
  });
}
