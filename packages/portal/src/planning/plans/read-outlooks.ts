import { phaseFleets, routes, type TourTally } from '@haulwatt/db';
import { isForSavings, longestOf } from '@haulwatt/domain';
import { and, eq } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { ofOwnFleet } from '../../core/access/visibility.js';
import { placesWithin } from '../../core/access/visible-places.js';
import { type ShownBlocker, visibleBlocker } from '../../core/access/visible-routes.js';
import { groupBy, type Reader } from '../../core/lookups/lookup.js';
import { placeView } from '../../fleet-data/own-places/read-claims.js';
import { ownFleetsOfPhases } from '../phases/read-fleet-phases.js';
import { listPhases, type Phase } from '../phases/read-phases.js';
import { poolId } from '../pools/read-pools.js';
import { truckTypesOf } from './plan-scenario.js';
import { choosePlan } from './read-plans.js';

/** The tours in a truck's log, in one phase by tours. */
export interface TruckInPool extends TourTally {
  readonly phase: Phase;
  readonly poolId: string;
}

export interface TruckOutlook {
  readonly fleetId: string;
  readonly truckName: string;
  readonly rangeKm: number;
  readonly firstElectricPhase: Phase | null;
  readonly blocker: ShownBlocker | null;
  readonly byTours: readonly TruckInPool[];
}

/** By `truckKey`. */
type Outlooks = ReadonlyMap<string, TruckOutlook>;

export function truckKey(fleetId: string, truckName: string): string {
  return `${fleetId} ${truckName}`;
}

/** When each of the caller's trucks goes electric, or what blocks it, going by the phases that the caller sees. */
export async function readOutlooks({ db }: Reader, actor: Actor, which: { planId?: string | null }): Promise<Outlooks> {
  const plan = await choosePlan({ db }, actor, which);
  if (plan === undefined) return new Map();
  const solved = (await listPhases({ db }, actor, plan.id)).filter(({ solution }) => solution !== null);
  const details = await ownFleetsOfPhases(
    { db },
    actor,
    solved.map(({ id }) => id),
  );
  const firstPhases = new Map<string, Phase>();
  for (const phase of solved.toReversed()) {
    for (const { fleetId, electricTruckNames } of details.get(phase.id) ?? []) {
      for (const name of electricTruckNames) firstPhases.set(truckKey(fleetId, name), phase);
    }
  }

  const blockers = await blockersOfTrucks({ db }, actor, solved.at(-1));
  const byTours = await toursOfTrucks({ db }, actor, solved);
  const trucks = await db
    .select({ fleetId: routes.fleetId, truckName: routes.truckName, rangeKm: routes.rangeKm })
    .from(routes)
    .where(and(eq(routes.networkId, plan.networkId), ofOwnFleet(actor, routes.fleetId)))
    .orderBy(routes.fleetId, routes.position);
  // For savings a truck has no range of its own, and its tours are judged with the longest range in its pool.
  const longestKm = isForSavings(plan.settings) ? longestOf(truckTypesOf(plan)).rangeKm : undefined;
  const poolRanges = new Map(
    (details.get(solved.at(-1)?.id ?? '') ?? []).flatMap(({ fleetId, pools = [] }) =>
      pools.flatMap(({ truckNames, types, rangeKm }) =>
        types === undefined ? [] : truckNames.map((name) => [truckKey(fleetId, name), rangeKm] as const),
      ),
    ),
  );
  return new Map(
    trucks.map((truck) => {
      const key = truckKey(truck.fleetId, truck.truckName);
      const rangeKm = poolRanges.get(key) ?? (longestKm ?? truck.rangeKm) * (1 - plan.settings.rangeMargin);
      return [
        key,
        {
          ...truck,
          rangeKm,
          firstElectricPhase: firstPhases.get(key) ?? null,
          blocker: blockers.get(key) ?? null,
          byTours: byTours.get(key) ?? [],
        },
      ];
    }),
  );
}

/** By `truckKey`. */
async function blockersOfTrucks({ db }: Reader, actor: Actor, phase?: Phase): Promise<Map<string, ShownBlocker>> {
  if (phase === undefined) return new Map();
  const fleets = await db
    .select({ fleetId: phaseFleets.fleetId, blockers: phaseFleets.blockers })
    .from(phaseFleets)
    .where(and(eq(phaseFleets.phaseId, phase.id), ofOwnFleet(actor, phaseFleets.fleetId)));
  const view = await placeView(db, actor, placesWithin(fleets));
  const stationIds = new Set(phase.solution?.stations.map(({ id }) => id));
  return new Map(
    fleets.flatMap(({ fleetId, blockers }) =>
      (blockers ?? []).map(
        (each) => [truckKey(fleetId, each.truckName), visibleBlocker(view, stationIds, each)] as const,
      ),
    ),
  );
}

/** By `truckKey`, in the order of the phases. */
async function toursOfTrucks(
  { db }: Reader,
  actor: Actor,
  phases: readonly Phase[],
): Promise<Map<string, TruckInPool[]>> {
  const { phaseId, fleetId, truckTours } = phaseFleets;
  const rows = await db
    .select({ phaseId, fleetId, truckTours })
    .from(phaseFleets)
    .where(
      and(
        hasId(
          phaseId,
          phases.map(({ id }) => id),
        ),
        ofOwnFleet(actor, fleetId),
      ),
    );
  const all = phases.flatMap((phase) =>
    rows
      .filter((row) => row.phaseId === phase.id)
      .flatMap((row) =>
        (row.truckTours ?? []).map(({ truckName, pool, ...tally }) => ({
          ...tally,
          phase,
          key: truckKey(row.fleetId, truckName),
          poolId: poolId(phase.id, row.fleetId, pool),
        })),
      ),
  );
  return groupBy(all, ({ key }) => key);
}
