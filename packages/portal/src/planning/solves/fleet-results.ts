import { dependencyOf, type StationDependency, truckOutlooks } from '@haulwatt/analysis';
import type { Blocker, FleetDetail, FleetSummary, StoredRosters, TruckTours } from '@haulwatt/db';
import { type Phase, replayFleet, replayRuleOf, type SolveRequest, withRangeMargin } from '@haulwatt/domain';
import { placeAt, placesAt } from '../../fleet-data/networks/places.js';
import type { StoredNetwork } from '../../fleet-data/networks/stored-network.js';
import { poolResults } from '../pools/pool-results.js';

export interface FleetResult {
  readonly fleetId: string;
  readonly summary: FleetSummary;
  readonly detail: FleetDetail;
  readonly blockers?: readonly Blocker[];
  readonly rosters?: readonly StoredRosters[];
  readonly truckTours?: readonly TruckTours[];
}

export function fleetResults(
  network: StoredNetwork,
  request: SolveRequest,
  phase: Phase,
  before?: Phase,
): FleetResult[] {
  const planned = withRangeMargin(network, request.rangeMargin).fleets;
  return phase.fleets.map((result, index) => {
    const { name, share, electricKm, electricTrucks, sitesUsed } = result;
    const [stored, fleet] = [network.fleets[index], planned[index]];
    if (stored === undefined || fleet === undefined) throw new RangeError(`The network has no fleet "${name}".`);
    const { fleetId } = stored;
    const siteIdsUsed = placesAt(network.sites, sitesUsed).map(({ id }) => id);
    const summary = { share, electricTruckCount: electricTrucks.length, siteIdsUsed };
    const replay = replayFleet(fleet, phase.sites, replayRuleOf(request, result));
    const dependency = storedLosses(network, dependencyOf(replay));
    if (replay.dispatched === undefined) {
      const detail = { electricKm, dependency, electricTruckNames: electricTrucks };
      return { fleetId, summary, detail, blockers: blockersOf(network, index, phase, request) };
    }

    const electricBefore = before?.fleets[index]?.electricTrucks ?? request.electricTrucks[index] ?? [];
    const { rosters, truckTours, ...pools } = poolResults(
      network,
      replay.dispatched,
      electricBefore,
      phase.gridUpgrades,
    );
    const detail = { electricKm, dependency, electricTruckNames: [], ...pools };
    return { fleetId, summary, detail, rosters, truckTours };
  });
}

function storedLosses({ sites }: StoredNetwork, losses: readonly StationDependency[]): FleetDetail['dependency'] {
  return losses
    .filter(({ visits }) => visits > 0)
    .sort((a, b) => b.shareLost - a.shareLost || b.visits - a.visits)
    .map(({ site, visits, trucksLost, toursLost, shareLost }) => ({
      site: placeAt(sites, site),
      visits,
      shareLost,
      toursLost,
      trucksLost: trucksLost.length,
    }));
}

function blockersOf(network: StoredNetwork, fleetIndex: number, phase: Phase, request: SolveRequest): Blocker[] {
  return truckOutlooks(network, fleetIndex, { phases: [phase], request }).flatMap(({ id, blocker }, position) => {
    if (blocker === null) return [];
    const { route, arrivesAt } = network.fleets[fleetIndex]?.trucks[position] ?? {};
    const [from, to] = [blocker.stretch.from, blocker.stretch.to].map((visit) => route?.[visit]);
    const seconds = arrivesAt?.[blocker.stretch.from];
    return {
      truckName: id,
      kind: blocker.kind,
      stretchKm: blocker.stretch.km,
      neededRangeKm: blocker.neededRangeKm,
      from: from == null ? null : placeAt(network.sites, from),
      to: to == null ? null : placeAt(network.sites, to),
      startsAt: seconds === undefined ? null : new Date(seconds * 1000).toISOString(),
    };
  });
}
