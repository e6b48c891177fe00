import { outage } from '@haulwatt/analysis';
import type { Database, FleetDetail } from '@haulwatt/db';
import type { ChargingRule } from '@haulwatt/domain';
import type { Actor } from '../../core/access/actor.js';
import { found } from '../../core/access/refusals.js';
import { lookUp } from '../../core/lookups/lookup.js';
import type { Portal } from '../../core/portal.js';
import type { TaskInputs } from '../../core/request-threads/task.js';
import { indexesOf } from '../../fleet-data/networks/places.js';
import type { FleetHead } from '../../fleet-data/networks/stored-network.js';
import { placeView } from '../../fleet-data/own-places/read-claims.js';
import { type FleetPhase, ownFleetsOfPhases, stationUsersOfPhases } from '../../planning/phases/read-fleet-phases.js';
import { getSolution } from '../../planning/phases/read-phases.js';
import { requestAsSolved } from '../../planning/plans/plan-scenario.js';
import { askDispatcher } from './ask-dispatcher.js';
import { loadOwnHead, plannedPieces } from './own-routes.js';

export interface FleetOutage extends Pick<FleetPhase, 'fleet' | 'threshold'> {
  readonly shareBefore: number;
  readonly shareAfter: number;
  readonly electricTruckCountBefore: number;
  readonly electricTruckCountAfter: number;
  readonly lostTruckNames: readonly string[];
  /** By tours. */
  readonly toursLost?: number;
  readonly spareDieselCountBefore?: number;
  readonly spareDieselCountAfter?: number;
}

/** One of the caller's fleets in the phase. */
interface Member extends FleetPhase {
  readonly summary: NonNullable<FleetPhase['summary']>;
  readonly detail: FleetDetail;
  readonly head: FleetHead;
}

type Closure = Omit<TaskInputs['tourOutage'], 'fleetIds' | 'pools'>;

/** What the caller's fleets would lose. */
export async function replayOutage(
  { db }: Portal,
  actor: Actor,
  { phaseId, closedSiteIds }: { phaseId: string; closedSiteIds: readonly string[] },
): Promise<FleetOutage[]> {
  const solution = await getSolution(db, actor, phaseId);
  const view = await placeView(db, actor, solution?.stations ?? []);
  const byShownId = new Map(solution?.stations.map((station) => [view.idOf(station.id), station]));
  const shut = closedSiteIds.map((id) => found(byShownId.get(id), 'station in this phase', 'closedSiteIds'));
  if (solution === null) return [];
  const { networkId, settings, stations } = solution;
  const { sites, fleets } = await loadOwnHead(db, actor, networkId);
  const details = (await lookUp(ownFleetsOfPhases, db, actor, phaseId)) ?? [];
  const members = ((await lookUp(stationUsersOfPhases, db, actor, phaseId)) ?? []).flatMap(({ summary, ...member }) => {
    const head = fleets.find(({ fleetId }) => fleetId === member.fleet.id);
    const detail = details.find(({ fleetId }) => fleetId === member.fleet.id);
    return head && detail && summary ? [{ ...member, summary, detail, head }] : [];
  });

  const users = members.filter(({ siteIdsUsed }) => siteIdsUsed.some((id) => closedSiteIds.includes(id)));
  const closure = { networkId, settings, stations: indexesOf(sites, stations), closed: indexesOf(sites, shut) };
  const changes = await (settings.model === 'tours' ? byTours : byTrucks)(
    db,
    users,
    closure,
    requestAsSolved(settings, sites).charging,
  );
  return members.map((member) => ({ ...unharmed(member), ...changes[users.indexOf(member)] }));
}

function unharmed({ fleet, threshold, summary, detail }: Member): FleetOutage {
  const spares = detail.pools?.reduce((sum, pool) => sum + pool.spareDieselCount, 0);
  return {
    fleet,
    threshold,
    shareBefore: summary.share,
    shareAfter: summary.share,
    electricTruckCountBefore: summary.electricTruckCount,
    electricTruckCountAfter: summary.electricTruckCount,
    lostTruckNames: [],
    ...(spares !== undefined && { toursLost: 0, spareDieselCountBefore: spares, spareDieselCountAfter: spares }),
  };
}

/** Closing stations can electrify no truck, so only electric ones are replayed. */
async function byTrucks(
  db: Database,
  users: readonly Member[],
  closure: Closure,
  rule: ChargingRule,
): Promise<Partial<FleetOutage>[]> {
  const { networkId, settings, stations, closed } = closure;
  const changes: Partial<FleetOutage>[] = [];
  for (const { head, summary, detail } of users) {
    const lostTruckNames: string[] = [];
    let kmLost = 0;
    for await (const piece of plannedPieces(db, networkId, head, settings, detail.electricTruckNames)) {
      const loss = outage(piece, stations, closed, rule);
      lostTruckNames.push(...loss.trucksLost);
      kmLost += loss.kmLost;
    }
    const electricTruckCountAfter = summary.electricTruckCount - lostTruckNames.length;
    const shareAfter = electricTruckCountAfter === 0 ? 0 : summary.share - kmLost / head.km;
    changes.push({ lostTruckNames, electricTruckCountAfter, shareAfter });
  }
  return changes;
}

async function byTours(db: Database, users: readonly Member[], closure: Closure): Promise<Partial<FleetOutage>[]> {
  if (users.length === 0) return [];
  const pools = Object.fromEntries(users.map(({ fleet, detail }) => [fleet.id, detail.pools ?? []]));
  const order = { ...closure, pools, fleetIds: Object.keys(pools) };
  const outages = await askDispatcher(db, 'tourOutage', order);
  return users.map(({ fleet }) => {
    const { share, electricTruckCount, toursLost, spareDieselCount } = found(outages[fleet.id], 'fleet');
    return {
      toursLost,
      shareAfter: share,
      electricTruckCountAfter: electricTruckCount,
      spareDieselCountAfter: spareDieselCount,
    };
  });
}
