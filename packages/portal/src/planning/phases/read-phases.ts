import { type FleetDetail, type FleetSummary, fleets, phaseFleets, phases, type Queryable } from '@haulwatt/db';
import { and, eq, type SQL } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ifAdmin, ofOwnFleet, visiblePhase } from '../../core/access/visibility.js';
import { byId, getter, groupBy, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { FLEET_ORDER, type Fleet, fleetColumns, fleetFor } from '../../fleet-data/fleets/read-fleets.js';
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

async function selectPhases(db: Queryable, actor: Actor, condition: SQL): Promise<Phase[]> {
  const rows = await db
    .select()
    .from(phases)
    .where(and(condition, visiblePhase(actor)))
    .orderBy(phases.position);
  return rows.map(({ solution, ...phase }) => ({
    ...phase,
    name: phaseName(phase),
    solution: solution && { ...solution, warnings: ifAdmin(actor, solution.warnings) ?? [] },
    requiredSites: ifAdmin(actor, phase.requiredSites) ?? [],
    bannedSites: ifAdmin(actor, phase.bannedSites) ?? [],
    scheduleJobId: ifAdmin(actor, phase.scheduleJobId),
  }));
}

export const findPhases: Lookup<Phase> = async ({ db }, actor, ids) =>
  byId(await selectPhases(db, actor, hasId(phases.id, ids)));

export const getPhase = getter(findPhases, 'phase');

export const phasesOfPlans: Lookup<readonly Phase[]> = async ({ db }, actor, planIds) =>
  groupBy(await selectPhases(db, actor, hasId(phases.planId, planIds)), (phase) => phase.planId);

export function listPhases({ db }: Reader, actor: Actor, planId: string): Promise<Phase[]> {
  return selectPhases(db, actor, hasId(phases.planId, planId));
}

export const fleetsOfPhases: Lookup<readonly FleetPhase[]> = async ({ db }, actor, phaseIds) => {
  const { phaseId, threshold, summary } = phaseFleets;
  const rows = await db
    .select({ phaseId, threshold, summary, fleet: fleetColumns })
    .from(phaseFleets)
    .innerJoin(phases, eq(phases.id, phaseId))
    .innerJoin(fleets, eq(fleets.id, phaseFleets.fleetId))
    .where(and(hasId(phaseId, phaseIds), visiblePhase(actor)))
    .orderBy(...FLEET_ORDER);
  return groupBy(
    rows.map((row) => ({ ...row, fleet: fleetFor(actor, row.fleet) })),
    (row) => row.phaseId,
  );
};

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
  return groupBy(
    rows.flatMap(({ detail: own, ...ids }) => (own === null ? [] : [{ ...ids, ...own }])),
    (row) => row.phaseId,
  );
};
