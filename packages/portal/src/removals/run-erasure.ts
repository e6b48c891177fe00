import {
  analyses,
  fleets,
  jobs,
  networkFleets,
  networkPlaces,
  networks,
  operators,
  phases,
  plans,
  solves,
  type Transaction,
} from '@haulwatt/db';
import { and, eq, inArray, notInArray, or, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { audit } from '../core/audit/audit.js';
import type { RunningJob } from '../core/job-queue/job.js';
import { cancelJob } from '../core/job-queue/queue.js';
import { onlyRow } from '../core/lookups/lookup.js';
import { lockTracks } from '../fleet-data/imports/stored-tracks.js';
import { dropUnvisitedSites } from '../fleet-data/networks/drop-unvisited-sites.js';
import { recordOlderNetworks } from '../fleet-data/own-places/record-older-networks.js';
import { forgetSolution } from '../planning/plans/forget-results.js';
import { changePhase, isCommitted } from '../planning/plans/plan-state.js';
import { markStale } from '../planning/plans/staleness.js';
import { eraseOwnPlaces } from './erase-own-places.js';

const payloadSchema = z.object({ operatorId: z.string() });

/**
 * Deleting the operator takes its members, tracks, routes, traffic and results with it. What is left to do by hand
 * is whatever was drawn from them and is stored elsewhere. Committed phases keep their stations.
 */
export async function runErasure(job: RunningJob): Promise<void> {
  const { operatorId } = payloadSchema.parse(job.payload);
  // Afterwards there would be no telling which places had been the operator's.
  await recordOlderNetworks(job.db);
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

    const placeIds = await eraseOwnPlaces(tx, operatorId);
    await eraseRuns(tx, fleetIds, networkIds, placeIds);
    await eraseFromPlans(tx, networkIds);
    const [operator] = await tx.delete(operators).where(eq(operators.id, operatorId)).returning();
    for (const networkId of networkIds) await eraseFromNetwork(tx, networkId, fleetIds);
    // A plan's places are carried into every later network, though it be without their operator.
    const heirs = await tx
      .selectDistinct({ id: networkPlaces.networkId })
      .from(networkPlaces)
      .where(and(inArray(networkPlaces.siteId, placeIds), notInArray(networkPlaces.networkId, networkIds)));
    for (const { id } of heirs) await dropUnvisitedSites(tx, id);
    if (operator === undefined) return;
    const summary = `Erased the operator ${operator.name} and its data`;
    await audit(tx, null, { action: 'operator.erased', summary, isForAll: true });
  });
}

/** Solves and analyses mix all fleets of a network, and the errors and progress of jobs may quote files and trucks. */
async function eraseRuns(tx: Transaction, fleetIds: string[], networkIds: string[], placeIds: string[]): Promise<void> {
  // One on a later network without these fleets may still name their electric trucks, or their places.
  const traces = [...fleetIds, ...placeIds].join('|');
  const touched = (runs: typeof solves | typeof analyses): SQL | undefined =>
    or(inArray(runs.networkId, networkIds), traces === '' ? undefined : sql`${runs}::text ~ ${traces}`);
  const runs = [
    ...(await tx
      .select({ jobId: jobs.id })
      .from(jobs)
      .where(inArray(sql`${jobs.payload} ->> 'fleetId'`, fleetIds))),
    ...(await tx.delete(solves).where(touched(solves)).returning({ jobId: solves.jobId })),
    ...(await tx.delete(analyses).where(touched(analyses)).returning({ jobId: analyses.jobId })),
  ];
  for (const { jobId } of runs) {
    await cancelJob(tx, jobId);
    await tx.update(jobs).set({ payload: {}, error: null, progress: null }).where(eq(jobs.id, jobId));
  }
}

/** A draft's stations may lie at the operator's customers, and have been shown to nobody. Warnings name trucks. */
async function eraseFromPlans(tx: Transaction, networkIds: string[]): Promise<void> {
  for (const { id, planId, position, status, solution } of await tx.select().from(phases)) {
    if (solution === null || !networkIds.includes(solution.networkId)) continue;
    if (status === 'draft') {
      await forgetSolution(tx, id);
    } else {
      await changePhase(tx, id, { solution: { ...solution, warnings: [] } });
    }
    if (!isCommitted({ status })) await markStale(tx, planId, position);
  }
}

async function eraseFromNetwork(tx: Transaction, id: string, fleetIds: string[]): Promise<void> {
  const { recipe } = onlyRow(await tx.select({ recipe: networks.recipe }).from(networks).where(eq(networks.id, id)));
  const left = recipe.fleetIds.filter((fleetId) => !fleetIds.includes(fleetId));
  await tx
    .update(networks)
    .set({ warnings: [], recipe: { ...recipe, fleetIds: left } })
    .where(eq(networks.id, id));
  await dropUnvisitedSites(tx, id);
}
