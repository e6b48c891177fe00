import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { describeError, safeMessage } from '@haulwatt/db';
import type { Assignment, FromThread, Outcome, ThreadSetup, ToThread } from './messages.js';

/** How long a thread waits for another job. */
const IDLE_MS = 60_000;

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
    const thread: Thread = { worker };
    worker.on('error', () => retire(thread)).on('exit', () => retire(thread));
    return thread;
  }

  async function retire(thread: Thread): Promise<void> {
    idle.delete(thread);
    clearTimeout(thread.retirement);
    await thread.worker.terminate();
  }

  function keep(thread: Thread): void {
    thread.retirement = setTimeout(() => retire(thread), IDLE_MS);
    idle.add(thread);
  }

  return {
    execute(job, onProgress) {
      const thread = take();
      const onEnd = (isFitForMore: boolean): void => void (isFitForMore ? keep(thread) : retire(thread));
      return executeIn(thread.worker, job, memoryMb, { onProgress, onEnd });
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
  listeners: { onProgress(progress: unknown): void; onEnd(isFitForMore: boolean): void },
): Execution {
  let resolve: ((outcome: Outcome) => void) | undefined;
  const outcome = new Promise<Outcome>((settle) => {
    resolve = settle;
  });
  // Once the job has ended, the thread may be running another.
  const send = (message: ToThread): void => resolve && worker.postMessage(message);
  const end = (result: Outcome, isFitForMore = false): void => {
    if (resolve === undefined) return;
    worker.off('message', onMessage).off('error', onError).off('exit', onExit);
    resolve(result);
    resolve = undefined;
    listeners.onEnd(isFitForMore);
  };
  const onMessage = (message: FromThread): void =>
    message.type === 'ended' ? end(message.outcome, message.isFitForMore) : listeners.onProgress(message.progress);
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
