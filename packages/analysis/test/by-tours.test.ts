import { dispatch, InputError, tourElectrification } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dependency, outage, replayRuleOf, sizeStations, truckOutlooks, winterCheck } from '../src/index.js';
import { tourSessions } from '../src/sizing/tour-sessions.js';
import { BY_TOURS, DAY, network, planned, tourer } from './networks.js';

const { request } = planned([], BY_TOURS);
const rule = replayRuleOf(request, ['long']);

// One base and one electric truck. Each day has a tour of 140 km that needs site 1, and one of 60 km that needs nothing.
const net = network(3, {
  A: [tourer('long', [1, 1, 1, 1], 70), tourer('short', [2, 2, 2, 2], 30)],
});
const [fleet] = net.fleets;

function planWith(own, sites, electricTrucks) {
  const promise = { name: 'A', threshold: 0.5, ...tourElectrification(own, sites, electricTrucks, rule) };
  return { request, phases: [{ sites, status: 'optimal', fleets: [promise] }] };
}

describe('an outage', () => {
  it('costs what the other tours cannot make up for', () => {
    expect(dependency(fleet, [1, 2], rule)).toEqual([
      { site: 1, visits: 4, toursLost: 4, kmLost: 320, shareLost: 0.4, trucksLost: [] },
      { site: 2, visits: 0, toursLost: 0, kmLost: 0, shareLost: 0, trucksLost: [] },
    ]);
    expect(outage(fleet, [1, 2], [1], rule)).toMatchObject({ share: 0.3, electricTruckCount: 1, spareDieselCount: 0 });
  });

  it('idles an electric truck that has no tour left, and calls for a spare diesel', () => {
    expect(outage(fleet, [1], [1], replayRuleOf(request, ['long', 'short']))).toMatchObject({
      share: 0.3,
      shareLost: 0.7,
      electricTruckCount: 1,
      trucksLost: ['short'],
      spareDieselCount: 1,
    });
  });
});

it("says who drives each truck's tours, and why not an electric truck", () => {
  const [long, short] = truckOutlooks(net, 0, planWith(fleet, [], ['long']));
  expect(long).toMatchObject({
    firstElectricPhase: 0,
    tours: { count: 4, electricCount: 0, dieselKm: { runsFlat: 560 } },
  });
  expect(short).toMatchObject({ firstElectricPhase: null, blocker: null, tours: { electricKm: 240 } });
});

it('refuses a plan that does not say which trucks are electric', () => {
  expect(() => sizeStations(net, planned([[1]], BY_TOURS))).toThrow(InputError);
});

describe('in winter', () => {
  it('the same truck falls back on the short tours', () => {
    const { phases, warnings } = winterCheck(net, planWith(fleet, [1], ['long']), { winterConsumptionKwhPerKm: 1.8 });
    expect(phases[0].fleets[0]).toMatchObject({ promisedShare: 0.7, strictShare: 0.3, byDayShare: 0.3 });
    expect(warnings).toEqual([]);
  });

  it('a fleet with no bases is told that its promise may not hold', () => {
    const roaming = network(3, { A: [{ ...tourer('T', [1, 1], 20), base: null }] });
    expect(winterCheck(roaming, planWith(roaming.fleets[0], [], ['T'])).warnings).toEqual([
      expect.stringContaining('may not hold'),
    ]);
  });
});

describe('sizing', () => {
  it('draws from a station what the tour lacks, and the rest at base', () => {
    // The tour lacks 40 km. The stop gives 30 of them, and the rest takes 10 minutes more.
    const { phases, chargerKw, chargerCostEur, warnings } = sizeStations(net, planWith(fleet, [1, 2], ['long']));
    expect([chargerKw, chargerCostEur, warnings]).toEqual([request.tours.chargerKw, 100, []]);
    expect(phases[0].stations).toMatchObject([
      { sessions: 4, chargers: 1, energyKwhPerDay: expect.closeTo(40) },
      { sessions: 0, chargers: 0 },
    ]);
    expect(phases[0].stations[0].loadKwByHour[9]).toBeCloseTo(40);
    expect(phases[0].fleets[0]).toMatchObject({
      stationKwhPerDay: expect.closeTo(40),
      baseKwhPerDay: expect.closeTo(100),
      addedMinutesPerTruckDay: expect.closeTo(10),
    });
  });

  it('draws nothing at a station where the tour stops but needs no charge', () => {
    const { phases } = sizeStations(net, planWith(fleet, [2], ['long']));
    expect(phases[0].fleets[0]).toMatchObject({ stationKwhPerDay: 0, baseKwhPerDay: 60 });
  });

  it('keeps every battery between flat and full, with the minutes of the replay', () => {
    const visit = fc.record({
      legKm: fc.integer({ min: 1, max: 70 }),
      dwell: fc.constantFrom(0, 0, 10, 45, 200),
      open: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(visit, { minLength: 1, maxLength: 8 }), (visits) => {
        const driver = {
          ...tourer('T', [1], 1),
          route: [0, ...visits.map((_, index) => index + 1)],
          legKm: visits.map(({ legKm }) => legKm),
          dwellMinutes: [0, ...visits.map(({ dwell }) => dwell)],
          arrivesAt: [0, ...visits.map((_, index) => (index + 1) * DAY)],
        };
        const stations = visits.flatMap(({ open }, index) => (open ? [index + 1] : []));
        const [tour] = dispatch({ name: 'A', trucks: [driver] }, stations, ['T'], { ...rule, extraMinutes: 600 })[0]
          .rosters[0];
        fc.pre(tour !== undefined);
        const sessions = tourSessions(tour);
        let left = 100;
        visits.forEach(({ legKm }, index) => {
          left -= legKm;
          expect(left).toBeGreaterThan(-1e-9);
          left += sessions.find(({ site }) => site === index + 1)?.energyKwh ?? 0;
          expect(left).toBeLessThan(100 + 1e-9);
        });
        expect(sessions.length === 0 ? 0 : left).toBeCloseTo(0);
        expect(sessions.reduce((total, { addedMinutes }) => total + addedMinutes, 0)).toBeCloseTo(
          tour.drive.addedMinutes,
        );
      }),
      { seed: 6, numRuns: 500 },
    );
  });
});
