import { networks } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import { found } from '../../core/access/refusals.js';
import type { RunningJob } from '../../core/job-queue/job.js';
import { drawNetwork } from './draw-network.js';
import { saveNetwork } from './save-network.js';

export async function runNetworkBuild(job: RunningJob): Promise<void> {
  const [row] = await job.db.select().from(networks).where(eq(networks.jobId, job.id));
  const { id, recipe } = found(row, 'network');
  const drawn = await drawNetwork(job.db, recipe, job.report);
  await job.finish((tx) => saveNetwork(tx, id, drawn, job.report));
}
