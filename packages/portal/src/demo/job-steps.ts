import { jobs } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import { isFinished, type Job, jobTopic } from '../core/job-queue/job.js';
import { onlyRow } from '../core/lookups/lookup.js';
import type { Portal } from '../core/portal.js';

export interface Seeding {
  readonly portal: Portal;
  readonly signal: AbortSignal;
}

interface WithJob {
  readonly jobId: string | null;
}

/** Waits for the job to end, however it does. Throws once the signal is aborted. */
export async function endOf({ portal, signal }: Seeding, { jobId }: WithJob): Promise<Job> {
  signal.throwIfAborted();
  const id = jobId ?? '';
  const read = async (): Promise<Job> => onlyRow(await portal.db.select().from(jobs).where(eq(jobs.id, id)));
  const states = portal.events.watch(jobTopic(id), read);
  const leave = (): void => void states.return?.();
  signal.addEventListener('abort', leave);
  try {
    for await (const job of states) if (isFinished(job)) return job;
    throw signal.reason;
  } finally {
    signal.removeEventListener('abort', leave);
  }
}

/** The first of the earlier tries that succeeds, or else a new one. This is what lets a killed demo carry on. */
export async function succeeded<Row extends WithJob>(
  seeding: Seeding,
  earlier: readonly Row[],
  start: () => Promise<Row>,
): Promise<Row> {
  for (const row of earlier) if ((await endOf(seeding, row)).status === 'succeeded') return row;
  const row = await start();
  const { status, error } = await endOf(seeding, row);
  if (status !== 'succeeded') throw new Error(`The demo could not be made. ${error ?? 'A job was cancelled.'}`);
  return row;
}
