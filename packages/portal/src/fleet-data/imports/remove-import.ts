import type { Actor } from '../../core/access/actor.js';
import { requireEditor } from '../../core/access/rights.js';
import { audit } from '../../core/audit/audit.js';
import { cancelJob, enqueueJob } from '../../core/job-queue/queue.js';
import { type JobState, jobState } from '../../core/job-status/job-state.js';
import type { Portal } from '../../core/portal.js';
import { getOwnFleet } from '../fleets/read-fleets.js';
import { describeFiles } from './import-report.js';
import { getImport } from './read-imports.js';

/** Networks that were built from it stay as they are. */
export async function removeImport({ db }: Portal, actor: Actor, { id }: { id: string }): Promise<JobState> {
  requireEditor(actor);
  return db.transaction(async (tx) => {
    const { fleetId, jobId, files } = await getImport(tx, actor, id);
    const { name, operatorId } = await getOwnFleet(tx, actor, fleetId);
    await cancelJob(tx, jobId);
    const summary = `Removed the import of ${describeFiles(files)} from ${name}`;
    await audit(tx, actor, { action: 'import.remove', summary, operatorId });
    return jobState(await enqueueJob(tx, { kind: 'remove_import', payload: { fleetId, importId: id } }));
  });
}
