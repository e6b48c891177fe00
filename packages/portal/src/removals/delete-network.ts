import { networks, phases, plans } from '@haulwatt/db';
import { eq, or, sql } from 'drizzle-orm';
import type { Actor } from '../core/access/actor.js';
import { ConflictError } from '../core/access/refusals.js';
import { requireAdmin } from '../core/access/rights.js';
import { audit } from '../core/audit/audit.js';
import { cancelJob } from '../core/job-queue/queue.js';
import type { Portal } from '../core/portal.js';
import { getNetwork } from '../fleet-data/networks/read-networks.js';
import { cancelRunsOfNetwork } from '../planning/solves/cancel-runs.js';

export async function deleteNetwork({ db }: Portal, actor: Actor, { id }: { id: string }): Promise<void> {
  requireAdmin(actor);
  await db.transaction(async (tx) => {
    const { name, jobId } = await getNetwork(tx, actor, id);
    await tx.select({ id: networks.id }).from(networks).where(eq(networks.id, id)).for('update');
    const [user] = await tx
      .select({ name: plans.name })
      .from(plans)
      .leftJoin(phases, eq(phases.planId, plans.id))
      .where(or(eq(plans.networkId, id), eq(sql`${phases.solution} ->> 'networkId'`, id)))
      .limit(1);
    if (user !== undefined) throw new ConflictError(`The plan ${user.name} rests on ${name}.`, 'id');
    await cancelJob(tx, jobId);
    await cancelRunsOfNetwork(tx, id);
    await tx.delete(networks).where(eq(networks.id, id));
    await audit(tx, actor, { action: 'network.delete', summary: `Deleted ${name}` });
  });
}
