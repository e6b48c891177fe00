import { listedSites, trucks } from '@haulwatt/db';
import { BASE_DOUBT_REASONS, type BaseDoubt, type Position } from '@haulwatt/domain';
import { counted, someOf } from '@haulwatt/domain/wording';
import { isInYard } from '@haulwatt/network';
import { and, sql } from 'drizzle-orm';
import type { Actor } from '../../core/access/actor.js';
import { hasId } from '../../core/access/id.js';
import { groupBy, type Lookup, type Reader } from '../../core/lookups/lookup.js';
import { ownFleetsOfPhases } from '../phases/read-fleet-phases.js';

/** A pool with electric trucks whose depot is doubtful. */
export interface DoubtfulPool {
  readonly fleetId: string;
  readonly depotId: string;
  readonly depotName: string;
  readonly doubt: BaseDoubt;
  readonly electricTruckCount: number;
}

/**
 * Those of the caller's own fleets in each phase. A network keeps the grades that it was built with, so a depot that
 * has been confirmed since is left out here. Confirming a depot then takes no new solve.
 */
export const doubtfulPoolsOfPhases: Lookup<readonly DoubtfulPool[]> = async (reader, actor, phaseIds) => {
  const fleets = [...(await ownFleetsOfPhases(reader, actor, phaseIds)).values()].flat();
  const doubted = fleets.flatMap(({ phaseId, fleetId, pools = [] }) =>
    pools.flatMap(({ base, baseDoubt: doubt, electricTruckCount }) =>
      base === null || doubt === undefined || electricTruckCount === 0
        ? []
        : { phaseId, fleetId, base, depotId: base.id, depotName: base.name, doubt, electricTruckCount },
    ),
  );
  if (doubted.length === 0) return new Map();
  const named = await namedDepots(reader, [...new Set(doubted.map(({ fleetId }) => fleetId))]);
  return groupBy(
    doubted.filter(({ fleetId, base }) => !named.some((depot) => depot.fleetId === fleetId && isInYard(depot, base))),
    ({ phaseId }) => phaseId,
  );
};

async function namedDepots({ db }: Reader, fleetIds: string[]): Promise<(Position & { fleetId: string | null })[]> {
  const based = await db
    .select({ fleetId: trucks.fleetId, base: trucks.base })
    .from(trucks)
    .where(and(hasId(trucks.fleetId, fleetIds), sql`${trucks.base} ->> 'kind' = 'position'`));
  return [
    ...based.flatMap(({ fleetId, base }) => (base.kind === 'position' ? { fleetId, ...base } : [])),
    ...(await db.select().from(listedSites).where(hasId(listedSites.fleetId, fleetIds))),
  ];
}

export function doubtfulCounts(pools: readonly DoubtfulPool[]): { depots: number; electricTrucks: number } {
  return {
    depots: new Set(pools.map(({ depotId }) => depotId)).size,
    electricTrucks: pools.reduce((sum, pool) => sum + pool.electricTruckCount, 0),
  };
}

/** The warning for one fleet. Only its operator can confirm a depot from what it knows, so an administrator gets counts alone. */
export function doubtfulDepotWarnings(actor: Actor, pools: readonly DoubtfulPool[]): string[] {
  if (pools.length === 0) return [];
  const { depots, electricTrucks } = doubtfulCounts(pools);
  const lead = `This phase bases ${counted(electricTrucks, 'electric truck')} at ${counted(depots, 'doubtful depot')}.`;
  if (actor.role === 'admin') return [`${lead} Ask the operator to check its depots.`];
  const reasons = [...groupBy(pools, ({ doubt }) => doubt)].map(
    ([doubt, alike]) =>
      `${someOf([...new Set(alike.map(({ depotName }) => depotName))])}: ${BASE_DOUBT_REASONS[doubt]}`,
  );
  return [
    `${lead} ${reasons.join(' ')} On Depots and pools, confirm each depot or name the real one. ` +
      'If you name another place, ask the administrator to build a new network and solve again.',
  ];
}
