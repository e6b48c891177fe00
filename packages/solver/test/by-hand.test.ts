import { METHODS, type Network, type Plan } from '@haulwatt/domain';
import { describe, expect, test } from 'vitest';
import { searchBudget, searchCurve, solve } from '../src/index.js';
import { phasesAt, smallNetwork, truckVia } from './networks.js';

// Every truck has a range of 100 km. With legs of 100 km it needs each site that it passes, so a truck via n sites
// drives 100 x (n + 1) km.

const sitesOf = ({ phases }: Plan) => phases.map(({ sites }) => sites);

describe.each(METHODS)('method %s', (method) => {
  test('refuses 200 km on a 100 km battery with a station at the start, which the paper as printed allows', async () => {
    const truck = { id: 'T', rangeKm: 100, route: [0, 1, 2], legKm: [100, 100] };
    const request = { phases: [{ thresholds: [1] }], built: [0], method };
    expect(sitesOf(await solve(smallNetwork([[truck]]), request))).toEqual([[0, 1]]);
    await expect(solve(smallNetwork([[truck]], { 1: { status: 'banned' } }), request)).rejects.toThrow(/drives 200 km/);
  });

  test('takes the fewest stations, then the most km, and reports every truck that gets through', async () => {
    const network = smallNetwork([
      [truckVia('A1', [0]), truckVia('A2', [1]), truckVia('A3', [2, 3])],
      [truckVia('B1', [1], 60), truckVia('B2', [0], 90), truckVia('B3', [4])],
    ]);
    // Site 0 gives 200 + 180 km and site 1 gives 200 + 120. B has no threshold, but its km count.
    const [phase] = (await solve(network, { phases: [{ thresholds: [0.25, 0] }], method })).phases;
    expect(phase).toEqual({
      status: 'optimal',
      sites: [0],
      newSites: [0],
      lowerBound: 1,
      fleets: [
        { name: 'A', threshold: 0.25, share: 2 / 7, electricKm: 200, electricTrucks: ['A1'], sitesUsed: [0] },
        { name: 'B', threshold: 0, share: 0.36, electricKm: 180, electricTrucks: ['B2'], sitesUsed: [0] },
      ],
    });
  });

  test('foresight builds more at first to end with less', async () => {
    // 1,100 km in all. Site 0 alone meets 15%, but 80% takes the three trucks on sites 1, 2 and 3.
    const network = smallNetwork([
      [truckVia('T0', [0]), truckVia('T1', [1, 2]), truckVia('T2', [1, 3]), truckVia('T3', [2, 3])],
    ]);
    const request = { phases: phasesAt(network, 15, 80), method };
    expect(sitesOf(await solve(network, request))).toEqual([[0], [0, 1, 2, 3]]);
    const { phases } = await solve(network, { ...request, strategy: 'foresight' });
    expect(phases).toMatchObject([
      { status: 'optimal', lowerBound: 2, sites: { length: 2 } },
      { status: 'optimal', lowerBound: 3, sites: [1, 2, 3], newSites: { length: 1 } },
    ]);
  });

  test('timed charging takes two short stops where one visit would do', async () => {
    // 160 km, so 60 km must be charged. At 120 kW and 1 kWh/km the stops add 40, 0 and 40 km.
    const truck = truckVia('T', [0, 1, 2], 40, { dwellMinutes: [0, 20, 0, 20, 0], consumptionKwhPerKm: 1 });
    const request = { phases: [{ thresholds: [1] }], method };
    const at = (powerKw: number) =>
      solve(smallNetwork([[truck]]), { ...request, charging: { kind: 'timed', powerKw } });
    expect(sitesOf(await solve(smallNetwork([[truck]]), request))).toEqual([[1]]);
    expect(sitesOf(await at(120))).toEqual([[0, 2]]);
    await expect(at(80)).rejects.toThrow(/more power, longer stops/);
  });

  test('least cost takes two cheap sites over a dear one', async () => {
    const truck = truckVia('T', [0, 1, 2], 40);
    const network = smallNetwork([[truck]], { 0: { costEur: 100_000 }, 1: { costEur: 400_000 } });
    const [phase] = (await solve(network, { phases: [{ thresholds: [1] }], objective: 'cost', method })).phases;
    expect(phase).toMatchObject({
      status: 'optimal',
      sites: [0, 2],
      costEur: 350_000,
      costLowerBoundEur: 350_000,
      lowerBound: 1,
    });
  });
});

