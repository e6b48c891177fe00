import type { Actor } from '../../core/access/actor.js';
import type { Reader } from '../../core/lookups/lookup.js';
import { listTraffic, type TrafficLine } from '../../fleet-data/networks/read-network-map.js';
import { listPhases, ownFleetsOfPhases } from '../phases/read-phases.js';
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
    phaseIds.map((id) => new Set(details.get(id)?.find((fleet) => fleet.fleetId === fleetId)?.electricTruckNames)),
  );
}
