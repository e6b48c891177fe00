import {
  fleetKm,
  poolsOf,
  scenarioOf,
  searchPricesOf,
  solveRequestSchema,
  tourElectrification,
  withRangeMargin,
  withStationPowers,
} from '@haulwatt/domain';
import type { TourDraw } from './random-tours.js';

/** Stations and trucks, with what they cost and what the domain's replay makes of them. */
export interface Candidate {
  readonly sites: readonly number[];
  readonly trucks: readonly number[];
  readonly cents: number;
  readonly km: readonly number[];
  readonly shares: readonly number[];
}

/** Every set of stations with every number of trucks, and the rules for going from one phase to the next. */
export function everyPlan({ network: given, request: input }: TourDraw) {
  const request = withStationPowers(solveRequestSchema.parse(input), given.sites);
  const { tours } = request;
  const { sites, fleets } = withRangeMargin(given, request.rangeMargin);
  const standing = [...sites.keys()].filter(
    (site) => sites[site].status === 'existing' || request.built.includes(site),
  );
  const owned = fleets.flatMap((fleet, index) =>
    poolsOf(fleet).map(({ trucks }) => trucks.filter(({ id }) => request.electricTrucks[index]?.includes(id)).length),
  );
  const { truckEur } = searchPricesOf(scenarioOf(request));
  const poolEur = given.fleets
    .flatMap(poolsOf)
    .map(({ rangeKm }) => (request.prices?.truckTypes === undefined ? tours.truckCostEur : truckEur(rangeKm)));
  const sum = (numbers: readonly number[]) => numbers.reduce((total, each) => total + each, 0);
  const product = <Item>(lists: Item[][]) =>
    lists.reduce<Item[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

  const candidates = product(sites.map((_, site) => [[], [site]])).flatMap((chosen) => {
    const stations = chosen.flat();
    const byFleet = fleets.map((fleet) => {
      const pools = poolsOf(fleet);
      return product(pools.map(({ trucks }) => [...Array(trucks.length + 1).keys()])).map((counts) => {
        const named = pools.flatMap(({ trucks }, pool) => trucks.slice(0, counts[pool]).map(({ id }) => id));
        return { counts, km: tourElectrification(fleet, stations, named, tours).electricKm };
      });
    });
    const built = stations.filter((site) => !standing.includes(site));
    const stationsEur = sum(built.map((site) => (sites[site].costEur ?? request.siteCostEur) + tours.chargerCostEur));
    return product(byFleet).map((choice): Candidate => {
      const trucks = choice.flatMap(({ counts }) => counts);
      return {
        sites: stations,
        trucks,
        cents: Math.round(
          100 * (stationsEur + sum(trucks.map((count, pool) => (count - owned[pool]) * poolEur[pool]))),
        ),
        km: choice.map(({ km }) => km),
        shares: choice.map(({ km }, fleet) => km / fleetKm(fleets[fleet])),
      };
    });
  });

  type Holding = Pick<Candidate, 'sites' | 'trucks'>;
  const required = (phase: number) => request.phases.slice(0, phase + 1).flatMap((each) => each.required);
  const follows = (next: Holding, before: Holding, phase: number) =>
    [...before.sites, ...required(phase)].every((site) => next.sites.includes(site)) &&
    before.trucks.every((count, pool) => next.trucks[pool] >= count) &&
    next.sites.every(
      (site) =>
        [...before.sites, ...required(phase)].includes(site) ||
        (sites[site].status !== 'banned' && !request.phases[phase].banned.includes(site)),
    );
  const meets = ({ shares }: Candidate, phase: number) =>
    request.phases[phase].thresholds.every((threshold, fleet) => shares[fleet] >= threshold - 1e-9);
  return { candidates, start: { sites: standing, trucks: owned }, follows, meets, poolEur };
}

/** The first in dictionary order. */
export function leastOf(rows: readonly (readonly number[])[]): readonly number[] | undefined {
  const order = (a: readonly number[], b: readonly number[]) =>
    a.map((value, index) => value - b[index]).find((difference) => Math.abs(difference) > 1e-9) ?? 0;
  return rows.length === 0 ? undefined : rows.reduce((least, row) => (order(row, least) < 0 ? row : least));
}
