import type { Problem } from '../model/problem.js';
import type { SearchOrder, SearchReport, Stint } from './search-thread.js';
import { borrowThread, type Thread } from './threads.js';

/** A second thread for the searches. It takes one stint at a time. */
export class Helper {
  private readonly thread: Thread<SearchOrder>;
  private readonly recalled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private onReport: ((report: SearchReport) => void) | undefined;
  private report: SearchReport | Error | undefined;

  constructor(problem: Problem, seed: number) {
    const collect = (report: SearchReport | Error): void => {
      this.report = report;
    };
    this.thread = borrowThread('#search-thread', collect, collect);
    this.thread.send({ kind: 'problem', problem, seed, recalled: this.recalled });
  }

  /** Hands a finished stint's report to whoever ordered it. Returns whether the helper is free for another. */
  collect(): boolean {
    const { report, onReport } = this;
    if (report instanceof Error) throw report;
    if (report === undefined) return onReport === undefined;
    this.report = undefined;
    this.onReport = undefined;
    onReport?.(report);
    return true;
  }

  assign(stint: Stint, onReport: (report: SearchReport) => void): void {
    this.onReport = onReport;
    Atomics.store(this.recalled, 0, 0);
    this.thread.send(stint);
  }

  /** Asks for the stint's branches back, as soon as there are enough to share. */
  recall(): void {
    Atomics.store(this.recalled, 0, 1);
  }

  stop(): void {
    this.recall();
    if (this.report instanceof Error) this.thread.terminate();
    else this.thread.release({ owesReport: this.onReport !== undefined && this.report === undefined });
  }
}
