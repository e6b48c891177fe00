import type { JobHandler, JobHandlers } from './core/job-queue/job.js';
import type { JobKind } from './core/job-status/job-state.js';
import { runDayRecount } from './fleet-data/imports/run-day-recount.js';
import { runImport } from './fleet-data/imports/run-import.js';
import { runImportRemoval } from './fleet-data/imports/run-import-removal.js';
import { runNetworkBuild } from './fleet-data/networks/run-network-build.js';
import { runReminder } from './planning/proposals/remind.js';
import { runSchedule } from './planning/schedules/run-schedule.js';
import { runSolve } from './planning/solves/run-solve.js';
import { runErasure } from './removals/run-erasure.js';
import { reportFailure } from './report-failure.js';
import { runAnalysis } from './results/analyses/run-analysis.js';
import { runFollowUp } from './results/follow-up/run-follow-up.js';

export const jobHandlers: JobHandlers = {
  import: runImport,
  remove_import: runImportRemoval,
  recount_days: runDayRecount,
  network: runNetworkBuild,
  solve: runSolve,
  schedule: runSchedule,
  analysis: runAnalysis,
  erase_operator: runErasure,
  // Its libraries take long to load, and most threads send none.
  mail: async (job) => (await import('./members/mail/run-mail.js')).runMail(job),
  follow_up: runFollowUp,
  reminder: runReminder,
  report_failure: reportFailure,
} satisfies Record<JobKind, JobHandler>;
