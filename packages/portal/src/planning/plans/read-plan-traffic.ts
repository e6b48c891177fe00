import type { FleetDetail, LegShare } from '@haulwatt/db';
import { RADIANS_PER_DEGREE } from '@haulwatt/domain';
import type { Actor } from '../../core/access/actor.js';
import type { Reader } from '../../core/lookups/lookup.js';
import { listTraffic, type PassCounter, type TrafficLine } from '../../fleet-data/networks/read-network-map.js';
import { ownFleetsOfPhases } from '../phases/read-fleet-phases.js';
import { listPhases } from '../phases/read-phases.js';
import { getPlan } from './read-plans.js';

/** The caller's traffic, with the electric part for all phases at once, so that a map can move between them unaided. */
export async function listPlanTraffic(
  { db }: Reader,
  actor: Actor,
  { planId }: { planId: string },
): Promise<TrafficLine[]> {
  const { networkId } = await getPlan(db, actor, planId);
  const phaseIds = (await listPhases({ db }, actor, planId)).map(({ id }) => id);
  const details = await ownFleetsOfPhases({ db }, actor, phaseIds);
  return listTraffic({ db }, actor, { networkId }, (fleetId) =>
    phaseIds.map((id) => electricPasses(details.get(id)?.find((fleet) => fleet.fleetId === fleetId))),
  );
}

/** A line knows its passes by truck and not by tour, so by tours it takes the rostered share of the nearest leg. */
function electricPasses({ electricTruckNames, legShares }: Partial<FleetDetail> = {}): PassCounter {
  if (legShares !== undefined) {
    return ({ path, passes }) =>
      Math.round(shareNear(path, legShares) * passes.reduce((sum, [, count]) => sum + count, 0));
  }
  const names = new Set(electricTruckNames);
  return ({ passes }) => passes.reduce((sum, [name, count]) => sum + (names.has(name) ? count : 0), 0);
}

/** That of the leg whose middle is nearest to the path's. */
function shareNear(path: readonly number[], shares: readonly LegShare[]): number {
  const points = path.length / 2;
  const middle = (axis: number): number =>
    ((path[2 * Math.floor((points - 1) / 2) + axis] ?? 0) + (path[2 * Math.floor(points / 2) + axis] ?? 0)) / 2;
  const [lon, lat] = [middle(0), middle(1)];
  const narrowing = Math.cos(lat * RADIANS_PER_DEGREE);
  let nearest = { squared: Number.POSITIVE_INFINITY, share: 0 };
  for (const leg of shares) {
    const squared = ((leg[0] - lon) * narrowing) ** 2 + (leg[1] - lat) ** 2;
    if (squared < nearest.squared) nearest = { squared, share: leg[2] };
  }
  return nearest.share;
}
