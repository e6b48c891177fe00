import type { HighsOrder, HighsReport } from '../milp/highs-thread.js';
import type { HighsJob } from '../milp/run-highs.js';
import type { Run } from './run.js';
import type { SearchState } from './search-state.js';
import { borrowThread, type Thread } from './threads.js';

/** HiGHS at work on a task in its own thread. */
export class HighsWorker {
  finished = false;
  private failed = false;
  private readonly thread: Thread<HighsOrder>;
  private readonly reports: (HighsReport | Error)[] = [];
  private sharedValue: number;

  constructor(
    private readonly state: SearchState,
    job: Omit<HighsJob, 'task'>,
  ) {
    const collect = (report: HighsReport | Error): void => void this.reports.push(report);
    this.thread = borrowThread('#highs-thread', collect, collect);
    this.thread.send({ job: { ...job, task: state.task } });
    this.sharedValue = state.value;
  }

  /** Enters what HiGHS has found in the search state, and tells it of a better plan from elsewhere. */
  exchange({ warn }: Run): void {
    const { state } = this;
    if (state.best !== undefined && state.value < this.sharedValue && !this.finished) {
      this.thread.send({ sites: state.best.sites });
    }
    for (const report of this.reports.splice(0)) {
      if (report instanceof Error) throw report;
      if (report.kind === 'plan') state.offer(report.sites);
      else if (report.kind === 'bound') state.raise(report.bound);
      else this.finished = true;
      if (report.kind !== 'failed') continue;
      this.failed = true;
      warn(`HiGHS gave up (${report.reason}), so the plan may be further from proven than it could be.`);
    }
    this.sharedValue = state.value;
  }

  stop(): void {
    if (this.finished && !this.failed) this.thread.release({ owesReport: false });
    else this.thread.terminate();
  }
}
