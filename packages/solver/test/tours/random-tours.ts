import type { Network, SolveRequestInput } from '@haulwatt/domain';
import { atSpeed, drawing, networkOf, RULES, randomSteps, truckFromHome } from '../../../domain/test/tour-networks.js';

export interface TourDraw {
  readonly network: Network;
  readonly request: SolveRequestInput;
}

/** A plain draw, to which most seeds add legal breaks, sites with their own power or trucks at two prices. */
export function randomTourDraw(seed: number, siteCount = 5, mostPhases = 3): TourDraw {
  const { network, request } = plainTourDraw(seed, siteCount, mostPhases);
  const { random, oneOf } = drawing(seed ^ 0x5bd1e995);
  const [hasPowers, hasTypes, kmPerHour] = [random() < 0.5, random() < 0.3, oneOf(60, 20, 20, 15)];
  const sites = network.sites.map((site) =>
    hasPowers && random() < 0.6 ? { ...site, chargerKw: oneOf(30, 120, 240) } : site,
  );
  const fleets = network.fleets.map((fleet) => ({
    ...fleet,
    trucks: fleet.trucks.map((truck) => atSpeed(truck, kmPerHour)),
  }));
  const truckTypes = [
    { name: 'Short', rangeKm: 100, priceEur: oneOf(200_000, 260_000) },
    { name: 'Long', rangeKm: 120, priceEur: oneOf(280_000, 400_000) },
  ];
  return { network: { sites, fleets }, request: { ...request, ...(hasTypes && { prices: { truckTypes } }) } };
}

/** A small network and a request by tours, with the options in random combination. */
export function plainTourDraw(seed: number, siteCount = 5, mostPhases = 3): TourDraw {
  const draw = drawing(seed);
  const { random, upTo, oneOf } = draw;
  const some = (chance: number) => [...Array(siteCount).keys()].filter(() => random() < chance);
  const trucksOf = (count: number) =>
    Array.from({ length: count }, (_, index) =>
      truckFromHome(`T${index}`, upTo(400), randomSteps(draw, siteCount, 1 + upTo(3)), {
        rangeKm: oneOf(100, 100, 100, 120),
        ...(random() < 0.1 && { base: null }),
      }),
    );
  const plain = networkOf(siteCount, ...Array.from({ length: 1 + upTo(1) }, () => trucksOf(2 + upTo(1))));
  const hasPrices = random() < 0.4;
  const network: Network = {
    sites: plain.sites.map((site) => ({
      ...site,
      ...(random() < 0.1 && { status: oneOf('existing' as const, 'banned' as const) }),
      ...(hasPrices && { costEur: oneOf(0, 40_000, 123_456.78, 300_000) }),
    })),
    fleets: plain.fleets.map((fleet) => ({ ...fleet, depotSites: some(0.05) })),
  };
  let thresholds = network.fleets.map(() => 0);
  const phases = Array.from({ length: 1 + upTo(mostPhases - 1) }, () => {
    thresholds = thresholds.map((before) => before + oneOf(0, 0.1, 0.2, 0.3));
    const banned = some(0.08);
    const required = some(0.04).filter((site) => !banned.includes(site) && network.sites[site].status !== 'banned');
    return { thresholds, banned, required };
  });
  const prices = { chargerCostEur: oneOf(0, 50_000), truckCostEur: oneOf(0, 30_000, 180_000, 180_000) };
  return {
    network,
    request: {
      model: 'tours',
      tours: { ...RULES, extraMinutes: oneOf(0, 30, 60, 60), baseKw: oneOf(10, 30, 120), ...prices },
      siteCostEur: 100_000,
      phases,
      built: some(0.04),
      electricTrucks: network.fleets.map(() => (random() < 0.15 ? ['T1'] : [])),
      rangeMargin: oneOf(0, 0, 0.1),
      timeLimitSeconds: 60,
      seed,
    },
  };
}
