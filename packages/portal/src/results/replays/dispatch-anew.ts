// Making rosters anew takes seconds for a large pool, so these run in a request thread. Answers are by fleet id.
import { type Outage, outage } from '@haulwatt/analysis';
import { networkFleets, type Queryable } from '@haulwatt/db';
import {
  type Fleet,
  type Position,
  type TourRules,
  type Truck,
  tourElectrification,
  tourSettingsOf,
} from '@haulwatt/domain';
import { hasId } from '../../core/access/id.js';
import { found } from '../../core/access/refusals.js';
import type { DispatchOrder, TaskInputs } from '../../core/request-threads/task.js';
import { loadHead } from '../../fleet-data/networks/stored-network.js';
import { requestAsSolved } from '../../planning/plans/plan-scenario.js';
import { carriedTrucks } from '../../planning/pools/carry-pools.js';
import { plannedPieces } from './own-routes.js';

/** The share with every truck electric. */
export function tourCeilings(db: Queryable, order: DispatchOrder): Promise<Record<string, number>> {
  return forEachFleet(db, order, ({ fleet, rules }) => {
    const all = fleet.trucks.map(({ id }) => id);
    return tourElectrification(fleet, order.stations, all, rules).share;
  });
}

export function tourOutages(db: Queryable, order: TaskInputs['tourOutage']): Promise<Record<string, Outage>> {
  return forEachFleet(db, order, ({ fleetId, fleet, sites, rules }) => {
    const electricTrucks = carriedTrucks(fleet, sites, order.pools?.[fleetId] ?? []);
    return outage(fleet, order.stations, order.closed, { ...rules, kind: 'tours', electricTrucks });
  });
}

async function forEachFleet<Answer>(
  db: Queryable,
  { networkId, settings, fleetIds }: DispatchOrder,
  work: (planned: { fleetId: string; fleet: Fleet; sites: readonly Position[]; rules: TourRules }) => Answer,
): Promise<Record<string, Answer>> {
  const { sites, fleets } = await loadHead(db, networkId, hasId(networkFleets.fleetId, fleetIds));
  const answers: Record<string, Answer> = {};
  for (const head of fleets) {
    const trucks: Truck[] = [];
    for await (const piece of plannedPieces(db, networkId, head, settings)) trucks.push(...piece.trucks);
    answers[head.fleetId] = work({
      fleetId: head.fleetId,
      fleet: { ...head, trucks },
      sites,
      rules: found(tourSettingsOf(requestAsSolved(settings, sites)), 'plan'),
    });
  }
  return answers;
}
