import { completesRoute, TOLERANCE_KM, type Truck } from '@haulwatt/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { strandingStretch, timedWindows } from '../src/model/battery-route.js';
import { flagsOf } from '../src/model/bits.js';
import { batteryRoute } from '../src/model/charging-visits.js';
import { timedCuts } from '../src/model/timed-cuts.js';
import { instantWindows } from '../src/model/windows.js';
import { truckVia } from './networks.js';

const SITES = [0, 1, 2, 3, 4];
const SITE_SETS = Array.from({ length: 32 }, (_, bits) => SITES.filter((site) => bits & (1 << site)));

function trucksWith(legsKm: number[]): fc.Arbitrary<Truck> {
  const visit = fc.tuple(
    fc.constantFrom(null, ...SITES),
    fc.constantFrom(...legsKm),
    fc.constantFrom(0, 10, 30, 50, 200),
  );
  return fc.array(visit, { maxLength: 14, size: 'max' }).map((visits) => ({
    id: 'T',
    rangeKm: 100,
    route: visits.map(([site]) => site),
    legKm: visits.slice(1).map(([, km]) => km),
    dwellMinutes: visits.map(([, , minutes]) => minutes),
    consumptionKwhPerKm: 1,
  }));
}

test('a window holds the sites strictly inside a shortest stretch that is longer than the range', () => {
  // 40 km apart: three legs are too many, so of any two sites in a row one must be a station.
  expect(instantWindows(truckVia('T', [0, 1, 2, 3], 40), 4)).toEqual([
    [0, 1],
    [1, 2],
    [2, 3],
  ]);
});

test('repeats and supersets are dropped', () => {
  expect(instantWindows(truckVia('T', [0, 1, 0, null, 2, 1, 2], 40), 3)).toEqual([[0], [2]]);
});

test('a leg that is longer than the range gives an empty window', () => {
  expect(instantWindows(truckVia('T', [0], 101), 1)).toEqual([[]]);
});

test('windows agree with the replay, at stretches exactly as long as the range and at the edge of its tolerance too', () => {
  const legsKm = [0, 0.1, 0.2, 25, 33.3, 33.4, 49.9, 50, 50 + TOLERANCE_KM, 99.7, 100, 100 + TOLERANCE_KM];
  const agree = (truck: Truck) => {
    const windows = instantWindows(truck, SITES.length);
    expect(SITE_SETS.filter((sites) => windows.every((window) => window.some((site) => sites.includes(site))))).toEqual(
      SITE_SETS.filter((sites) => completesRoute(truck, new Set(sites))),
    );
  };
  fc.assert(fc.property(trucksWith(legsKm), agree), { seed: 1, numRuns: 1500 });
});

test('under timed charging the battery route agrees with the replay, and no window or cut rules out a plan', () => {
  const rule = { kind: 'timed', powerKw: 60 } as const;
  const agree = (truck: Truck, depots: number[]) => {
    const route = batteryRoute(
      truck,
      rule,
      new Set(depots),
      SITES.map((site) => [site]),
    );
    const plans = SITE_SETS.filter((sites) => completesRoute(truck, new Set([...sites, ...depots]), rule));
    expect(SITE_SETS.filter((sites) => !strandingStretch(route, flagsOf(sites, 5)))).toEqual(plans);
    const cuts = [
      ...timedWindows(route, 5).map((window) => window.map((site) => [site, 1] as const)),
      ...SITE_SETS.flatMap((sites) => timedCuts(route, flagsOf(sites, 5))),
    ];
    const keeps = (sites: number[]) =>
      cuts.every((cut) => cut.reduce((sum, [site, weight]) => sum + (sites.includes(site) ? weight : 0), 0) >= 1);
    expect(SITE_SETS.filter(keeps)).toEqual(plans);
  };
  const depots = fc.subarray(SITES, { maxLength: 2 });
  fc.assert(fc.property(trucksWith([0, 10, 20, 33.3, 50, 70]), depots, agree), { seed: 1, numRuns: 600 });
});
