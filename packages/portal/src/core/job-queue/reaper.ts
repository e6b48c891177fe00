import { type Database, jobs, type Transaction } from '@haulwatt/db';
import { and, eq, lt, sql } from 'drizzle-orm';
import { type Attempt, recordSetback } from './attempts.js';
import { deliver } from './queue.js';

/** A worker beats twice a second from a thread that does nothing else. */
const SILENT_SINCE = sql`now() - interval '6 seconds'`;

/** Takes jobs from workers that fell silent, and returns those attempts. Any number of workers may do this at once. */
export function reapLostJobs(db: Database): Promise<Attempt[]> {
  return db.transaction(async (tx) => {
    const lost = await tx
      .select({ id: jobs.id, attempt: jobs.attempt })
      .from(jobs)
      .where(
        and(
          eq(jobs.status, 'running'),
          lt(jobs.heartbeatAt, SILENT_SINCE),
          // Nobody could beat while the database was down.
          sql`pg_postmaster_start_time() < ${SILENT_SINCE}`,
        ),
      )
      .for('no key update', { skipLocked: true });
    for (const attempt of lost) {
      await unlockDelivery(tx, attempt.id);
      await recordSetback(tx, attempt, { kind: 'lost' });
    }
    await redeliver(tx);
    return lost;
  });
}

/** Waiting jobs that no worker will be handed: restored from a backup, or fetched by one that died before its claim. */
async function redeliver(tx: Transaction): Promise<void> {
  const { rows } = await tx.execute<{ id: string }>(sql`
    select id from ${jobs} job
    where status = 'queued' and not exists (
      select from graphile_worker.jobs delivery
      where delivery.key = job.id::text and (delivery.locked_at is null or delivery.locked_at > ${SILENT_SINCE}))
    for no key update skip locked`);
  for (const { id } of rows) {
    await unlockDelivery(tx, id);
    await deliver(tx, id);
  }
}

/** graphile-worker would keep a dead worker's lock for four hours. */
async function unlockDelivery(tx: Transaction, id: string): Promise<void> {
  await tx.execute(sql`
    select graphile_worker.force_unlock_workers(array(select locked_by from graphile_worker.jobs where key = ${id}))`);
}
