import {
  analyses,
  fleets,
  imports,
  jobs,
  networkFleets,
  networks,
  operators,
  phases,
  plans,
  solves,
  type Transaction,
} from '@haulwatt/db';
import { eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { audit } from '../audit/audit.js';
import { lockTracks } from '../imports/stored-tracks.js';
import type { RunningJob } from '../jobs/job.js';
import { cancelJob } from '../jobs/queue.js';
import { dropUnvisitedSites } from '../networks/drop-unvisited-sites.js';
import { markStale } from '../plans/staleness.js';

const payloadSchema = z.object({ operatorId: z.string() });

/**
 * Deleting the operator takes its members, tracks, routes, traffic and results with it. What is left to do by hand
 * is whatever was drawn from them and is stored elsewhere. Committed phases keep their stations.
 */
export async function runErasure(job: RunningJob): Promise<void> {
  const { operatorId } = payloadSchema.parse(job.payload);
  await job.finish(async (tx) => {
    const own = await tx.select().from(fleets).where(eq(fleets.operatorId, operatorId)).orderBy(fleets.id);
    const fleetIds = own.map((fleet) => fleet.id);
    for (const fleetId of fleetIds) await lockTracks(tx, fleetId);
    await tx.select({ id: plans.id }).from(plans).orderBy(plans.id).for('no key update');
    // From here on no network build can add these fleets.
    await tx.select({ id: fleets.id }).from(fleets).where(inArray(fleets.id, fleetIds)).for('update');
    const held = await tx
      .selectDistinct({ id: networkFleets.networkId })
      .from(networkFleets)
      .where(inArray(networkFleets.fleetId, fleetIds));
    const networkIds = held.map(({ id }) => id);

    await eraseRuns(tx, fleetIds, networkIds);
    await eraseFromPlans(tx, networkIds);
    const [operator] = await tx.delete(operators).where(eq(operators.id, operatorId)).returning();
    // Warnings name trucks.
    await tx.update(networks).set({ warnings: [] }).where(inArray(networks.id, networkIds));
    for (const networkId of networkIds) await dropUnvisitedSites(tx, networkId);
    if (operator === undefined) return;
    const summary = `Erased the operator ${operator.name} and its data`;
    await audit(tx, null, { action: 'operator.erased', summary, isForAll: true });
  });
}

/** Solves and analyses mix all fleets of a network, and the errors and progress of jobs may quote files and trucks. */
async function eraseRuns(tx: Transaction, fleetIds: string[], networkIds: string[]): Promise<void> {
  const runs = [
    ...(await tx.select({ jobId: imports.jobId }).from(imports).where(inArray(imports.fleetId, fleetIds))),
    ...(await tx.delete(solves).where(inArray(solves.networkId, networkIds)).returning({ jobId: solves.jobId })),
    ...(await tx.delete(analyses).where(inArray(analyses.networkId, networkIds)).returning({ jobId: analyses.jobId })),
  ];
  for (const { jobId } of runs) {
    await cancelJob(tx, jobId);
    await tx.update(jobs).set({ error: null, progress: null }).where(eq(jobs.id, jobId));
  }
}

async function eraseFromPlans(tx: Transaction, networkIds: string[]): Promise<void> {
  for (const { id, solution } of await tx.select().from(phases)) {
    if (solution === null || !networkIds.includes(solution.networkId)) continue;
    await tx
      .update(phases)
      .set({ solution: { ...solution, warnings: [] } })
      .where(eq(phases.id, id));
  }
  for (const plan of await tx.select({ id: plans.id }).from(plans).where(inArray(plans.networkId, networkIds))) {
    await markStale(tx, plan.id, 1);
  }
}
