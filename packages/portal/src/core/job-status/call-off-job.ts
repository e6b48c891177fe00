import type { Actor } from '../access/actor.js';
import { ConflictError } from '../access/refusals.js';
import { requireEditor } from '../access/rights.js';
import { audit } from '../audit/audit.js';
import { cancelJob } from '../job-queue/queue.js';
import type { Portal } from '../portal.js';
import { getJob, type JobKind, type JobState } from './job-state.js';

/** A removal or an erasure has been promised to someone, and runs to its end. */
const CANCELLABLE: Readonly<Record<string, string>> = {
  import: 'an import',
  network: 'a network build',
  solve: 'a solve',
  schedule: 'a scheduled solve',
  analysis: 'an analysis',
} satisfies Partial<Record<JobKind, string>>;

export async function callOffJob({ db }: Portal, actor: Actor, { id }: { id: string }): Promise<JobState> {
  requireEditor(actor);
  return db.transaction(async (tx) => {
    const what = CANCELLABLE[(await getJob(tx, actor, id)).kind];
    if (what === undefined) throw new ConflictError('A removal cannot be cancelled.', 'id');
    if (!(await cancelJob(tx, id))) throw new ConflictError('The job has finished already.', 'id');
    await audit(tx, actor, { action: 'job.cancel', summary: `Cancelled ${what}`, operatorId: actor.operatorId });
    return getJob(tx, actor, id);
  });
}
