import { electrificationUnder, seededRandom, solveRequestSchema } from '@haulwatt/domain';
import fc from 'fast-check';
import { DAY, HOUR, network } from './networks.js';

const STATIONS = [1, 2, 3];

/** Some days from a base at site 0 or 4, over up to four stops, of which some are nights away. */
function roamer(id, random) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const base = pick([0, 4]);
  const [route, legKm, arrivesAt, dwellMinutes] = [[base], [], [0], [300 + 60 * random()]];
  for (let day = 0; day < 3; day++) {
    const stops = Array.from({ length: pick([1, 2, 3, 4]) }, () => pick([...STATIONS, ...STATIONS, null, base]));
    for (const [place, site] of [...stops, base].entries()) {
      legKm.push(10 + 70 * random());
      arrivesAt.push(arrivesAt.at(-1) + 60 * dwellMinutes.at(-1) + 50 * legKm.at(-1));
      route.push(site);
      const untilMorning = (DAY - ((arrivesAt.at(-1) - 6 * HOUR) % DAY)) / 60;
      dwellMinutes.push(place === stops.length ? Math.max(300, untilMorning) : pick([0, 0, 10, 45, 90, 500]));
    }
  }
  return { id, base, route, legKm, arrivesAt, dwellMinutes, rangeKm: pick([120, 200]) };
}

const stated = fc.record(
  {
    chargers: fc.integer({ min: 1, max: 2 }),
    chargerKw: fc.constantFrom(50, 150, 400),
    gridCapKw: fc.constantFrom(10, 40, 120, 500),
    status: fc.constant('existing'),
  },
  { requiredKeys: [] },
);

/** Three fleets over two phases, by either model, on sites that may state anything. */
export const randomPlans = fc
  .record({
    seed: fc.nat(),
    model: fc.constantFrom('trucks', 'tours'),
    sites: fc.array(stated, { minLength: 5, maxLength: 5 }),
    depotSites: fc.subarray([2, 4]),
  })
  .map(({ seed, model, sites, depotSites }) => {
    const random = seededRandom(seed);
    const trucks = (name) => [name, [0, 1, 2].map((each) => roamer(`${name}${each}`, random))];
    const plain = network(5, Object.fromEntries(['A', 'B', 'C'].map(trucks)));
    const net = {
      sites: plain.sites.map((site, index) => ({ ...site, ...sites[index] })),
      fleets: plain.fleets.map((fleet, index) => (index === 0 ? { ...fleet, depotSites } : fleet)),
    };
    const request = solveRequestSchema.parse({ model, phases: [{ thresholds: [] }], tours: { extraMinutes: 60 } });
    const phases = [[1], [0, ...STATIONS]].map((stations, phase) => ({
      sites: stations,
      fleets: net.fleets.map((fleet) => {
        const named = fleet.trucks.slice(0, 1 + 2 * phase).map(({ id }) => id);
        return { name: fleet.name, ...electrificationUnder(request, fleet, stations, named) };
      }),
    }));
    return { net, plan: { request, phases } };
  });
