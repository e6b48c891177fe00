import type { SolveInputs, StoredSite } from '@haulwatt/db';
import { type SolveRequest, solveRequestSchema } from '@haulwatt/domain';
import { includesPlace, indexesOf } from '../../fleet-data/networks/places.js';
import type { NetworkHead, StoredNetwork } from '../../fleet-data/networks/stored-network.js';
import { solverSettings } from '../plans/settings.js';
import { carriedTrucks } from '../pools/carry-pools.js';

/** The network with the plan's own word on which sites exist and what they cost. */
export function asPlanned<Head extends NetworkHead>(network: Head, { existingSites, siteCosts }: SolveInputs): Head {
  const costs = new Map(siteCosts.map(({ site, costEur }) => [site.id, costEur]));
  const sites = network.sites.map(
    (site): StoredSite => ({
      ...site,
      ...(includesPlace(existingSites, site) && { status: 'existing' }),
      ...(costs.has(site.id) && { costEur: costs.get(site.id) }),
    }),
  );
  return { ...network, sites };
}

/** The inputs in the solver's terms: sites by index, and fleets in the network's order. */
export function requestOf({ sites, fleets }: StoredNetwork, inputs: SolveInputs): SolveRequest {
  return solveRequestSchema.parse({
    ...solverSettings(inputs.settings),
    built: indexesOf(sites, inputs.builtSites),
    electricTrucks: fleets.map((fleet) =>
      inputs.pools === undefined
        ? (inputs.electricTrucks[fleet.fleetId] ?? [])
        : carriedTrucks(fleet, sites, inputs.pools[fleet.fleetId] ?? []),
    ),
    phases: inputs.phases.map(({ thresholds, requiredSites, bannedSites }) => ({
      thresholds: fleets.map(({ fleetId }) => thresholds.find((fleet) => fleet.fleetId === fleetId)?.threshold ?? 0),
      required: indexesOf(sites, requiredSites),
      banned: indexesOf(sites, bannedSites),
    })),
  });
}

/** The solver counts the phases that it is given from 1, and the plan may have others before them. */
export function withPlanPositions(text: string, firstPosition: number): string {
  return text.replace(/"[^"]*"|\b([Pp]hase) (\d+)/g, (quoted, word?: string, number?: string) =>
    word === undefined ? quoted : `${word} ${Number(number) + firstPosition - 1}`,
  );
}
