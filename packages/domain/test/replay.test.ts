import { describe, expect, it } from 'vitest';
import { batteryLevels, completesRoute, electrification, hardestStretch, InputError } from '../src/index.js';

const truck = (route, legKm, more = {}) => ({ id: 'T', rangeKm: 100, route, legKm, ...more });

describe('instant charging', () => {
  it('refuses 200 km on a 100 km battery with one station at the start', () => {
    expect(completesRoute(truck([0, 1, 2], [100, 100]), new Set([0]))).toBe(false);
    expect(completesRoute(truck([0, 1, 2], [100, 100]), new Set([1]))).toBe(true);
  });

  it('drives legs that add up to exactly the range, and no metre more', () => {
    expect(completesRoute(truck([null, null, null], [0.1, 0.2], { rangeKm: 0.3 }), new Set())).toBe(true);
    expect(completesRoute(truck([null, null], [100.001]), new Set())).toBe(false);
  });

  it('gives the battery on arriving and on leaving', () => {
    expect(batteryLevels(truck([null, 0, 1, null], [60, 30, 80]), new Set([0]))).toEqual({
      onArrivalKm: [100, 40, 70, -10],
      onDepartureKm: [100, 100, 70, -10],
    });
  });

  it('names the hardest stretch, even after an earlier one has failed', () => {
    expect(hardestStretch(truck([null, 0, 1, 0, null], [110, 70, 60, 20]), new Set([0]))).toEqual({
      stretch: { from: 1, to: 3, km: 130 },
      neededRangeKm: 130,
    });
  });
});

describe('timed charging', () => {
  const rule = { kind: 'timed', powerKw: 120 } as const;

  it('adds power x dwell: 30 minutes at 120 kW are 50 km', () => {
    const stopping = (minutes) => truck([null, 0, null], [80, 70], { dwellMinutes: [0, minutes, 0] });
    expect(completesRoute(stopping(30), new Set([0]), rule)).toBe(true);
    expect(completesRoute(stopping(29), new Set([0]), rule)).toBe(false);
    expect(hardestStretch(stopping(0), new Set([0]), rule).neededRangeKm).toBe(150);
  });

  it("charges at a site's own power, whether that is weaker or stronger", () => {
    const stopping = truck([null, 0, 1, 2, null], [90, 0, 0, 0], { dwellMinutes: [0, 6, 6, 6, 0] });
    const { onDepartureKm } = batteryLevels(stopping, new Set([0, 1, 2]), { ...rule, stationKw: { 0: 60, 2: 600 } });
    expect(onDepartureKm).toEqual([100, 15, 25, 75, 75]);
  });

  it('refuses a route with no dwell times', () => {
    expect(() => completesRoute(truck([null, 0, null], [80, 70]), new Set([0]), rule)).toThrow(InputError);
  });
});

it('counts every truck that completes its route, and a depot as no station', () => {
  const trucks = [
    truck([null, 0, null], [80, 70], { id: 'station' }),
    truck([null, 1, null], [90, 60], { id: 'depot' }),
    truck([2, null], [300], { id: 'diesel' }),
  ];
  expect(electrification({ name: 'A', trucks, depotSites: [1] }, [2, 0])).toEqual({
    share: 0.5,
    electricKm: 300,
    electricTrucks: ['station', 'depot'],
    sitesUsed: [0],
  });
});
