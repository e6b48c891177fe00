import { answers, operators } from '@haulwatt/db';
import { counted } from '@haulwatt/domain/wording';
import { and, eq } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { ConflictError } from '../../core/access/refusals.js';
import { requireAdmin } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import { cancelJob } from '../../core/job-queue/queue.js';
import type { Portal } from '../../core/portal.js';
import { queueFollowUp } from '../../fleet-data/imports/queue-follow-up.js';
import { changePhase, isCommitted, lockPhase, phaseName, requireSolved } from '../plans/plan-state.js';
import { callOffReminder } from '../proposals/deadline.js';
import { tellOfPhase } from '../proposals/tell-of-phase.js';
import { getPhase, type Phase } from './read-phases.js';

/** Of two who commit at once, the second finds a newer version and gets a conflict. */
export async function commitPhase(
  { db }: Portal,
  actor: Actor,
  { despiteObjections, ...which }: { id: string; expectedVersion: number; despiteObjections?: boolean | null },
): Promise<Phase> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { plan, phase, title } = await lockPhase(tx, actor, which);
    if (isCommitted(phase)) throw new ConflictError(`${phaseName(phase)} is committed already.`, 'id');
    if (phase.status === 'draft') throw new ConflictError(`${phaseName(phase)} must be proposed first.`, 'id');
    const before = plan.phases[phase.position - 2];
    if (before && !isCommitted(before)) throw new ConflictError(`${phaseName(before)} must be committed first.`, 'id');
    requireSolved(phase);
    const objectors = await tx
      .select({ name: operators.name })
      .from(answers)
      .innerJoin(operators, eq(operators.id, answers.operatorId))
      .where(and(eq(answers.phaseId, phase.id), eq(answers.verdict, 'object')));
    const names = objectors.map(({ name }) => name).join(', ');
    if (names !== '' && !despiteObjections) {
      throw new ConflictError(`There is an objection to ${phaseName(phase)} from ${names}.`, 'despiteObjections');
    }

    if (phase.scheduleJobId !== null) await cancelJob(tx, phase.scheduleJobId);
    await callOffReminder(tx, phase);
    await changePhase(tx, phase.id, { status: 'committed', scheduleJobId: null });
    const summary = `Committed ${title}, with ${counted(phase.solution?.stations.length ?? 0, 'station')}`;
    await audit(tx, actor, { action: 'phase.commit', summary, isForAll: true });
    if (names !== '') await audit(tx, actor, { action: 'phase.overrule', summary: `Overruled ${names} on ${title}` });
    await tellOfPhase(tx, actor, phase, { kind: 'phase.commit', title: `${title} is committed` });
    for (const { fleetId } of phase.fleets) await queueFollowUp(tx, fleetId);
    return getPhase(tx, actor, phase.id);
  });
}
