import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { changePhase, lockPhase, phaseName } from '../plans/plan-state.js';
import { tellOfPhase } from '../proposals/tell-of-phase.js';
import { getPhase, type Phase } from './read-phases.js';

export async function markPhaseOpen({ db }: Portal, actor: Actor, { id }: { id: string }): Promise<Phase> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, { id });
    if (phase.status === 'open') throw new ConflictError(`${phaseName(phase)} is open already.`, 'id');
    if (phase.status !== 'committed') throw new ConflictError(`${phaseName(phase)} must be committed first.`, 'id');
    const before = plan.phases[phase.position - 2];
    if (before && before.status !== 'open') throw new ConflictError(`${phaseName(before)} must open first.`, 'id');
    await changePhase(tx, id, { status: 'open' });
    await audit(tx, actor, { action: 'phase.open', summary: `Marked ${title} as open`, isForAll: true });
    await tellOfPhase(tx, actor, phase, { kind: 'phase.open', title: `${title} is open` });
    return getPhase(tx, actor, id);
  });
}
