import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { describeError, safeMessage } from '@haulwatt/db';
import type { Assignment, FromThread, Outcome, ThreadSetup, ToThread } from './messages.js';

/** A thread is slow to start, so it is used again; but only its end gives all its memory back. */
const IDLE_MS = 60_000;
const JOBS_A_THREAD = 20;

/** A job on its way in a thread. */
export interface Execution {
  /** Never rejects: a thread that dies is a failure with a reason. */
  readonly outcome: Promise<Outcome>;
  /** Aborts the job's signal. */
  abort(): void;
  /** Ends the thread, however busy. */
  kill(outcome: Outcome): void;
}

export interface Threads {
  execute(job: Assignment, onProgress: (progress: unknown) => void): Execution;
  close(): Promise<void>;
}

interface Thread {
  readonly worker: Worker;
  jobsRun: number;
  retirement?: NodeJS.Timeout;
}

export function createThreads(setup: ThreadSetup, memoryMb: number): Threads {
  const idle = new Set<Thread>();

  function take(): Thread {
    for (const thread of idle) {
      idle.delete(thread);
      clearTimeout(thread.retirement);
      return thread;
    }
    const worker = new Worker(createRequire(import.meta.url).resolve('#job-thread'), {
      workerData: setup,
      resourceLimits: { maxOldGenerationSizeMb: memoryMb },
    });
    const thread: Thread = { worker, jobsRun: 0 };
    worker.on('error', () => retire(thread)).on('exit', () => retire(thread));
    return thread;
  }

  async function retire(thread: Thread): Promise<void> {
    idle.delete(thread);
    clearTimeout(thread.retirement);
    await thread.worker.terminate();
  }

  function giveBack(thread: Thread, outcome: Outcome): void {
    if (outcome.kind !== 'succeeded' || ++thread.jobsRun >= JOBS_A_THREAD) return void retire(thread);
    thread.retirement = setTimeout(() => retire(thread), IDLE_MS);
    idle.add(thread);
  }

  return {
    execute(job, onProgress) {
      const thread = take();
      return executeIn(thread.worker, job, memoryMb, { onProgress, onEnd: (outcome) => giveBack(thread, outcome) });
    },
    async close() {
      await Promise.all([...idle].map(retire));
    },
  };
}

function executeIn(
  worker: Worker,
  job: Assignment,
  memoryMb: number,
  listeners: { onProgress(progress: unknown): void; onEnd(outcome: Outcome): void },
): Execution {
  let resolve: ((outcome: Outcome) => void) | undefined;
  const outcome = new Promise<Outcome>((settle) => {
    resolve = settle;
  });
  // Once the job has ended, the thread may be running another.
  const send = (message: ToThread): void => resolve && worker.postMessage(message);
  const end = (result: Outcome): void => {
    if (resolve === undefined) return;
    worker.off('message', onMessage).off('error', onError).off('exit', onExit);
    resolve(result);
    resolve = undefined;
    listeners.onEnd(result);
  };
  const onMessage = (message: FromThread): void =>
    message.type === 'ended' ? end(message.outcome) : listeners.onProgress(message.progress);
  const onError = (error: unknown): void =>
    end({ kind: 'failed', reason: causeOfDeath(error, memoryMb), error: describeError(error) });
  const onExit = (code: number): void => onError(new Error(`it exited with code ${code}`));
  worker.on('message', onMessage).on('error', onError).on('exit', onExit);
  send({ type: 'run', job });
  return { outcome, abort: () => send({ type: 'abort' }), kill: end };
}

function causeOfDeath(error: unknown, memoryMb: number): string {
  return error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? `The job ran out of memory at ${memoryMb} MB, the worker's HAULWATT_JOB_MEMORY_MB.`
    : `The job's thread died: ${safeMessage(error).replace(/\.$/, '')}.`;
}
