import type { JobHandler, JobHandlers } from './core/job-queue/job.js';
import type { JobKind } from './core/job-status/job-state.js';
import { runImport } from './fleet-data/imports/run-import.js';
import { runImportRemoval } from './fleet-data/imports/run-import-removal.js';
import { runNetworkBuild } from './fleet-data/networks/run-network-build.js';
import { runMail } from './members/mail/run-mail.js';
import { runSchedule } from './planning/schedules/run-schedule.js';
import { runSolve } from './planning/solves/run-solve.js';
import { runErasure } from './removals/run-erasure.js';
import { runAnalysis } from './results/analyses/run-analysis.js';

export const jobHandlers: JobHandlers = {
  import: runImport,
  remove_import: runImportRemoval,
  network: runNetworkBuild,
  solve: runSolve,
  schedule: runSchedule,
  analysis: runAnalysis,
  erase_operator: runErasure,
  mail: runMail,
} satisfies Record<JobKind, JobHandler>;
