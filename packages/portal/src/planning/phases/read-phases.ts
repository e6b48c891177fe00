import {
  type FleetDetail,
  type FleetSummary,
  fleets,
  phaseFleets,
  phases,
  type Queryable,
  type Solution,
} from '@haulwatt/db';
import { and, eq, type SQL } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { found } from '../../core/access/refusals.js';
import { ifAdmin, ofOwnFleet, visiblePhase, visibleShare } from '../../core/access/visibility.js';
import { placesWithin } from '../../core/access/visible-places.js';
import { byId, getter, groupBy, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { FLEET_ORDER, type Fleet, fleetColumns, fleetFor } from '../../fleet-data/fleets/read-fleets.js';
import { placeView } from '../../fleet-data/own-places/read-claims.js';
import { type PhaseRow, phaseName } from '../plans/plan-state.js';

export interface Phase extends PhaseRow {
  readonly name: string;
}

/** What every operator may know of a fleet in a phase. */
export interface FleetPhase {
  readonly phaseId: string;
  readonly fleet: Fleet;
  readonly threshold: number;
  readonly summary: FleetSummary | null;
}

export interface OwnFleetPhase extends FleetDetail {
  readonly phaseId: string;
  readonly fleetId: string;
}

/** Those that meet the condition, as the actor is shown them. The condition must hide what the actor may not see. */
export async function selectPhases(db: Queryable, actor: Actor, condition: SQL | undefined): Promise<Phase[]> {
  const rows = await db.select().from(phases).where(condition).orderBy(phases.position);
  const view = await placeView(
    db,
    actor,
    rows.flatMap(({ solution }) => solution?.stations ?? []),
  );
  return rows.map(({ solution, ...phase }) => ({
    ...phase,
    name: phaseName(phase),
    solution: solution && {
      ...solution,
      stations: solution.stations.map(view.show),
      warnings: ifAdmin(actor, solution.warnings) ?? [],
    },
    requiredSites: ifAdmin(actor, phase.requiredSites) ?? [],
    bannedSites: ifAdmin(actor, phase.bannedSites) ?? [],
    scheduleJobId: ifAdmin(actor, phase.scheduleJobId),
  }));
}

export const findPhases: Lookup<Phase> = async ({ db }, actor, ids) =>
  byId(await selectPhases(db, actor, and(hasId(phases.id, ids), visiblePhase(actor))));

export const getPhase = getter(findPhases, 'phase');

/** That of a phase which the caller sees, with every station where it really is. It is to reckon with, and not to show. */
export async function getSolution(
  db: Queryable,
  actor: Actor,
  phaseId: string,
  field = 'id',
): Promise<Solution | null> {
  const [row] = await db
    .select({ solution: phases.solution })
    .from(phases)
    .where(and(hasId(phases.id, phaseId), visiblePhase(actor)));
  return found(row, 'phase', field).solution;
}

export const phasesOfPlans: Lookup<readonly Phase[]> = async ({ db }, actor, planIds) =>
  groupBy(
    await selectPhases(db, actor, and(hasId(phases.planId, planIds), visiblePhase(actor))),
    (phase) => phase.planId,
  );

export function listPhases({ db }: Reader, actor: Actor, planId: string): Promise<Phase[]> {
  return selectPhases(db, actor, and(hasId(phases.planId, planId), visiblePhase(actor)));
}

/** The fleets of the phases that `selectPhases` gives. */
export async function selectFleetPhases(
  db: Queryable,
  actor: Actor,
  condition: SQL | undefined,
): Promise<FleetPhase[]> {
  const { phaseId, threshold, summary } = phaseFleets;
  const rows = await db
    .select({ phaseId, threshold, summary, fleet: fleetColumns })
    .from(phaseFleets)
    .innerJoin(phases, eq(phases.id, phaseId))
    .innerJoin(fleets, eq(fleets.id, phaseFleets.fleetId))
    .where(condition)
    .orderBy(...FLEET_ORDER);
  const view = await placeView(
    db,
    actor,
    rows.flatMap((row) => row.summary?.siteIdsUsed.map((id) => ({ id })) ?? []),
  );
  return rows.map((row) => ({
    ...row,
    fleet: fleetFor(actor, row.fleet),
    summary: row.summary && {
      share: visibleShare(actor, row.fleet.operatorId, row.summary.share),
      electricTruckCount: row.summary.electricTruckCount,
      siteIdsUsed: row.summary.siteIdsUsed.map(view.idOf),
    },
  }));
}

export const fleetsOfPhases: Lookup<readonly FleetPhase[]> = async ({ db }, actor, phaseIds) =>
  groupBy(
    await selectFleetPhases(db, actor, and(hasId(phases.id, phaseIds), visiblePhase(actor))),
    (row) => row.phaseId,
  );

/** The private part of each solved phase, for the caller's own fleets. */
export const ownFleetsOfPhases: Lookup<readonly OwnFleetPhase[]> = async ({ db }, actor, phaseIds) => {
  const { phaseId, fleetId, detail } = phaseFleets;
  const rows = await db
    .select({ phaseId, fleetId, detail })
    .from(phaseFleets)
    .innerJoin(phases, eq(phases.id, phaseId))
    .innerJoin(fleets, eq(fleets.id, fleetId))
    .where(and(hasId(phaseId, phaseIds), visiblePhase(actor), ofOwnFleet(actor, fleetId)))
    .orderBy(...FLEET_ORDER);
  const solved = rows.flatMap(({ detail: own, ...ids }) => (own === null ? [] : [{ ...ids, ...own }]));
  const view = await placeView(db, actor, placesWithin(solved));
  return groupBy(view.showWithin(solved), (row) => row.phaseId);
};
