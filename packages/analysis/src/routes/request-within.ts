import type { Network, SolveRequest } from '@haulwatt/domain';

/** The request for a part of the period, in which some of the trucks that are electric already may not drive. */
export function requestWithin(part: Network, request: SolveRequest): SolveRequest {
  const drives = (fleet: number, id: string): boolean =>
    part.fleets[fleet]?.trucks.some((truck) => truck.id === id) ?? false;
  const electricPools = request.electricPools?.map((pools, fleet) =>
    pools.map((pool) => {
      const electric = pool.trucks.filter((id) => request.electricTrucks[fleet]?.includes(id));
      return { ...pool, rosterTypes: pool.rosterTypes?.filter((_, place) => drives(fleet, electric[place] ?? '')) };
    }),
  );
  return {
    ...request,
    ...(electricPools && { electricPools }),
    electricTrucks: request.electricTrucks.map((ids, fleet) => ids.filter((id) => drives(fleet, id))),
  };
}
