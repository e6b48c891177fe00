import { type Network, type SolveRequestInput, seededRandom, type Truck } from '@haulwatt/domain';

export interface Draw {
  network: Network;
  request: SolveRequestInput;
}

/**
 * A network small enough for brute force, with a request that mixes every option. Round figures make for many ties,
 * and for stretches exactly as long as the range.
 */
export function randomDraw(seed: number, { siteCount = 7, trucksPerFleet = 4, maxPhases = 3 } = {}): Draw {
  const random = seededRandom(seed);
  const chance = (probability: number) => random() < probability;
  const upTo = (most: number) => 1 + Math.floor(random() * most);
  const pick = <T>(options: T[]) => options[upTo(options.length) - 1];
  const many = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));
  const anySite = () => upTo(siteCount) - 1;
  const maybeSites = (probability: number) => (chance(probability) ? many(upTo(2), anySite) : []);

  const legs = pick([
    [25, 50, 50, 100],
    [10.1, 33.3, 33.4, 56.6, 66.6],
    [0, 20, 30, 50, 70, 30, 50, 101],
  ]);
  const truck = (index: number): Truck => {
    const route = many(2 + upTo(7), () => (chance(0.08) ? null : anySite()));
    return {
      id: `T${index}`,
      rangeKm: pick([100, 100, 150]),
      route,
      legKm: route.slice(1).map((_, leg) => pick(legs) || Number(leg === 0)),
      dwellMinutes: route.map(() => pick([0, 10, 20, 30, 30, 60, 600])),
      consumptionKwhPerKm: 1,
    };
  };
  const costs = pick([
    [0, 1, 2, 3],
    [100_000, 250_000, 400_000],
    [99_999.99, 100_000, 312_345.67],
  ]);
  const network: Network = {
    sites: many(siteCount, (site) => ({
      name: `S${site}`,
      lat: 58,
      lon: 12,
      status: chance(0.06) ? pick(['existing', 'banned'] as const) : undefined,
      costEur: chance(0.9) ? pick(costs) : undefined,
    })),
    fleets: many(upTo(3), (fleet) => ({
      name: `F${fleet}`,
      trucks: many(1 + upTo(trucksPerFleet), truck),
      depotSites: maybeSites(0.15),
    })),
  };
  let percents = network.fleets.map(() => 0);
  const phases = many(upTo(maxPhases), () => {
    percents = percents.map((percent) => Math.min(100, percent + pick([0, 10, 20, 25, 50])));
    const banned = maybeSites(0.15);
    const required = maybeSites(0.1).filter((site) => !banned.includes(site) && !network.sites[site].status);
    return { thresholds: percents.map((percent) => percent / 100), required, banned };
  });
  const request: SolveRequestInput = {
    phases,
    built: maybeSites(0.15),
    electricTrucks: network.fleets.map(() => (chance(0.1) ? ['T0'] : [])),
    objective: pick(['stations', 'cost'] as const),
    charging: chance(0.35) ? { kind: 'timed', powerKw: pick([150, 300]) } : { kind: 'instant' },
    rangeMargin: chance(0.1) ? 0.2 : 0,
    preferTraffic: chance(0.3),
    seed,
  };
  const sites = network.sites.map((site) => (chance(0.3) ? { ...site, chargerKw: pick([60, 600]) } : site));
  return { network: { ...network, sites }, request };
}
