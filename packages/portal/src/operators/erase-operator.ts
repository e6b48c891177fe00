import { InputError } from '@haulwatt/domain';
import { requireAdmin } from '../access/rights.js';
import type { Actor } from '../accounts/actor.js';
import { audit } from '../audit/audit.js';
import { enqueueJob } from '../jobs/queue.js';
import type { Portal } from '../portal.js';
import { type JobState, jobState } from '../progress/job-state.js';
import { getOperator } from './read-operators.js';

export async function eraseOperator(
  { db }: Portal,
  actor: Actor,
  { id, confirmName }: { id: string; confirmName: string },
): Promise<JobState> {
  requireAdmin(actor);
  return db.transaction(async (tx) => {
    const { name } = await getOperator(tx, actor, id);
    if (confirmName.trim() !== name) {
      throw new InputError(`Erasing cannot be undone, so confirm it with the operator's name, ${name}.`, 'confirmName');
    }
    await audit(tx, actor, { action: 'operator.erase', summary: `Asked for ${name} to be erased` });
    return jobState(await enqueueJob(tx, { kind: 'erase_operator', payload: { operatorId: id } }));
  });
}
