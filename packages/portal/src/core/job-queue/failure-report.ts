import type { Queryable } from '@haulwatt/db';
import type { Job } from './job.js';
import { enqueueJob } from './queue.js';

/** The kinds that may run with nobody watching. */
const UNATTENDED = ['schedule', 'solve', 'follow_up'];

/** A job may fail where no use case is loaded, as when its worker is lost. Another job then tells whom it concerns. */
export async function queueFailureReport(tx: Queryable, { id, kind }: Pick<Job, 'id' | 'kind'>): Promise<void> {
  if (UNATTENDED.includes(kind)) await enqueueJob(tx, { kind: 'report_failure', payload: { jobId: id } });
}
