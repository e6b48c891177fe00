import { completesRoute, InputError } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sizeStations } from '../src/index.js';
import { chargingSessions } from '../src/sizing/charging-sessions.js';
import { HOUR, needing, network, planned, truck } from './networks.js';

// At 1 kWh a km and 60 kW, a km is a kWh is a minute.
const timed = (id, route, legKm, dwellMinutes, startsAt = 0) =>
  truck(id, route, legKm, {
    consumptionKwhPerKm: 1,
    dwellMinutes,
    arrivesAt: route.map((_, visit) => startsAt + visit * 4 * HOUR),
  });

describe('a truck', () => {
  it('passes a station that it does not need, and takes only what the rest of its route needs', () => {
    const passing = timed('T', [null, 0, 1, null], [30, 50, 45], [0, 0, 0, 0]);
    expect(chargingSessions(passing, new Set([0, 1]), 60)).toEqual([
      { visit: 2, site: 1, startsAt: 8 * HOUR, energyKwh: 25, addedMinutes: 25 },
    ]);
  });

  it('charges during its break rather than wait later', () => {
    const resting = timed('T', [null, 0, 1, null], [30, 50, 45], [0, 20, 0, 0]);
    expect(
      chargingSessions(resting, new Set([0, 1]), 60).map(({ site, energyKwh, addedMinutes }) => [
        site,
        energyKwh,
        addedMinutes,
      ]),
    ).toEqual([
      [0, 20, 0],
      [1, 5, 5],
    ]);
  });

  it('draws just the energy that it lacks, and waits no longer than charging all it can at every stop would', () => {
    const visit = fc.record({
      legKm: fc.integer({ min: 0, max: 100 }),
      dwell: fc.constantFrom(0, 0, 10, 45, 200),
      open: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(visit, { minLength: 1, maxLength: 10 }), (visits) => {
        const driver = timed(
          'T',
          [...visits.keys(), null],
          visits.map(({ legKm }) => legKm),
          [...visits.map(({ dwell }) => dwell), 0],
        );
        const chargers = new Set([...visits.keys()].filter((site) => visits[site].open));
        fc.pre(completesRoute(driver, chargers));
        const sessions = chargingSessions(driver, chargers, 60);
        let [left, greedyLeft, leastWait] = [100, 100, 0];
        visits.forEach(({ legKm, dwell, open }, site) => {
          left += sessions.find((session) => session.site === site)?.energyKwh ?? 0;
          expect(left).toBeLessThanOrEqual(100 + 1e-9);
          left -= legKm;
          expect(left).toBeGreaterThanOrEqual(-1e-9);
          greedyLeft = Math.min(100, greedyLeft + (open ? dwell : 0)) - legKm;
          leastWait += Math.max(0, -greedyLeft);
          greedyLeft = Math.max(0, greedyLeft);
        });
        expect(sessions.length === 0 ? 0 : left).toBeCloseTo(0);
        expect(sessions.reduce((total, session) => total + session.addedMinutes, 0)).toBeCloseTo(leastWait);
      }),
      { seed: 6, numRuns: 1000 },
    );
  });
});

describe('a station', () => {
  // Each takes 60 kWh in an hour: at 04:00, 04:30 and 10:00 UTC.
  const visitor = (id, startsAt) => timed(id, [null, 0, null], [80, 80], [0, 45, 0], startsAt);
  const shared = network(
    2,
    { A: [visitor('a', 0), visitor('b', 6 * HOUR)], B: [visitor('c', HOUR / 2)] },
    { timeZone: 'Europe/Stockholm' },
  );
  const hours = (load) => Object.fromEntries(load.flatMap((kw, hour) => (kw > 0 ? [[hour, kw]] : [])));

  it('gets a second charger for the truck that would wait', () => {
    const { days, phases, warnings } = sizeStations(shared, planned([[0, 1]]), { chargerKw: 60 });
    const [busy, idle] = phases[0].stations;
    expect(days).toBe(1);
    expect(busy).toMatchObject({
      sessions: 3,
      energyKwhPerDay: 180,
      busiestDayKwh: 180,
      chargers: 2,
      peakKw: 120,
      noWaitShare: 1,
      // The price list asks EUR 35,000 for 100 kW, and in proportion for less.
      chargersCostEur: 2 * 21_000,
    });
    expect(hours(busy.loadKwByHour)).toEqual({ 5: 90, 6: 30, 11: 60 });
    expect(busy.fleets.map((fleet) => fleet.energyKwhPerDay)).toEqual([120, 60]);
    expect(idle).toMatchObject({ chargers: 0, peakKw: 0, energyKwhPerDay: 0 });
    expect(phases[0].fleets[0]).toMatchObject({
      stationKwhPerDay: 120,
      addedMinutesPerTruckDay: 15,
      co2AvoidedKg: 320 * 0.86,
    });
    expect(warnings).toEqual([expect.stringContaining('63%')]);
  });

  it('queues that truck when a third may wait', () => {
    const [station] = sizeStations(shared, planned([[0]]), { chargerKw: 60, serviceLevel: 0.6 }).phases[0].stations;
    expect(station).toMatchObject({ chargers: 1, peakKw: 60, noWaitShare: 2 / 3 });
    expect(hours(station.loadKwByHour)).toEqual({ 5: 60, 6: 60, 11: 60 });
  });

  it("serves nobody who has a depot there, and adds no minutes under the timed rule's own power", () => {
    const withDepot = { ...shared, fleets: [{ ...shared.fleets[0], depotSites: [0] }, shared.fleets[1]] };
    const { chargerKw, phases } = sizeStations(withDepot, planned([[0]], { charging: { kind: 'timed', powerKw: 80 } }));
    expect(chargerKw).toBe(80);
    expect(phases[0].stations[0].energyKwhPerDay).toBe(60);
    expect(phases[0].fleets[0]).toMatchObject({ stationKwhPerDay: 0, depotKwhPerDay: 120, addedMinutesPerTruckDay: 0 });
  });

  it('cannot be sized without times', () => {
    expect(() => sizeStations(network(1, { A: [needing('a', [0])] }), planned([[0]]))).toThrow(InputError);
  });
});
