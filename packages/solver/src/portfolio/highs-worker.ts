import type { HighsJob } from '../milp/run-highs.js';
import type { HighsOrder, HighsReport } from '../milp/serve-highs.js';
import type { Run } from './run.js';
import type { SearchState } from './search-state.js';
import { borrowThread, type Script, type Thread } from './threads.js';

/** The incumbent and the bound that HiGHS shares with the other methods. */
export interface SharedState<Plan> {
  readonly plan: Plan | undefined;
  readonly value: number;
  offer(plan: Plan): void;
  raise(bound: number): void;
}

/** HiGHS at work on a job in its own thread. */
export class HighsWorker<Job, Plan> {
  finished = false;
  private failed = false;
  private readonly thread: Thread<HighsOrder<Job, Plan>>;
  private readonly reports: (HighsReport<Plan> | Error)[] = [];
  private sharedValue: number;

  constructor(
    private readonly state: SharedState<Plan>,
    script: Script,
    job: Job,
    makesWay = false,
  ) {
    const collect = (report: HighsReport<Plan> | Error): void => void this.reports.push(report);
    this.thread = borrowThread(script, collect, collect);
    this.thread.send({ job, makesWay });
    this.sharedValue = state.value;
  }

  /** Enters what HiGHS has found in the shared state, and tells it of a better plan from elsewhere. */
  exchange({ warn }: Run): void {
    const { state } = this;
    if (state.plan !== undefined && state.value < this.sharedValue && !this.finished) {
      this.thread.send({ plan: state.plan });
    }
    for (const report of this.reports.splice(0)) {
      if (report instanceof Error) throw report;
      if (report.kind === 'plan') state.offer(report.plan);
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

export type TrucksWorker = HighsWorker<HighsJob, readonly number[]>;

/** HiGHS on a task of the trucks model. When it is there only for the proof, it makes way for the searches. */
export function trucksWorker(state: SearchState, job: Omit<HighsJob, 'task'>): TrucksWorker {
  return new HighsWorker(state, '#highs-thread', { ...job, task: state.task }, job.proofOnly);
}
