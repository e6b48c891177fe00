import { fleets, type Queryable, trucks } from '@haulwatt/db';
import { and, eq, gt } from 'drizzle-orm';
import { enqueueJob } from '../../core/job-queue/queue.js';
import { outdateNetworks } from './revision.js';

/**
 * The stored rows keep their times. Only the days that they fall on are counted again, by a job.
 * @param countedTrucks How many of the fleet's trucks have had their days counted in the new zone already.
 */
export async function setTimeZone(tx: Queryable, fleetId: string, timeZone: string, countedTrucks = 0): Promise<void> {
  await tx.update(fleets).set({ timeZone }).where(eq(fleets.id, fleetId));
  await outdateNetworks(tx, fleetId);
  const logged = await tx.$count(trucks, and(eq(trucks.fleetId, fleetId), gt(trucks.fixCount, 0)));
  if (logged > countedTrucks) await enqueueJob(tx, { kind: 'recount_days', payload: { fleetId } });
}
