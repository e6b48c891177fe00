import type { Solution, SolveInputs } from '@haulwatt/db';
import type { Plan, SolveRequest } from '@haulwatt/domain';
import { includesPlace, placeAt } from '../../fleet-data/networks/places.js';
import type { StoredNetwork } from '../../fleet-data/networks/stored-network.js';
import { type Estimates, withEstimate } from '../estimates/expected-figures.js';
import { type FleetResult, fleetResults } from './fleet-results.js';
import { investmentSoFar, savingEstimateOf } from './investment.js';

export interface PhaseResult {
  readonly solution: Solution;
  readonly fleets: readonly FleetResult[];
}

/** Works out, once and in the job, all that readers of a phase will ask for. */
export function phaseResults(
  network: StoredNetwork,
  inputs: SolveInputs,
  plan: Plan,
  estimates: Estimates,
): PhaseResult[] {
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
        costEur: built.reduce((sum, site) => sum + (sites[site]?.costEur ?? plan.request.siteCostEur), builtCostEur),
        costLowerBoundEur: phase.costLowerBoundEur === undefined ? null : builtCostEur + phase.costLowerBoundEur,
        ...investmentSoFar(inputs, phase),
        ...savingEstimateOf(phase),
        opensOn: inputs.phases[index]?.opensOn,
      },
      fleets: fleetResults(network, requestUpTo(plan, index), phase, plan.phases[index - 1]).map((result, fleet) => ({
        ...result,
        ...withEstimate(result, estimates[index]?.[fleet]),
      })),
    };
  });
}

/** A replay takes its date from the request's last phase. */
function requestUpTo({ request }: Plan, phase: number): SolveRequest {
  return { ...request, phases: request.phases.slice(0, phase + 1) };
}
