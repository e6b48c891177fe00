import type { Network, Site, Truck } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadTables, type SizedPhase, sizeStations } from '../src/index.js';
import { HOUR, network, planned } from './networks.js';
import { randomPlans } from './random-plans.js';

function stating(net: Network, stated: Record<number, Partial<Site>>): Network {
  return { ...net, sites: net.sites.map((site, index) => ({ ...site, ...stated[index] })) };
}

function withoutCaps(net: Network): Network {
  return { ...net, sites: net.sites.map((site) => ({ ...site, gridCapKw: undefined })) };
}

/** What is bought at each station and base, apart from those at the sites given. */
function equipmentBeside({ stations, fleets }: SizedPhase, sites: readonly number[]): object[] {
  return [...stations, ...fleets.flatMap(({ bases = [] }) => bases)]
    .filter(({ site }) => !sites.includes(site))
    .map((place) => {
      const { site, restChargers, restChargerKw, peakKw, chargersCostEur } = place;
      const fast = 'chargers' in place && { chargers: place.chargers, chargerKw: place.chargerKw };
      return { site, restChargers, restChargerKw, peakKw, chargersCostEur, ...fast };
    });
}

/** It stands for 45 minutes at site 0, and then for `minutes` at site 1. It needs a charge at both. */
function traveller(id: string, minutes: number): Truck {
  return {
    id,
    rangeKm: 200,
    consumptionKwhPerKm: 1,
    route: [null, 0, 1, null],
    legKm: [190, 190, 160],
    arrivesAt: [0, 14 * HOUR, 17 * HOUR, 20 * HOUR + 60 * minutes],
    dwellMinutes: [11 * 60, 45, minutes, 0],
  };
}

function sizedWith(net: Network, stated: Record<number, Partial<Site>>, plan = planned([[0, 1]])): SizedPhase {
  return sizeStations(stating(net, stated), plan, { sizeBy: 'service' }).phases[0];
}

describe('a grid cap', () => {
  it('does not raise the power of the overnight chargers at another station', () => {
    // An 8-hour rest gives 180 kWh at 25 kW. The cap takes over 3 hours of it.
    const net = network(2, { A: [traveller('a', 8 * 60)] });
    const [free, capped] = [sizedWith(net, {}), sizedWith(net, { 0: { gridCapKw: 50 } })];
    expect(free.stations[1]).toMatchObject({ restChargers: 1, restChargerKw: 25 });
    expect(equipmentBeside(capped, [0])).toEqual(equipmentBeside(free, [0]));
    expect(capped.capFaults).toMatchObject([{ site: 0, lateTourCount: 1, leavesTrucksUnfilled: true }]);
  });

  it('is named when it leaves a truck unfilled at its base, though no tour is late', () => {
    const tourer = {
      ...traveller('a', 0),
      base: 1,
      route: [1, 0, 1, 0, 1],
      legKm: [190, 190, 190, 190],
      arrivesAt: [0, 14 * HOUR, 17 * HOUR, 28.5 * HOUR, 31.5 * HOUR],
      dwellMinutes: [11 * 60, 45, 9 * 60, 45, 12 * 60],
    };
    const net = network(2, { A: [tourer] });
    const plan = {
      ...planned([], { model: 'tours', tours: { extraMinutes: 120 } }),
      phases: [{ sites: [0], fleets: [{ electricTrucks: ['a'] }] }],
    };
    const [free, capped] = [sizedWith(net, {}, plan), sizedWith(net, { 0: { gridCapKw: 100 } }, plan)];
    expect(free.fleets[0].bases).toMatchObject([{ restChargerKw: 25, notFullCount: 0 }]);
    expect(equipmentBeside(capped, [0])).toEqual(equipmentBeside(free, [0]));
    expect(capped.fleets[0].bases).toMatchObject([{ notFullCount: 1 }]);
    expect(capped.capFaults).toMatchObject([{ site: 0, lateTourCount: 0, leavesTrucksUnfilled: true }]);
  });

  /** The cap delays `a` into the time at which `b`, which never comes to site 0, needs the only charger at site 1. */
  const local = {
    ...traveller('b', 0),
    route: [null, 1, null],
    legKm: [190, 160],
    arrivesAt: [0, 20.4 * HOUR, 22.4 * HOUR],
    dwellMinutes: [18 * 60, 1, 0],
  };
  const meeting = network(3, { A: [traveller('a', 45)], B: [local] });

  it('adds no fast charger at another station, and is named for the queue there', () => {
    const [free, capped] = [sizedWith(meeting, {}), sizedWith(meeting, { 0: { gridCapKw: 50 } })];
    expect(free.fleets.map(({ lateTourCount }) => lateTourCount)).toEqual([0, 0]);
    expect(equipmentBeside(capped, [0])).toEqual(equipmentBeside(free, [0]));
    expect(capped.capFaults).toMatchObject([{ site: 0, lateTourCount: 2, fleets: [{ fleet: 0 }, { fleet: 1 }] }]);
  });

  it('is not named for the trouble that another cap causes', () => {
    const capped = sizedWith(meeting, { 0: { gridCapKw: 50 }, 1: { gridCapKw: 400 } });
    expect(equipmentBeside(capped, [0])).toEqual(equipmentBeside(sizedWith(meeting, {}), [0]));
    expect(capped.capFaults).toMatchObject([{ site: 0, lateTourCount: 2 }]);
  });

  it("at a depot is not disclosed to another fleet through that fleet's late tours", () => {
    const net = { ...meeting, fleets: [{ ...meeting.fleets[0], depotSites: [0] }, meeting.fleets[1]] };
    const { capFaults } = sizedWith(net, { 0: { gridCapKw: 50 } }, planned([[1]]));
    expect(capFaults).toMatchObject([{ site: 0, lateTourCount: 2, fleets: [{ fleet: 0 }] }]);
  });
});

