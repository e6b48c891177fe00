import { dependency, truckOutlooks } from '@haulwatt/analysis';
import type { Blocker, FleetDetail, FleetSummary, Solution, SolveInputs } from '@haulwatt/db';
import { type Phase, type Plan, withRangeMargin } from '@haulwatt/domain';
import { includesPlace, placeAt, placesAt } from '../../fleet-data/networks/places.js';
import type { StoredNetwork } from '../../fleet-data/networks/stored-network.js';

export interface FleetResult {
  readonly fleetId: string;
  readonly summary: FleetSummary;
  readonly detail: FleetDetail;
  readonly blockers: readonly Blocker[];
}

export interface PhaseResult {
  readonly solution: Solution;
  readonly fleets: readonly FleetResult[];
}

/** Works out, once and in the job, all that readers of a phase will ask for. */
export function phaseResults(network: StoredNetwork, inputs: SolveInputs, plan: Plan): PhaseResult[] {
  const { sites } = network;
  const { settings, builtSites, builtCostEur } = inputs;
  const isExisting = (site: number): boolean => sites[site]?.status === 'existing';
  const solvedAt = new Date().toISOString();
  return plan.phases.map((phase, index) => {
    const earlier = plan.phases[index - 1]?.sites ?? [];
    const built = phase.sites.filter((site) => !isExisting(site) && !includesPlace(builtSites, placeAt(sites, site)));
    return {
      solution: {
        networkId: network.id,
        settings,
        solvedAt,
        warnings: plan.warnings,
        stations: phase.sites.map((site) => ({
          ...placeAt(sites, site),
          isNew: built.includes(site) && !earlier.includes(site),
          isExisting: isExisting(site),
        })),
        isOptimal: phase.status === 'optimal',
        lowerBound: phase.lowerBound,
        costEur: built.reduce((sum, site) => sum + (sites[site]?.costEur ?? settings.siteCostEur), builtCostEur),
        costLowerBoundEur: phase.costLowerBoundEur === undefined ? null : builtCostEur + phase.costLowerBoundEur,
      },
      fleets: fleetResults(network, plan, phase),
    };
  });
}

function fleetResults(network: StoredNetwork, { request }: Plan, phase: Phase): FleetResult[] {
  const planned = withRangeMargin(network, request.rangeMargin).fleets;
  return phase.fleets.map(({ name, share, electricKm, electricTrucks, sitesUsed }, index) => {
    const [stored, fleet] = [network.fleets[index], planned[index]];
    if (stored === undefined || fleet === undefined) throw new RangeError(`The network has no fleet "${name}".`);
    const losses = dependency(fleet, phase.sites, request.charging)
      .filter(({ visits }) => visits > 0)
      .sort((a, b) => b.shareLost - a.shareLost || b.visits - a.visits);
    return {
      fleetId: stored.fleetId,
      summary: {
        share,
        electricTruckCount: electricTrucks.length,
        siteIdsUsed: placesAt(network.sites, sitesUsed).map(({ id }) => id),
      },
      detail: {
        electricKm,
        electricTruckNames: electricTrucks,
        dependency: losses.map(({ site, visits, trucksLost, shareLost }) => ({
          site: placeAt(network.sites, site),
          visits,
          shareLost,
          trucksLost: trucksLost.length,
        })),
      },
      blockers: truckOutlooks(network, index, { phases: [phase], request }).flatMap(({ id, blocker }, position) => {
        if (blocker === null) return [];
        const { route, arrivesAt } = fleet.trucks[position] ?? {};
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
      }),
    };
  });
}
