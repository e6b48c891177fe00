import { answers, VERDICTS } from '@haulwatt/db';
import { InputError, parseInput } from '@haulwatt/domain';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireManager } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import * as field from '../../core/input/fields.js';
import type { Portal } from '../../core/portal.js';
import { notify } from '../../members/inbox/notify.js';
import { getOperator } from '../../members/operators/read-operators.js';
import { lockPhase, phaseName } from '../plans/plan-state.js';
import { retireAnswers } from '../proposals/answer-history.js';
import { phasesPath } from '../proposals/tell-of-phase.js';
import { getPhase, type Phase } from './read-phases.js';

const schema = z.object({
  id: z.string(),
  expectedVersion: z.int(),
  verdict: z.enum(VERDICTS),
  comment: field.comment,
});

/** An operator has one answer to a proposal, and may change it until the commit. */
export async function answerPhase({ db }: Portal, actor: Actor, input: z.input<typeof schema>): Promise<Phase> {
  const operatorId = requireManager(actor);
  const { verdict, comment, ...which } = parseInput(schema, input, 'answer');
  if (verdict === 'object' && comment === null) throw new InputError('An objection must say why.', 'comment');
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, which);
    if (phase.status !== 'proposed') throw new ConflictError(`${phaseName(phase)} is committed already.`, 'id');
    if (phase.isStale) throw new ConflictError(`${phaseName(phase)} is stale, and will be proposed anew.`, 'id');
    if (!phase.fleets.some((fleet) => fleet.operatorId === operatorId)) {
      throw new ConflictError(`You have no fleet in ${phaseName(phase)}.`, 'id');
    }
    await retireAnswers(tx, plan, phase, operatorId);
    await tx
      .insert(answers)
      .values({ phaseId: phase.id, operatorId, verdict, comment, memberName: actor.name, at: new Date() });
    const summary = `${verdict === 'accept' ? 'Accepted' : 'Objected to'} ${title}${comment ? `: ${comment}` : ''}`;
    await audit(tx, actor, { action: `phase.${verdict}`, summary, operatorId });
    await notify(tx, {
      to: { admins: true },
      kind: 'phase.answer',
      title: `${(await getOperator(tx, actor, operatorId)).name} has answered ${title}`,
      detail: `It ${verdict === 'accept' ? 'accepts' : 'objects'}${comment ? `: ${comment}` : '.'}`,
      path: phasesPath(phase.planId),
      aboutOperatorId: operatorId,
    });
    return getPhase(tx, actor, phase.id);
  });
}
