import { parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import * as field from '../../core/input/fields.js';
import type { Portal } from '../../core/portal.js';
import { getPhase, type Phase } from '../phases/read-phases.js';
import { lockPhase, requireProposed } from '../plans/plan-state.js';
import { byDate, setDeadline } from './deadline.js';
import { tellOfPhase } from './tell-of-phase.js';

const schema = z.object({ id: z.string(), answerBy: field.day.nullish() });

export async function setAnswerBy({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<Phase> {
  requireAdmin(actor);
  const { id, answerBy = null } = parseInput(schema, input, 'date');
  return db.transaction(async (tx) => {
    const { phase, title } = await lockPhase(tx, actor, { id });
    requireProposed(phase);
    if (answerBy !== phase.answerBy) {
      await setDeadline(tx, phase, answerBy);
      const summary =
        answerBy === null
          ? `${title} no longer has a date to answer by`
          : `${title} is to be answered${byDate(answerBy)}`;
      await audit(tx, actor, { action: 'phase.deadline', summary, isForAll: true });
      await tellOfPhase(tx, actor, phase, { kind: 'phase.deadline', title: summary });
    }
    return getPhase(tx, actor, id);
  });
}
