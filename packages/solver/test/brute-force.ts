import {
  chargeableKm,
  electrification,
  type Network,
  neededKm,
  type SolveRequestInput,
  sitesWithStatus,
  solveRequestSchema,
  withRangeMargin,
  withStationPowers,
} from '@haulwatt/domain';

/** Compares scores of which the first entry counts most, and lower is better. */
export function compareScores(a: number[], b: number[]): number {
  const index = a.findIndex((value, at) => value !== b[at]);
  return index < 0 ? 0 : a[index] - b[index];
}

export const bitsOf = (sites: readonly number[]) => sites.reduce((bits, site) => bits | (1 << site), 0);

/** Replays every set of sites with the domain's replay, and nothing of the solver. Sets are bit masks. */
export function bruteForce(given: Network, input: SolveRequestInput) {
  const request = withStationPowers(solveRequestSchema.parse(input), given.sites);
  const network = withRangeMargin(given, request.rangeMargin);
  const all = [...network.sites.keys()];
  const standing = bitsOf([...request.built, ...sitesWithStatus(network, 'existing')]);
  const sets = Array.from({ length: 1 << all.length }, (_, bits) => {
    const sites = all.filter((site) => bits & (1 << site));
    const fleets = network.fleets.map((fleet) => electrification(fleet, sites, request.charging));
    const built = sites.filter((site) => !(standing & (1 << site)));
    const cents = built.reduce(
      (sum, s) => sum + Math.round(100 * (network.sites[s].costEur ?? request.siteCostEur)),
      0,
    );
    const metres = Math.round(1000 * fleets.reduce((sum, { electricKm }) => sum + electricKm, 0));
    const keeps = fleets.every((fleet, f) =>
      (request.electricTrucks[f] ?? []).every((id) => fleet.electricTrucks.includes(id)),
    );
    return { bits, sites, fleets, cents, metres, keeps, spent: request.objective === 'cost' ? cents : sites.length };
  });
  type Stations = (typeof sets)[number];

  /** The sets that a phase can grow into from `before`, whatever they achieve. */
  const growths = (phase: number, before: number): Stations[] => {
    const { required, banned } = request.phases[phase];
    const fixed = before | bitsOf(required);
    const barred = bitsOf([...banned, ...sitesWithStatus(network, 'banned')]) & ~fixed;
    return sets.filter(({ bits, keeps }) => keeps && (bits & fixed) === fixed && (bits & barred) === 0);
  };
  const meetsThresholds = (phase: number, { fleets }: Stations) =>
    fleets.every(({ electricKm }, f) => electricKm >= neededKm(network.fleets[f], request.phases[phase].thresholds[f]));

  /** The last entries of a score under `preferTraffic`. Traffic is of trucks that the `fixed` stations leave diesel. */
  const trafficScore = (fixed: number, { sites }: Stations): number[] => {
    if (!request.preferTraffic) return [];
    const visits = network.fleets.flatMap((fleet, f) =>
      fleet.trucks
        .filter(({ id }) => !sets[fixed].fleets[f].electricTrucks.includes(id))
        .flatMap((truck) => truck.route.filter((_, visit) => chargeableKm(truck, visit, request.charging) > 0))
        .filter((site) => site !== null && sites.includes(site) && !fleet.depotSites?.includes(site)),
    );
    return [sites.length, -visits.length];
  };
  const options = (phase: number, before: number) =>
    growths(phase, before).filter((set) => meetsThresholds(phase, set));
  const allFixed = standing | bitsOf(request.phases.flatMap(({ required }) => required));
  return { request, sets, standing, allFixed, growths, options, trafficScore };
}
