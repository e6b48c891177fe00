import type { RunningJob } from '../../core/job-queue/job.js';

export async function runMail(job: RunningJob): Promise<void> {
  await job.finish(async () => {});
}
