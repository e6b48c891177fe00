import { network, tourer } from './networks.js';

const DAYS = 10;

/** A daily tour from the depot to one site and back, with half an hour's stay there. */
export const daily = (id, depot, turn, kmOut) => {
  const truck = tourer(id, Array(DAYS).fill(turn), kmOut);
  return { ...truck, base: depot, route: truck.route.map((site, visit) => (visit % 2 === 0 ? depot : site)) };
};

/** Diesel is so dear that a truck pays from about 100 km a day, and a station for two trucks. */
export const PRICES = {
  dieselEurPerLitre: 3,
  truckTypes: [
    { name: 'Short', rangeKm: 150, priceEur: 200_000 },
    { name: 'Long', rangeKm: 300, priceEur: 240_000 },
  ],
};

export const forSavings = (thresholdsByPhase, more = {}) => ({
  model: 'tours',
  objective: 'savings',
  prices: PRICES,
  phases: thresholdsByPhase.map((thresholds) => ({ thresholds, opensOn: '2030-01-01' })),
  ...more,
});

/** `stated` is what the sites state, by index. */
export function withSites(plain, stated) {
  return { ...plain, sites: plain.sites.map((site, index) => ({ ...site, ...stated[index] })) };
}

/**
 * A has its depot at site 0 and B at site 1. Each has a tour of 400 km that needs a station at site 2. A also has one
 * for each type, and B has one of 20 km that never pays.
 */
export const consortium = (stated = {}) =>
  withSites(
    network(4, {
      A: [daily('a1', 0, 2, 200), daily('a2', 0, 3, 70), daily('a3', 0, 3, 140)],
      B: [daily('b1', 1, 2, 200), daily('b2', 1, 3, 10)],
    }),
    stated,
  );

/** Four trucks at one depot, with tours of 280, 260, 240 and 220 km that need no station. */
export const oneDepot = (stated = {}) =>
  withSites(network(2, { A: [140, 130, 120, 110].map((km, index) => daily(`a${index}`, 0, 1, km)) }), stated);
