import { setMaxListeners } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { type Database, describeError, isOutage } from '@haulwatt/db';
import { DELIVERY_TASK, MAIL_TASK, type MailServer, reapLostJobs } from '@haulwatt/portal/jobs';
import { Logger as QueueLogger, type Runner, run } from 'graphile-worker';
import type { Logger } from 'pino';
import { type Supervisor, superviseJob } from './supervise.js';
import { createThreads } from './threads.js';

declare global {
  namespace GraphileWorker {
    interface Tasks {
      [DELIVERY_TASK]: { id: string };
      [MAIL_TASK]: { id: string };
    }
  }
}

const POLL_MS = 1000;
const CONCURRENT_MAILS = 1;

export interface WorkerOptions {
  /** Migrated already. */
  readonly database: { readonly db: Database; readonly url: string };
  readonly concurrentJobs: number;
  readonly jobMemoryMb: number;
  readonly log: Logger;
  /** Without one, mail is left to other workers. */
  readonly mailServer?: MailServer;
  /** A module that exports other `jobHandlers` than the portal's. */
  readonly handlersUrl?: string;
}

export interface RunningWorker {
  /** Settles when the worker takes no more jobs, whatever the cause. */
  readonly ended: Promise<void>;
  /** Hands the running jobs back to the queue. */
  stop(): Promise<void>;
}

export async function startWorker(options: WorkerOptions): Promise<RunningWorker> {
  const { database, log, mailServer } = options;
  const handlersUrl =
    options.handlersUrl ?? pathToFileURL(createRequire(import.meta.url).resolve('@haulwatt/portal/job-handlers')).href;
  const threads = createThreads({ databaseUrl: database.url, handlersUrl, mailServer }, options.jobMemoryMb);
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  const supervisor: Supervisor = { db: database.db, threads, log, stopping: stopper.signal };
  const runners = [await takeJobs(supervisor, DELIVERY_TASK, options.concurrentJobs)];
  if (mailServer !== undefined) runners.push(await takeJobs(supervisor, MAIL_TASK, CONCURRENT_MAILS));
  const reaping = reapUntilStopped(supervisor);
  return {
    ended: Promise.race(runners.map((runner) => runner.promise)),
    async stop() {
      // First, so that this worker is not handed the jobs that it gives back.
      const stopped = runners.map((runner) => runner.stop());
      stopper.abort();
      await Promise.allSettled([...stopped, reaping]);
      await threads.close();
    },
  };
}

function takeJobs(supervisor: Supervisor, task: keyof GraphileWorker.Tasks, concurrency: number): Promise<Runner> {
  const { db, log } = supervisor;
  return run({
    pgPool: db.$client,
    concurrency,
    pollInterval: POLL_MS,
    noHandleSignals: true,
    parsedCronItems: [],
    logger: new QueueLogger(() => (level, message) => log.debug({ queueLevel: level }, message.split('\n')[0])),
    // Batched acknowledgements are retried after an outage; single ones would end the process.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
    taskList: {
      // Whatever goes wrong here, the jobs table has the truth, and the reaper delivers the job again.
      [task]: ({ id }: { id: string }) =>
        superviseJob(supervisor, id).catch((error: unknown) =>
          log.error({ job: id, error: describeError(error) }, 'job left to the reaper'),
        ),
    },
  });
}

async function reapUntilStopped({ db, log, stopping }: Supervisor): Promise<void> {
  while (!stopping.aborted) {
    try {
      for (const { id, attempt } of await reapLostJobs(db)) log.warn({ job: id, attempt }, 'worker fell silent');
    } catch (error) {
      log[isOutage(error) ? 'debug' : 'error']({ error: describeError(error) }, 'reaper failed');
    }
    await sleep(POLL_MS, undefined, { signal: stopping }).catch(() => {});
  }
}
