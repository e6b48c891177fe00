import { seededRandom } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadTables, sizeStations, workRoundCaps } from '../src/index.js';
import { driveJourneys, noWaitShare, waitSeconds } from '../src/sizing/drive-journeys.js';
import { spreadRests } from '../src/sizing/spread-rests.js';
import { HOUR, network, planned } from './networks.js';
import { randomPlans } from './random-plans.js';
import { twoTrucks } from './two-trucks.js';

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const stop = (site, arrivesAt, energyKwh, more = {}) => ({
  site,
  arrivesAt,
  energyKwh,
  at: 'station',
  dwellSeconds: 1,
  missingKwh: 100,
  ...more,
});
const journey = (...stops) => ({ fleet: 0, batteryKwh: 100, allowedMinutes: 30, stops });

/** At 60 kW a kWh takes a minute. */
function drive(
  journeys,
  { chargers = 1, capKw = Number.POSITIVE_INFINITY, physics = { efficiency: 1, taper: 0 } } = {},
) {
  const banks = [0, 1].map((site) => ({ site, chargers, powerKw: 60 }));
  return driveJourneys(journeys, { physics, bankOf: ({ site }) => banks[site], capKwOf: () => capKw }).charges;
}
const minutes = (charges, field) => charges.map((charge) => Math.round(charge[field] / 60));

describe('a queue', () => {
  it.each([
    [1, 0.5],
    [3, 2.1],
    [6, 4.5],
  ])("agrees with Erlang's formula for %i chargers and a load of %f", (chargers, load) => {
    const random = seededRandom(chargers);
    const exponential = (mean) => -mean * Math.log(1 - random());
    let now = 0;
    const charges = drive(
      Array.from({ length: 60_000 }, () => {
        now += exponential(1800 / load);
        const energyKwh = exponential(30);
        return journey(stop(0, now, energyKwh, { missingKwh: energyKwh }));
      }),
      { chargers },
    );
    let blocked = 1;
    for (let count = 1; count <= chargers; count++) blocked = (load * blocked) / (count + load * blocked);
    const waits = blocked / (1 - (load / chargers) * (1 - blocked));
    expect(Math.abs(1 - noWaitShare(charges) - waits)).toBeLessThan(0.015);
    const meanSeconds = total(charges.map(waitSeconds)) / charges.length;
    expect(Math.abs(meanSeconds / ((waits * 1800) / (chargers - load)) - 1)).toBeLessThan(0.08);
  });

  it("delays the rest of a truck's day, but not what follows a rest", () => {
    const later = (followsRest) => journey(stop(0, 60, 10), stop(1, 2 * HOUR, 10, { followsRest }));
    const arrivals = (followsRest) => minutes(drive([journey(stop(0, 0, 31)), later(followsRest)]), 'arrivedAt');
    expect(arrivals(false)).toEqual([0, 1, 160]);
    expect(arrivals(true)).toEqual([0, 1, 120]);
  });

  it('is left when the stay is over by a truck that can charge at its next stop', () => {
    const patient = journey(
      stop(0, 60, 20, { dwellSeconds: 600, missingKwh: 30 }),
      stop(1, HOUR, 10, { missingKwh: 70 }),
    );
    const [, first, second] = drive([journey(stop(0, 0, 40)), patient]);
    expect(first).toMatchObject({ pluggedAt: null, leftAt: 660, addedSeconds: 0, leftKwh: 20 });
    expect(second).toMatchObject({ askedKwh: 30, leftKwh: 0 });
  });

  it('costs a truck that would have passed 8 minutes more', () => {
    expect(minutes(drive([journey(stop(0, 0, 10, { dwellSeconds: 0 }))]), 'addedSeconds')).toEqual([18]);
  });
});

describe('a charger', () => {
  it('takes twice as long over the last fifth, and loses a tenth', () => {
    const physics = { efficiency: 0.9, taper: 0.2 };
    expect(drive([journey(stop(0, 0, 100))], { physics })[0].leftAt).toBeCloseTo(((80 + 2 * 20) * 60) / 0.9);
  });

  it('shares a cap with the others, and gets what they cannot take', () => {
    const tapering = journey(stop(0, 0, 20, { missingKwh: 20 }));
    const charges = drive([tapering, journey(stop(0, 0, 60))], {
      chargers: 2,
      capKw: 75,
      physics: { efficiency: 1, taper: 0.2 },
    });
    // 30 and 45 kW for 40 minutes, and then the other's last 30 kWh at 60 kW.
    expect(minutes(charges, 'leftAt')).toEqual([40, 70]);
  });
});

