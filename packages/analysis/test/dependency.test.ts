import { expect, it } from 'vitest';
import { dependency, outage, truckOutlooks } from '../src/index.js';
import { needing, network, planned, truck } from './networks.js';

// 120 km that need site 0, 120 km that need site 1 or 2, and 160 km that no station can help.
const trucks = [needing('one', [0]), truck('either', [null, 1, 2, null], [50, 20, 50]), truck('far', [3, null], [160])];
const fleet = { name: 'A', trucks };

it('tells using a station from depending on it', () => {
  expect(dependency(fleet, [0, 1, 2, 3])).toEqual([
    { site: 0, visits: 1, shareLost: 0.3, kmLost: 120, trucksLost: ['one'] },
    { site: 1, visits: 1, shareLost: 0, kmLost: 0, trucksLost: [] },
    { site: 2, visits: 1, shareLost: 0, kmLost: 0, trucksLost: [] },
    { site: 3, visits: 0, shareLost: 0, kmLost: 0, trucksLost: [] },
  ]);
});

it('loses a truck to two closures that each cost nothing', () => {
  expect(outage(fleet, [0, 1, 2], [1, 2])).toEqual({
    share: 0.3,
    electricTruckCount: 1,
    shareLost: 0.3,
    kmLost: 120,
    trucksLost: ['either'],
  });
});

it("loses nothing where the fleet's own depot stands in", () => {
  expect(dependency({ ...fleet, depotSites: [0] }, [0])[0].trucksLost).toEqual([]);
});

it('says when each truck goes electric, or what blocks it', () => {
  const outlooks = truckOutlooks(network(4, { A: trucks }), 0, planned([[], [0]]));
  expect(outlooks.map(({ firstElectricPhase, blocker }) => [firstElectricPhase, blocker])).toEqual([
    [1, null],
    [null, { kind: 'stations', stretch: { from: 0, to: 3, km: 120 }, neededRangeKm: 120 }],
    [null, { kind: 'range', stretch: { from: 0, to: 1, km: 160 }, neededRangeKm: 160 }],
  ]);
});
