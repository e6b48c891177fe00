import { followUp } from '@haulwatt/analysis';
import { type FollowedMonth, fleets, followUps, type PoolStock, type Queryable, type Solution } from '@haulwatt/db';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { found } from '../../core/access/refusals.js';
import { announceChange } from '../../core/audit/changes.js';
import type { RunningJob } from '../../core/job-queue/job.js';
import { groupBy, onlyRow } from '../../core/lookups/lookup.js';
import type { FleetRow } from '../../fleet-data/fleets/read-fleets.js';
import { type FollowedPhase, followedPhases } from '../../fleet-data/imports/queue-follow-up.js';
import { indexesOf } from '../../fleet-data/networks/places.js';
import { requestToReplay } from '../../planning/plans/plan-scenario.js';
import { type NewerRoutes, newerRoutes } from './newer-routes.js';
import { type Replayed, tellOfFalls } from './tell-of-falls.js';

const payloadSchema = z.object({ fleetId: z.string() });

/** Works out one fleet's follow-up whole, from its tracks as they are now, so nothing of a removed import stays. */
export async function runFollowUp(job: RunningJob): Promise<void> {
  const { fleetId } = payloadSchema.parse(job.payload);
  const fleet = found((await job.db.select().from(fleets).where(eq(fleets.id, fleetId)))[0], 'fleet');
  const replayed = await replayAll(job.db, fleet);
  await job.finish(async (tx) => {
    // Before the rows that hang on it, as an erasure locks them.
    await tx.select({ id: fleets.id }).from(fleets).where(eq(fleets.id, fleetId)).for('key share');
    const before = await tx.delete(followUps).where(eq(followUps.fleetId, fleetId)).returning();
    for (const { phase, plannedUntil, months } of replayed) {
      await tx.insert(followUps).values({ phaseId: phase.id, fleetId, plannedUntil, months });
    }
    await tellOfFalls(tx, fleet, replayed, new Map(before.map(({ phaseId, months }) => [phaseId, months])));
    await announceChange(tx, { operatorId: fleet.operatorId });
  });
}

async function replayAll(db: Queryable, fleet: FleetRow): Promise<Replayed[]> {
  const isByTours = ({ phase }: FollowedPhase): boolean => phase.solution?.settings.model === 'tours';
  const replayed: Replayed[] = [];
  // Drawing the routes is what takes time, and most phases share theirs.
  for (const alike of groupBy(
    await followedPhases(db, fleet.id),
    (each) => `${each.networkId} ${isByTours(each)}`,
  ).values()) {
    const first = onlyRow(alike);
    const routes = await newerRoutes(db, fleet, { ...first, isByTours: isByTours(first) });
    for (const each of alike) {
      if (routes && each.phase.solution) replayed.push({ ...each, months: replay(routes, each, each.phase.solution) });
    }
  }
  return replayed;
}

function replay(
  { network, fleet, standsFor }: NewerRoutes,
  { threshold, truckCount, detail }: FollowedPhase,
  solution: Solution,
): FollowedMonth[] {
  const bought: readonly Omit<PoolStock, 'base' | 'name'>[] | undefined =
    detail?.pools ?? detail?.electricTruckNames.map((name) => ({ truckNames: [name], electricTruckCount: 1 }));
  const pools = (bought ?? []).map(({ truckNames, electricTruckCount, rosterTypes, types, depotKw }) => ({
    electricTruckCount,
    rosterTypes,
    types,
    depotKw,
    trucks: [...standsFor].flatMap(([name, planned]) => (truckNames.includes(planned) ? name : [])),
  }));
  const request = requestToReplay(solution, network.sites);
  const commitment = { request, threshold, truckCount, pools, stations: indexesOf(network.sites, solution.stations) };
  return followUp(fleet, commitment, network.timeZone);
}
