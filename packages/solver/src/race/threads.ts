import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

type Script = '#highs-thread' | '#search-thread';

/** The next phase or solve usually follows at once, and finds the thread's code already compiled. */
const IDLE_MS = 5000;

const idle = new Map<Script, { readonly worker: Worker; readonly retirement: NodeJS.Timeout }>();

export interface Thread<Order> {
  send(order: Order): void;
  /** Keeps a thread that is done for the next caller. An idle thread does not keep the process alive. */
  release(): void;
  terminate(): void;
}

export function borrowThread<Order, Report>(
  script: Script,
  onReport: (report: Report) => void,
  onError: (error: Error) => void,
): Thread<Order> {
  const waiting = idle.get(script);
  idle.delete(script);
  clearTimeout(waiting?.retirement);
  // Flags such as --input-type suit the main script only.
  const worker = waiting?.worker ?? new Worker(createRequire(import.meta.url).resolve(script), { execArgv: [] });
  worker.on('message', onReport).on('error', onError).ref();
  const detach = (): void => {
    // Nobody waits for the thread any more, so its failure harms nothing but the next borrower.
    worker.removeAllListeners('message').removeAllListeners('error').once('error', retire).unref();
  };
  const retire = (): void => {
    if (idle.get(script)?.worker === worker) idle.delete(script);
    void worker.terminate();
  };
  return {
    send: (order) => worker.postMessage(order),
    release: () => {
      detach();
      if (idle.has(script)) retire();
      else idle.set(script, { worker, retirement: setTimeout(retire, IDLE_MS).unref() });
    },
    terminate: () => {
      detach();
      retire();
    },
  };
}
