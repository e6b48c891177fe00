import {
  type Database,
  fleets,
  followUps,
  jobs,
  networkFleets,
  phaseFleets,
  phases,
  type Queryable,
  trucks,
} from '@haulwatt/db';
import { and, eq, inArray, notInArray, sql } from 'drizzle-orm';
import { cancelJob, enqueueJob } from '../../core/job-queue/queue.js';

/** The fleet's committed and open phases, each with what it was planned on. */
export function followedPhases(db: Queryable, fleetId: string): Promise<FollowedPhase[]> {
  const { threshold, detail } = phaseFleets;
  const { networkId, lastDay, truckCount } = networkFleets;
  return db
    .select({ phase: phases, threshold, detail, networkId, plannedUntil: lastDay, truckCount })
    .from(phaseFleets)
    .innerJoin(phases, eq(phases.id, phaseFleets.phaseId))
    .innerJoin(
      networkFleets,
      and(eq(networkFleets.fleetId, fleetId), eq(sql`${networkId}::text`, sql`${phases.solution} ->> 'networkId'`)),
    )
    .where(and(eq(phaseFleets.fleetId, fleetId), inArray(phases.status, ['committed', 'open'])))
    .orderBy(phases.planId, phases.position);
}

export interface FollowedPhase extends Pick<typeof phaseFleets.$inferSelect, 'threshold' | 'detail'> {
  readonly phase: typeof phases.$inferSelect;
  readonly networkId: string;
  /** A UTC day. */
  readonly plannedUntil: string;
  readonly truckCount: number;
}

/**
 * Has the fleet's committed phases replayed, if it has newer logs than theirs or had any before. A replay that is under
 * way is given up, so the last to write has read the newest tracks. Call it once the trucks' figures are stored.
 */
export async function queueFollowUp(tx: Queryable, fleetId: string): Promise<void> {
  // Of an import and a commit at one time, the later must see the earlier.
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${fleetId}, 1))`);
  const [earliest] = (await followedPhases(tx, fleetId)).map(({ plannedUntil }) => plannedUntil).sort();
  if (earliest === undefined) return;
  const isNewer = sql`(${trucks.lastFixAt} at time zone 'UTC')::date > ${earliest}`;
  const unfinished = await tx
    .select({ id: jobs.id })
    .from(jobs)
    .where(
      and(
        inArray(jobs.status, ['queued', 'running']),
        eq(jobs.kind, 'follow_up'),
        eq(sql`${jobs.payload} ->> 'fleetId'`, fleetId),
      ),
    );
  for (const { id } of unfinished) await cancelJob(tx, id);
  const hasWork =
    (await tx.$count(trucks, and(eq(trucks.fleetId, fleetId), isNewer))) > 0 ||
    (await tx.$count(followUps, eq(followUps.fleetId, fleetId))) > 0;
  if (hasWork) await enqueueJob(tx, { kind: 'follow_up', payload: { fleetId } });
}

/** For the logs that release 0.1.0 imported after a commit. */
export async function queueMissingFollowUps(db: Database): Promise<void> {
  const followed = db.select({ id: followUps.fleetId }).from(followUps);
  for (const { id } of await db.select({ id: fleets.id }).from(fleets).where(notInArray(fleets.id, followed))) {
    await db.transaction((tx) => queueFollowUp(tx, id));
  }
}
