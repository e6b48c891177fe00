import { runAnalysis } from './analyses/run-analysis.js';
import { runImport } from './imports/run-import.js';
import { runImportRemoval } from './imports/run-import-removal.js';
import type { JobHandler, JobHandlers } from './jobs/job.js';
import { runNetworkBuild } from './networks/run-network-build.js';
import { runErasure } from './operators/run-erasure.js';
import type { JobKind } from './progress/job-state.js';
import { runSchedule } from './schedules/run-schedule.js';
import { runSolve } from './solves/run-solve.js';

export const jobHandlers: JobHandlers = {
  import: runImport,
  remove_import: runImportRemoval,
  network: runNetworkBuild,
  solve: runSolve,
  schedule: runSchedule,
  analysis: runAnalysis,
  erase_operator: runErasure,
} satisfies Record<JobKind, JobHandler>;
