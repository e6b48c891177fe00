import type { Place, SolvedPhase, SolveInputs } from '@haulwatt/db';
import type { Phase } from '@haulwatt/domain';
import { placesAt } from '../../fleet-data/networks/places.js';

/** What was asked of each phase, and what came of it once there are results. */
export function solvedPhases(
  inputs: SolveInputs,
  results: readonly Phase[] = [],
  sites: readonly Place[] = [],
): SolvedPhase[] {
  return inputs.phases.map(({ position, requiredSites, bannedSites, thresholds }, index) => {
    const result = results[index];
    const fleets = result?.fleets ?? thresholds.map((fleet) => ({ ...fleet, share: null }));
    return {
      position,
      requiredSites,
      bannedSites,
      fleets: fleets.map(({ name, threshold, share }) => ({ name, threshold, share })),
      stations: result ? placesAt(sites, result.sites) : null,
      lowerBound: result?.lowerBound ?? null,
      isOptimal: result ? result.status === 'optimal' : null,
    };
  });
}
