import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

export type Script = '#highs-thread' | '#savings-thread' | '#search-thread' | '#tours-thread';

/** The next phase or solve usually follows at once, and finds the thread's code already compiled. */
const IDLE_MS = 5000;

interface Pooled {
  readonly worker: Worker;
  /** Reports still to come that an earlier borrower asked for. */
  staleReports: number;
  borrower?: { onReport(report: unknown): void; onError(error: Error): void };
  retirement?: NodeJS.Timeout;
}

const idle = new Map<Script, Pooled>();

export interface Thread<Order> {
  send(order: Order): void;
  /** Keeps the thread for the next borrower. It may owe one report, soon. An idle thread keeps no process alive. */
  release(state: { readonly owesReport: boolean }): void;
  terminate(): void;
}

export function borrowThread<Order, Report>(
  script: Script,
  onReport: (report: Report) => void,
  onError: (error: Error) => void,
): Thread<Order> {
  const pooled = idle.get(script) ?? startThread(script);
  idle.delete(script);
  clearTimeout(pooled.retirement);
  pooled.borrower = { onReport, onError };
  pooled.worker.ref();
  return {
    send: (order) => pooled.worker.postMessage(order),
    release: ({ owesReport }) => {
      if (idle.has(script)) return retire(script, pooled);
      pooled.borrower = undefined;
      pooled.staleReports += Number(owesReport);
      pooled.worker.unref();
      pooled.retirement = setTimeout(retire, IDLE_MS, script, pooled).unref();
      idle.set(script, pooled);
    },
    terminate: () => retire(script, pooled),
  };
}

function startThread(script: Script): Pooled {
  // Flags such as --input-type suit the main script only.
  const worker = new Worker(createRequire(import.meta.url).resolve(script), { execArgv: [] });
  const pooled: Pooled = { worker, staleReports: 0 };
  worker.on('message', (report: unknown) => {
    if (pooled.staleReports > 0) pooled.staleReports--;
    else pooled.borrower?.onReport(report);
  });
  worker.on('error', (error: Error) => (pooled.borrower ? pooled.borrower.onError(error) : retire(script, pooled)));
  return pooled;
}

function retire(script: Script, pooled: Pooled): void {
  if (idle.get(script) === pooled) idle.delete(script);
  pooled.borrower = undefined;
  void pooled.worker.terminate();
}
