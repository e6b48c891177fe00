import { on } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { InputError } from '@haulwatt/domain';
import type { Ask, Reply } from './task.js';

const HEAP_MB = 2048;
/** A thread is slow to start, so one is kept for the next request; but only its end gives all its memory back. */
const IDLE_MS = 30_000;
const TASKS_A_THREAD = 50;

export interface Thread {
  readonly worker: Worker;
  tasksRun: number;
  /** Rejects if the thread has died. */
  ask(ask: Ask): Promise<Reply>;
}

let spare: { readonly thread: Thread; readonly retirement: NodeJS.Timeout } | undefined;

export function takeThread(): Thread {
  const thread = takeSpare() ?? startThread();
  thread.worker.ref();
  return thread;
}

/** For a thread that has seen its task through. */
export function keepThread(thread: Thread): void {
  thread.worker.unref();
  if (spare !== undefined || ++thread.tasksRun >= TASKS_A_THREAD) return void thread.worker.terminate();
  spare = { thread, retirement: setTimeout(() => takeSpare()?.worker.terminate(), IDLE_MS).unref() };
}

function takeSpare(): Thread | undefined {
  const thread = spare?.thread;
  clearTimeout(spare?.retirement);
  spare = undefined;
  return thread;
}

function startThread(): Thread {
  const worker = new Worker(createRequire(import.meta.url).resolve('#request-thread'), {
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  worker.on('error', () => spare?.thread.worker === worker && takeSpare());
  const replies = on(worker, 'message');
  return {
    worker,
    tasksRun: 0,
    async ask(ask) {
      worker.postMessage(ask);
      const { value } = await replies.next().catch((error: NodeJS.ErrnoException) => {
        throw error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new InputError('It is too large to handle at once.') : error;
      });
      return value[0];
    },
  };
}
