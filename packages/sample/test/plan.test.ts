import { buildNetwork, commonSites, dailyKm, stopPlaces, traffic } from '@haulwatt/network';
import { ceilings, solve } from '@haulwatt/solver';
import { readTracks } from '@haulwatt/telematics';
import { beforeAll, describe, expect, it } from 'vitest';
import { SAMPLE_TIME_ZONE, sampleLogs } from '../src/index.js';

const SLOW_MACHINE_SECONDS = 600;
const request = {
  phases: [0.03, 0.07, 0.15, 0.3].map((threshold) => ({ thresholds: [threshold, threshold] })),
  timeLimitSeconds: SLOW_MACHINE_SECONDS,
};

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const daysOf = ({ track }) => dailyKm(track, SAMPLE_TIME_ZONE).map(({ km }) => km);

function variation(values) {
  const average = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - average) ** 2))) / average;
}

async function readSample(options) {
  const fleets = await Promise.all(
    sampleLogs(options).map(async ({ name, fileName, open }) => {
      const { tracks, report } = await readTracks([{ name: fileName, open }]);
      return { name, report, trucks: tracks.map((track) => ({ track, range: { kind: 'auto' } })) };
    }),
  );
  return { fleets, ...buildNetwork(fleets, { timeZone: SAMPLE_TIME_ZONE }) };
}

describe('the default sample', () => {
  let sample = { fleets: [], network: undefined, warnings: [] };
  beforeAll(async () => {
    sample = await readSample({});
  });

  it('reads as synthetic, with no row dropped and nothing to warn of', () => {
    for (const { report } of sample.fleets) {
      expect([report.synthetic, report.dropped, report.warnings]).toEqual([true, {}, []]);
    }
    expect(sample.warnings).toEqual([]);
  });

  it('has a steady fleet around Gothenburg at 220 km a day, and a variable, dispersed one at 280', () => {
    const [a, b] = sample.fleets.map(({ trucks }) => {
      const places = stopPlaces(trucks.map(({ track }) => track));
      const stops = (some) => some.reduce((sum, place) => sum + place.stops, 0);
      const nearGothenburg = places.filter(({ lat, lon }) => Math.hypot(lat - 57.7, (lon - 12) / 2) < 0.9);
      return {
        dayKm: mean(trucks.flatMap(daysOf)),
        variation: mean(trucks.map((truck) => variation(daysOf(truck)))),
        nearGothenburg: stops(nearGothenburg) / stops(places),
      };
    });
    expect(a.dayKm / 220).toBeCloseTo(1, 1);
    expect(b.dayKm / 280).toBeCloseTo(1, 1);
    expect(b.variation).toBeGreaterThan(1.5 * a.variation);
    expect(a.nearGothenburg).toBeGreaterThan(0.8);
    expect(b.nearGothenburg).toBeLessThan(0.2);
  });

  it('has 300 sites, many of them in common, and traffic small enough for a map', () => {
    expect(new Set(sample.network.sites.map(({ name }) => name)).size).toBe(300);
    expect(commonSites(sample.network).length).toBeGreaterThan(50);
    expect(JSON.stringify(traffic(sample.fleets)).length).toBeLessThan(400_000);
  });

  it("gives four proven phases in the pattern of the paper's table", {
    timeout: 1000 * SLOW_MACHINE_SECONDS,
  }, async () => {
    for (const { ceiling } of ceilings(sample.network, request)) expect(ceiling).toBeGreaterThan(0.9);
    const { phases } = await solve(sample.network, request);
    expect(phases.map(({ status }) => status)).toEqual(['optimal', 'optimal', 'optimal', 'optimal']);
    expect(phases[0].sites.length).toBeLessThanOrEqual(5);
    expect(phases[3].sites.length).toBeGreaterThanOrEqual(13);
    expect(phases[3].sites.length).toBeLessThanOrEqual(20);
    for (const { fleets } of phases) expect(fleets[1].sitesUsed.length).toBeGreaterThan(fleets[0].sitesUsed.length);
  });
});

it.each([
  { trucks: 12, days: 5, seed: 1 },
  { trucks: 12, days: 5, seed: 2 },
  { trucks: 2, days: 10, seed: 3 },
])('can be planned when small: %j', async (options) => {
  const { phases } = await solve((await readSample(options)).network, request);
  expect(phases.map(({ status }) => status)).toEqual(['optimal', 'optimal', 'optimal', 'optimal']);
  expect(phases[3].sites.length).toBeGreaterThan(0);
});
