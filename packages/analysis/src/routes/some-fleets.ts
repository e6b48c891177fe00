import type { Network, SolveRequest } from '@haulwatt/domain';

export function only<Item>(byFleet: readonly Item[], fleets: readonly number[]): Item[] {
  return byFleet.filter((_, fleet) => fleets.includes(fleet));
}

export function networkFor(network: Network, fleets: readonly number[]): Network {
  return { ...network, fleets: only(network.fleets, fleets) };
}

/** The same phases for some of the fleets. Sites that the consortium required are not theirs to build. */
export function requestFor(request: SolveRequest, fleets: readonly number[]): SolveRequest {
  const { electricPools, dieselTrucks } = request;
  return {
    ...request,
    phases: request.phases.map((phase) => ({ ...phase, thresholds: only(phase.thresholds, fleets), required: [] })),
    electricTrucks: only(request.electricTrucks, fleets),
    ...(electricPools && { electricPools: only(electricPools, fleets) }),
    ...(dieselTrucks && { dieselTrucks: only(dieselTrucks, fleets) }),
  };
}
