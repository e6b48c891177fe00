import { solveRequestSchema } from '@haulwatt/domain';

export const DAY = 86_400;
export const HOUR = 3600;

export const truck = (id, route, legKm, more = {}) => ({ id, rangeKm: 100, route, legKm, ...more });

/** A truck that is electric exactly when all of these sites are stations. */
export const needing = (id, sites) => truck(id, [null, ...sites, null], [...sites.map(() => 60), 60]);

export const network = (siteCount, trucksByFleet, more = {}) => ({
  sites: Array.from({ length: siteCount }, (_, site) => ({ name: `Site ${site}`, lat: 57 + site / 10, lon: 12 })),
  fleets: Object.entries(trucksByFleet).map(([name, trucks]) => ({ name, trucks })),
  ...more,
});

export const planned = (sitesByPhase, settings = {}) => ({
  phases: sitesByPhase.map((sites) => ({ sites })),
  request: solveRequestSchema.parse({ phases: [{ thresholds: [] }], ...settings }),
});

/** One round trip a day from site 0, given as the site where it turns, 60 km out. */
export const commuter = (id, turns) =>
  truck(
    id,
    [0, ...turns.flatMap((site) => [site, 0])],
    turns.flatMap(() => [60, 60]),
    {
      arrivesAt: [0, ...turns.flatMap((_, day) => [day * DAY + 9 * HOUR, day * DAY + 11 * HOUR])],
      dwellMinutes: [8 * 60, ...turns.flatMap(() => [60, 21 * 60])],
    },
  );

/** With these settings and 1 kWh a km, a minute at a station adds a km. */
export const BY_TOURS = {
  model: 'tours',
  siteCostEur: 500,
  tours: { chargerKw: 60 / 0.85, chargerCostEur: 100, truckCostEur: 1000 },
};

/** One tour a day from its base at site 0, given as the site where it turns and stands for half an hour. */
export const tourer = (id, turns, kmOut) => ({
  ...commuter(id, turns),
  base: 0,
  consumptionKwhPerKm: 1,
  legKm: turns.flatMap((_, day) => Array(2).fill(kmOut[day] ?? kmOut)),
  dwellMinutes: [8 * 60, ...turns.flatMap(() => [30, 21 * 60])],
});