it('spreads rests to the lowest peak that any set of quarters allows', () => {
  const QUARTERS = 8;
  const need = fc.record({
    first: fc.nat(6),
    length: fc.integer({ min: 1, max: 6 }),
    fill: fc.integer({ min: 1, max: 10 }),
  });
  const background = fc.array(fc.constantFrom(0, 0, 3, 12), { minLength: QUARTERS, maxLength: QUARTERS });
  fc.assert(
    fc.property(fc.array(need, { minLength: 1, maxLength: 6 }), background, (drawn, fixed) => {
      const needs = drawn.map(({ first, length, fill }) => {
        const last = Math.min(QUARTERS, first + length);
        return {
          first,
          last,
          from: first * 900,
          until: last * 900,
          powerKw: 40,
          energyKwh: fill * (last - first),
          load: [],
        };
      });
      spreadRests(needs, fixed);
      for (const { load, energyKwh, first, last } of needs) {
        expect(total(load.slice(first, last))).toBeCloseTo(energyKwh, 6);
        expect(total(load)).toBeCloseTo(energyKwh, 6);
        expect(Math.max(...load)).toBeLessThanOrEqual(10 + 1e-9);
      }
      let bound = 0;
      for (let set = 1; set < 2 ** QUARTERS; set++) {
        const within = [...fixed.keys()].filter((quarter) => set & (1 << quarter));
        const forced = needs.map(({ first, last, energyKwh }) => {
          const outside = last - first - within.filter((quarter) => quarter >= first && quarter < last).length;
          return Math.max(0, energyKwh - 10 * outside);
        });
        bound = Math.max(bound, total([...forced, ...within.map((quarter) => fixed[quarter])]) / within.length);
      }
      const peak = Math.max(...fixed.map((kwh, quarter) => kwh + total(needs.map(({ load }) => load[quarter] ?? 0))));
      expect(peak).toBeLessThan(bound * 1.001);
    }),
    { seed: 12, numRuns: 300 },
  );
});

it('conserves energy, keeps every cap and takes nothing down, whatever the sites state', () => {
  let cappedSites = 0;
  fc.assert(
    fc.property(randomPlans, fc.constantFrom('cost', 'service'), ({ net, plan }, sizeBy) => {
      const { days, phases } = sizeStations(net, plan, { sizeBy });
      const asPlanned = sizeStations(
        { ...net, sites: net.sites.map(({ name, lat, lon }) => ({ name, lat, lon })) },
        plan,
      );
      const dayKwh = ({ stationKwhPerDay, depotKwhPerDay, baseKwhPerDay = 0 }) =>
        stationKwhPerDay + depotKwhPerDay + baseKwhPerDay;
      loadTables(net, plan, { sizeBy }).forEach(({ columns }, phase) => {
        const { stations, fleets } = phases[phase];
        const drawnKwh = total(columns.flatMap(({ kw }) => kw)) / 4;
        expect(0.9 * drawnKwh).toBeCloseTo(days * total(asPlanned.phases[phase].fleets.map(dayKwh)), 3);
        const places = [...stations, ...fleets.flatMap(({ bases }) => bases)];
        expect(days * total(places.map(({ energyKwhPerDay }) => energyKwhPerDay))).toBeCloseTo(0.9 * drawnKwh, 3);
        net.sites.forEach(({ gridCapKw }, site) => {
          const here = columns.filter((column) => column.site === site);
          if (gridCapKw === undefined || here.length === 0) return;
          const peakKw = Math.max(...here[0].kw.map((_, quarter) => total(here.map(({ kw }) => kw[quarter]))));
          expect(peakKw).toBeLessThanOrEqual(gridCapKw + 1e-6);
          if (peakKw > gridCapKw - 1e-6) cappedSites++;
        });
        for (const station of stations) {
          const { chargers, chargerKw } = net.sites[station.site];
          if (chargers) expect(station).toMatchObject({ chargers, restChargers: 0, ...(chargerKw && { chargerKw }) });
        }
      });
      const [[first], later] = phases.map(({ stations }) => stations);
      expect(later[1].chargersCostEur).toBeGreaterThanOrEqual(first.chargersCostEur);
      expect(later[1].peakKw).toBeGreaterThanOrEqual(first.peakKw);
    }),
    { seed: 12, numRuns: 150 },
  );
  expect(cappedSites).toBeGreaterThan(100);
});

