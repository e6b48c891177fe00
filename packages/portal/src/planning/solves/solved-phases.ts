import type { Place, SolvedFleet, SolvedPhase, SolveInputs } from '@haulwatt/db';
import type { Phase, PhaseFleet } from '@haulwatt/domain';
import { placesAt } from '../../fleet-data/networks/places.js';
import { expectedShareOf } from '../estimates/expected-figures.js';
import { investmentSoFar, savingEstimateOf } from './investment.js';

/** What was asked of each phase, and what came of it once there are results. */
export function solvedPhases(
  inputs: SolveInputs,
  results: readonly Phase[] = [],
  sites: readonly Place[] = [],
): SolvedPhase[] {
  return inputs.phases.map(({ position, requiredSites, bannedSites, thresholds }, index) => {
    const result = results[index];
    return {
      position,
      requiredSites,
      bannedSites,
      fleets:
        result?.fleets.map(solvedFleet) ?? thresholds.map(({ name, threshold }) => ({ name, threshold, share: null })),
      ...investmentSoFar(inputs, result),
      ...savingEstimateOf(result),
      ...(result?.costLowerBoundEur !== undefined && {
        costEur: inputs.builtCostEur + (result.costEur ?? 0),
        costLowerBoundEur: inputs.builtCostEur + result.costLowerBoundEur,
      }),
      stations: result ? placesAt(sites, result.sites) : null,
      lowerBound: result?.lowerBound ?? null,
      isOptimal: result ? result.status === 'optimal' : null,
    };
  });
}

export function solvedFleet(fleet: PhaseFleet): SolvedFleet {
  const { name, threshold, share, electricTrucks } = fleet;
  return { name, threshold, share, ...expectedShareOf(fleet), electricTruckCount: electricTrucks.length };
}
