import { InputError } from '@haulwatt/domain';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { changePhase, lockPhase, requireDraft } from '../plans/plan-state.js';
import { getPlan, type Plan } from '../plans/read-plans.js';
import { markStale } from '../plans/staleness.js';

/** The dates stay with the positions, and so in order. */
export async function movePhase(
  { db }: Portal,
  actor: Actor,
  { position, ...which }: { id: string; expectedVersion: number; position: number },
): Promise<Plan> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, which);
    requireDraft(phase);
    if (plan.phases[position - 1]?.status !== 'draft') {
      const first = plan.phases.findIndex(({ status }) => status === 'draft') + 1;
      throw new InputError(`A draft can move among the drafts, at ${first} to ${plan.phases.length}.`, 'position');
    }
    if (position !== phase.position) {
      const reordered = plan.phases.filter((other) => other !== phase).toSpliced(position - 1, 0, phase);
      for (const [index, place] of plan.phases.entries()) {
        const moved = reordered[index] ?? place;
        if (moved !== place) await changePhase(tx, moved.id, { position: place.position, opensOn: place.opensOn });
      }
      await markStale(tx, plan.id, Math.min(position, phase.position));
      await audit(tx, actor, { action: 'phase.move', summary: `Moved ${title} to position ${position}` });
    }
    return getPlan(tx, actor, plan.id);
  });
}