describe('the least yearly cost', () => {
  /** Six trucks come at once every day for 100 kWh, and would not have stopped for more than a minute. */
  const rush = network(1, {
    A: Array.from({ length: 6 }, (_, id) => ({
      id: `T${id}`,
      rangeKm: 500,
      consumptionKwhPerKm: 1,
      route: [null, 0, null],
      legKm: [450, 150],
      arrivesAt: [0, 8 * HOUR, 12 * HOUR],
      dwellMinutes: [0, 1, 0],
    })),
  });
  const sized = (driverEurPerHour) =>
    sizeStations(rush, planned([[0]]), { sizeBy: 'cost', prices: { driverEurPerHour } }).phases[0].stations[0];

  it.each([3, 10, 35, 100, 500])(
    'is that of the best of all sizes, with drivers at EUR %i an hour',
    (driverEurPerHour) => {
      const annuity = (years) => 0.06 / (1 - 1.06 ** -years);
      const sizes = Object.entries({ 100: 35_000, 350: 100_000, 1000: 320_000 }).flatMap(([kw, eur]) =>
        [1, 2, 3, 4, 5, 6].map((chargers) => {
          const hours = total(
            [0, 1, 2, 3, 4, 5].map((place) => ((Math.floor(place / chargers) + 1) * 100) / 0.9 / kw - 1 / 60),
          );
          const yearly = chargers * (eur * (annuity(10) + 0.02) + kw * (100 * annuity(20) + 16.5));
          return { chargers, chargerKw: Number(kw), eur: yearly + 365 * hours * driverEurPerHour };
        }),
      );
      const { eur: _, ...best } = sizes.reduce((least, size) => (size.eur < least.eur ? size : least));
      expect(sized(driverEurPerHour)).toMatchObject(best);
    },
  );
});

describe('a cap', () => {
  it('that makes tours late is named with its hours', async () => {
    const [{ capFaults }] = sizeStations(...(await twoTrucks({ 0: { gridCapKw: 120 } })), { sizeBy: 'service' }).phases;
    // The trucks also come home so late that the 20 kW connections of their bases cannot fill them.
    expect(capFaults).toMatchObject([
      { site: 0, gridCapKw: 120, wantedKw: 400, hours: [8, 9, 10], lateTourCount: 2, leavesTrucksUnfilled: true },
    ]);
  });

  it('is not blamed for a queue that would be there without it', async () => {
    const [{ capFaults, fleets }] = sizeStations(...(await twoTrucks({ 0: { chargers: 1, gridCapKw: 200 } }))).phases;
    expect([capFaults, fleets.map(({ lateTourCount }) => lateTourCount)]).toEqual([[], [0, 1]]);
  });

  it('at a base is named when the night is too short', async () => {
    const [{ capFaults }] = sizeStations(...(await twoTrucks({ 1: { gridCapKw: 10 } }))).phases;
    expect(capFaults).toMatchObject([{ site: 1, wantedKw: 19, leavesTrucksUnfilled: true, fleets: [{ fleet: 0 }] }]);
  });

  it('is worked round by a solve that builds elsewhere', async () => {
    const [net, plan] = await twoTrucks({ 0: { gridCapKw: 120 } });
    // Both trucks now pass a dearer site 3 just before they stop at site 0.
    const passing = (truck) => ({
      ...truck,
      route: truck.route.toSpliced(1, 0, 3),
      legKm: [179, 1, 180],
      arrivesAt: truck.arrivesAt.toSpliced(1, 0, truck.arrivesAt[1] - 60),
      dwellMinutes: truck.dwellMinutes.toSpliced(1, 0, 0),
    });
    const wider = {
      sites: [...net.sites, { name: 'Other', lat: 58, lon: 13, costEur: 1e6 }],
      fleets: net.fleets.map((fleet) => ({ ...fleet, trucks: fleet.trucks.map(passing) })),
    };
    const request = { ...plan.request, tours: { ...plan.request.tours, extraMinutes: 70 } };
    const round = await workRoundCaps(wider, { ...plan, request }, { sizeBy: 'service' });
    expect(round).toMatchObject({ retreats: [{ site: 0, trucksWithoutBase: null }], capFaults: [] });
    expect(round.plan.phases[0].sites).toEqual([3]);
  });

  it('at a base is worked round by charging fewer trucks there', async () => {
    const [net, plan] = await twoTrucks({ 1: { gridCapKw: 10 } });
    const round = await workRoundCaps(net, plan);
    expect(round).toMatchObject({ retreats: [{ site: 1, trucksWithoutBase: 1 }], capFaults: [] });
    expect(round.plan.phases[0].fleets[0].pools).toMatchObject([{ base: null, electricTruckCount: 1 }]);
  });
});