describe('what stands already, and what may not', () => {
  const network = smallNetwork([[truckVia('A1', [0]), truckVia('A2', [1, 2])], [truckVia('B1', [0])]]);
  const withSites = (sites: Parameters<typeof smallNetwork>[1]) => ({
    ...network,
    sites: smallNetwork([], sites).sites,
  });

  test('an existing station is in the plan, and is neither new nor paid for', async () => {
    const { phases } = await solve(withSites({ 1: { status: 'existing' } }), {
      phases: phasesAt(network, 100),
      objective: 'cost',
    });
    expect(phases[0]).toMatchObject({ sites: [0, 1, 2], newSites: [0, 2], lowerBound: 3, costEur: 500_000 });
  });

  test('a required site is built in its phase, and a banned one is not', async () => {
    const phases = [
      { thresholds: [0.1, 0], banned: [0] },
      { thresholds: [0.1, 1], required: [7] },
    ];
    expect(sitesOf(await solve(network, { phases }))).toEqual([
      [1, 2],
      [0, 1, 2, 7],
    ]);
  });

  test('a depot serves its own fleet alone, and is no station', async () => {
    const withDepot: Network = { ...network, fleets: [{ ...network.fleets[0], depotSites: [0] }, network.fleets[1]] };
    const { phases } = await solve(withDepot, { phases: [{ thresholds: [0.4, 0] }, { thresholds: [0.4, 1] }] });
    expect(phases).toMatchObject([{ sites: [], fleets: [{ share: 0.4 }, { share: 0 }] }, { sites: [0] }]);
  });

  test('an electric truck that new data strands is restored, and one that is gone is named', async () => {
    const plan = await solve(network, { phases: phasesAt(network, 0), built: [1], electricTrucks: [['A2', 'A9']] });
    expect(sitesOf(plan)).toEqual([[1, 2]]);
    expect(plan.warnings).toEqual([
      expect.stringMatching(/builds for them again: A2\.$/),
      expect.stringMatching(/not in the network: A9\.$/),
    ]);
  });

  test('a truck whose log fits in one battery counts, with a warning', async () => {
    const plan = await solve(smallNetwork([[truckVia('Short', [0], 50)]]), { phases: [{ thresholds: [1] }] });
    expect(sitesOf(plan)).toEqual([[]]);
    expect(plan.warnings).toEqual([expect.stringMatching(/fits in one battery.*: Short\.$/)]);
  });
});

describe('plans that hold on other weeks', () => {
  test('a range margin puts stations closer together', async () => {
    const network = smallNetwork([[truckVia('T', [0, 1, 2], 45)]]);
    expect(sitesOf(await solve(network, { phases: [{ thresholds: [1] }] }))).toEqual([[1]]);
    expect(sitesOf(await solve(network, { phases: [{ thresholds: [1] }], rangeMargin: 0.2 }))).toEqual([[0, 1, 2]]);
  });

  test.each([0, 1])('of two sites that do the same, the one that more trucks pass is preferred: %i', async (busy) => {
    const network = smallNetwork([[truckVia('T', [0, 1], 40), truckVia('Far', [5, busy, 6, busy, 7])]]);
    expect(sitesOf(await solve(network, { phases: phasesAt(network, 10), preferTraffic: true }))).toEqual([[busy]]);
  });
});

describe('the reverse question', () => {
  // A: sites 0, 1 and 2 give 50, 30 and 20% of 400 km. B: sites 3 and 4 give 45% of 400 km each, and 10% is beyond any plan.
  const network = smallNetwork(
    [
      [truckVia('A1', [0], 100), truckVia('A2', [1], 60), truckVia('A3', [2], 40, { rangeKm: 50 })],
      [truckVia('B1', [3], 90), truckVia('B2', [3, 4], 60), truckVia('B3', [], 40, { rangeKm: 30 })],
    ],
    { 0: { costEur: 400_000 } },
  );
  const phases = [{ thresholds: [1, 1] }];

  test('stations go to the fleet that is furthest from its threshold', async () => {
    const sitesFor = async (thresholds: number[]) =>
      (await searchBudget(network, { phases: [{ thresholds }] }, { stations: 3 })).sites;
    // Shares of 50 and 90% beat 80 and 45% where the thresholds are equal, but not where B has far less to reach.
    expect(await sitesFor([1, 1])).toEqual([0, 3, 4]);
    expect(await sitesFor([1, 0.4])).toEqual([0, 1, 3]);
  });

  test('once the lowest fleet can rise no further, the next one does, and no money is spent for nothing', async () => {
    const result = await searchBudget(network, { phases }, { costEur: 5_000_000 });
    expect(result).toMatchObject({ status: 'optimal', sites: [0, 1, 2, 3, 4], costEur: 1_400_000, progress: 0.9 });
  });

  test('a budget in EUR is kept to the cent', async () => {
    const result = await searchBudget(network, { phases }, { costEur: 650_000 });
    expect(result).toMatchObject({ status: 'optimal', sites: [0, 3], costEur: 650_000, progress: 0.45 });
    expect(await searchBudget(network, { phases }, { costEur: 649_999.99 })).toMatchObject({
      sites: [1, 3],
      progress: 0.3,
    });
  });

  test('progress that falls halfway between two units is still proven', async () => {
    const trucks = [0.1, 0.7, 1.9].map((extraKm, site) => truckVia(`T${site}`, [site], 60.0005 + extraKm));
    const thresholds = [0.6, 0.4];
    const result = await searchBudget(smallNetwork([trucks, trucks]), { phases: [{ thresholds }] }, { stations: 2 });
    expect(result).toMatchObject({ status: 'optimal', sites: [1, 2] });
  });

  test('the curve ends when no truck is left to win, when the thresholds are met, or where it is told to', async () => {
    const curve = async (thresholds: number[], maxStations?: number) =>
      (await searchCurve(network, { phases: [{ thresholds }] }, { maxStations })).points;
    expect(await curve([1, 1])).toMatchObject(
      [0, 0, 0.45, 0.5, 0.8, 0.9].map((share, stations) => ({ stations, share, status: 'optimal' })),
    );
    expect((await curve([0.4, 0.4])).map(({ stations }) => stations)).toEqual([0, 1, 2]);
    expect((await curve([0.4, 0.4], 3)).map(({ stations }) => stations)).toEqual([0, 1, 2, 3]);
  });
});