it('buys the same at sites without a cap, and names a cap whenever trucks fare worse, whatever the sites state', () => {
  const lateCount = ({ fleets }: SizedPhase): number =>
    fleets.reduce((sum, each) => sum + (each.lateTourCount ?? 0), 0);
  const notFullCount = ({ fleets }: SizedPhase): number =>
    fleets.flatMap(({ bases = [] }) => bases).reduce((sum, base) => sum + base.notFullCount, 0);
  let worsePhases = 0;
  fc.assert(
    fc.property(randomPlans, fc.constantFrom('cost', 'service'), ({ net, plan }, sizeBy) => {
      const cappedSites = net.sites.flatMap(({ gridCapKw }, site) => (gridCapKw === undefined ? [] : site));
      const free = sizeStations(withoutCaps(net), plan, { sizeBy }).phases;
      const loads = loadTables(net, plan, { sizeBy });
      sizeStations(net, plan, { sizeBy }).phases.forEach((capped, phase) => {
        expect(equipmentBeside(capped, cappedSites)).toEqual(equipmentBeside(free[phase], cappedSites));
        for (const { site, noWaitShare } of sizeBy === 'service' ? free[phase].stations : []) {
          if (net.sites[site].chargers === undefined) expect(noWaitShare).toBeGreaterThanOrEqual(0.95);
        }
        for (const { site, peakKw } of capped.stations) {
          const column = loads[phase].columns.find((each) => each.site === site && each.fleet === null);
          expect(Math.max(...(column?.kw ?? []))).toBeLessThanOrEqual(peakKw + 1e-4);
        }
        for (const { site, gridCapKw, wantedKw, hours } of capped.capFaults) {
          expect(net.sites[site].gridCapKw).toBe(gridCapKw);
          expect(wantedKw).toBeGreaterThan(gridCapKw);
          expect(hours).not.toEqual([]);
        }
        const blamedCount = capped.capFaults.reduce((sum, fault) => sum + fault.lateTourCount, 0);
        expect(blamedCount).toBeGreaterThanOrEqual(lateCount(capped) - lateCount(free[phase]));
        expect(blamedCount).toBeLessThanOrEqual(lateCount(capped));
        if (notFullCount(capped) > notFullCount(free[phase])) {
          expect(capped.capFaults.some((fault) => fault.leavesTrucksUnfilled)).toBe(true);
          worsePhases++;
        }
      });
    }),
    { seed: 31, numRuns: 60 },
  );
  expect(worsePhases).toBeGreaterThan(5);
});
