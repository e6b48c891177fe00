import { outage } from '@haulwatt/analysis';
import type { Actor } from '../../core/access/actor.js';
import { NotFoundError } from '../../core/access/refusals.js';
import { lookUp, type Reader } from '../../core/lookups/lookup.js';
import { includesPlace, indexesOf } from '../../fleet-data/networks/places.js';
import { type FleetPhase, fleetsOfPhases, getPhase, ownFleetsOfPhases } from '../../planning/phases/read-phases.js';
import { chargingRuleOf } from '../../planning/plans/settings.js';
import { loadOwnHead, plannedPieces } from './own-routes.js';

export interface FleetOutage extends Pick<FleetPhase, 'fleet' | 'threshold'> {
  readonly shareBefore: number;
  readonly shareAfter: number;
  readonly electricTruckCountBefore: number;
  readonly lostTruckNames: readonly string[];
}

/** What the caller's fleets would lose. Closing stations can electrify no truck, so only electric ones are replayed. */
export async function replayOutage(
  { db }: Reader,
  actor: Actor,
  { phaseId, closedSiteIds }: { phaseId: string; closedSiteIds: readonly string[] },
): Promise<FleetOutage[]> {
  const { solution } = await getPhase(db, actor, phaseId);
  const closed = closedSiteIds.map((id) => ({ id }));
  if (!closed.every((site) => includesPlace(solution?.stations ?? [], site))) {
    throw new NotFoundError('station in this phase', 'closedSiteIds');
  }
  if (solution === null) return [];
  const { id, sites, fleets } = await loadOwnHead(db, actor, solution.networkId);
  const [stations, shut] = [indexesOf(sites, solution.stations), indexesOf(sites, closed)];
  const members = (await lookUp(fleetsOfPhases, db, actor, phaseId)) ?? [];
  const details = (await lookUp(ownFleetsOfPhases, db, actor, phaseId)) ?? [];

  const outages: FleetOutage[] = [];
  for (const { fleet, threshold, summary } of members) {
    const [head, detail] = [
      fleets.find((own) => own.fleetId === fleet.id),
      details.find((own) => own.fleetId === fleet.id),
    ];
    if (head === undefined || detail === undefined || summary === null) continue;
    const usesAny = summary.siteIdsUsed.some((siteId) => closedSiteIds.includes(siteId));
    const lostTruckNames: string[] = [];
    let kmLost = 0;
    for await (const piece of plannedPieces(
      db,
      id,
      head,
      solution.settings,
      usesAny ? detail.electricTruckNames : [],
    )) {
      const loss = outage(piece, stations, shut, chargingRuleOf(solution.settings));
      lostTruckNames.push(...loss.trucksLost);
      kmLost += loss.kmLost;
    }
    outages.push({
      fleet,
      threshold,
      lostTruckNames,
      shareBefore: summary.share,
      shareAfter: lostTruckNames.length === summary.electricTruckCount ? 0 : summary.share - kmLost / head.km,
      electricTruckCountBefore: summary.electricTruckCount,
    });
  }
  return outages;
}
