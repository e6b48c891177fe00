import { parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import type { Portal } from '../../core/portal.js';
import { lockPlan } from '../plans/plan-state.js';
import { appendPhase } from './insert-phase.js';
import { phaseInputSchema } from './phase-input.js';
import { getPhase, type Phase } from './read-phases.js';

const schema = phaseInputSchema.extend({ planId: z.string() });

export async function addPhase({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<Phase> {
  requireAdmin(actor);
  const { planId, ...wanted } = parseInput(schema, input, 'phase');
  return db.transaction(async (tx) => {
    const plan = await lockPlan(tx, planId, 'planId');
    const phase = await getPhase(tx, actor, await appendPhase(tx, plan, wanted));
    await audit(tx, actor, { action: 'phase.add', summary: `Added ${phase.name} to ${plan.name}` });
    return phase;
  });
}
