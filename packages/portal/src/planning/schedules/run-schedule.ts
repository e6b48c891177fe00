import { type NetworkRecipe, networks, phases, plans, type Transaction } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import { found } from '../../core/access/refusals.js';
import { audit } from '../../core/audit/audit.js';
import type { RunningJob } from '../../core/job-queue/job.js';
import { onlyRow } from '../../core/lookups/lookup.js';
import { drawNetwork } from '../../fleet-data/networks/draw-network.js';
import { saveNetwork } from '../../fleet-data/networks/save-network.js';
import { nextNetworkName } from '../../fleet-data/networks/start-network-build.js';
import { moveToNetwork } from '../plans/plan-network.js';
import { lockPhase, lockPlan } from '../plans/plan-state.js';
import { queueSolve } from '../solves/queue-solve.js';
import { schedulePayloadSchema } from './read-schedules.js';

/**
 * Builds the new network, if one is wanted, and queues the solve. Both happen once, or neither does. A move would make
 * proposals stale, so a plan that has any stays on its network until the result is taken.
 */
export async function runSchedule(job: RunningJob): Promise<void> {
  const { phaseId, rebuildNetwork } = schedulePayloadSchema.parse(job.payload);
  const save = rebuildNetwork ? await drawNewestNetwork(job, phaseId) : undefined;
  await job.finish(async (tx) => {
    // The plan is locked before the fleets are referred to, as everywhere.
    const { plan, phase } = await lockPhase(tx, null, { id: phaseId });
    const networkId = await save?.(tx);
    if (networkId !== undefined && !plan.phases.some(({ status }) => status === 'proposed')) {
      const summary = `Moved ${plan.name} to ${await moveToNetwork(tx, plan, networkId)}, built from the newest data`;
      await audit(tx, null, { action: 'plan.update', summary });
    }
    await queueSolve(tx, null, await lockPlan(tx, plan.id), { from: phase.position, to: phase.position, networkId });
  });
}

/** The plan's network over again, with no end to its period. Gives the step that stores it. */
async function drawNewestNetwork(job: RunningJob, phaseId: string): Promise<(tx: Transaction) => Promise<string>> {
  const [current] = await job.db
    .select({ recipe: networks.recipe })
    .from(phases)
    .innerJoin(plans, eq(plans.id, phases.planId))
    .innerJoin(networks, eq(networks.id, plans.networkId))
    .where(eq(phases.id, phaseId));
  const recipe: NetworkRecipe = { ...found(current, 'phase').recipe, to: null };
  const drawn = await drawNetwork(job.db, recipe, job.report);
  return async (tx) => {
    const row = { name: await nextNetworkName(tx), jobId: job.id, recipe };
    const { id } = onlyRow(await tx.insert(networks).values(row).returning({ id: networks.id }));
    await saveNetwork(tx, id, drawn, job.report);
    return id;
  };
}
