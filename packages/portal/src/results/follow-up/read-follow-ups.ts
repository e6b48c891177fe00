import { type ExpectedShare, fleets, followUps, phaseFleets } from '@haulwatt/db';
import { and, eq, getTableColumns } from 'drizzle-orm';
import { hasId } from '../../core/access/id.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import { groupBy, type Lookup } from '../../core/lookups/lookup.js';
import { FLEET_ORDER } from '../../fleet-data/fleets/read-fleets.js';
import { expectedShareOf } from '../../planning/estimates/expected-figures.js';

export type FollowUp = typeof followUps.$inferSelect &
  ExpectedShare & {
    readonly threshold: number;
    readonly promisedShare: number;
    readonly promisedTruckCount: number;
  };

/** Of the caller's own fleets. Only committed and open phases have any, and everyone sees those. */
export const followUpsOfPhases: Lookup<readonly FollowUp[]> = async ({ db }, actor, phaseIds) => {
  const rows = await db
    .select({ ...getTableColumns(followUps), threshold: phaseFleets.threshold, summary: phaseFleets.summary })
    .from(followUps)
    .innerJoin(phaseFleets, and(eq(phaseFleets.phaseId, followUps.phaseId), eq(phaseFleets.fleetId, followUps.fleetId)))
    .innerJoin(fleets, eq(fleets.id, followUps.fleetId))
    .where(and(hasId(followUps.phaseId, phaseIds), ofOwnFleet(actor, followUps.fleetId)))
    .orderBy(...FLEET_ORDER);
  return groupBy(
    rows.map(({ summary, ...row }) => ({
      ...row,
      promisedShare: summary?.share ?? 0,
      ...expectedShareOf(summary ?? {}),
      promisedTruckCount: summary?.electricTruckCount ?? 0,
    })),
    (row) => row.phaseId,
  );
};
