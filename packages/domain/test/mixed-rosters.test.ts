import { describe, expect, test } from 'vitest';
import {
  electrificationUnder,
  mixedPoolsOf,
  mixedRosters,
  mostAtOnce,
  NO_TRUCK,
  nextTours,
  type PlannedFleet,
  parseNetwork,
  parsePrices,
  readyAtAs,
  replayFleet,
  replayRuleOf,
  solveRequestSchema,
  timetableOf,
  underConditions,
  vehicleOf,
  withStationPowers,
} from '../src/index.js';
import { forSavings, HAND_PRICES, threeTrucks } from './three-trucks.js';
import { drawing, networkOf, RULES, randomSteps, truckFromHome } from './tour-networks.js';

describe('rosters of mixed types', () => {
  test.each([3, 12, 70])('in a pool of %i trucks they can be driven, and add up to what they state', (size) => {
    for (let seed = 0; seed < 12; seed++) {
      const draw = drawing(seed);
      const trucks = Array.from({ length: size }, (_, id) =>
        truckFromHome(`T${id}`, draw.upTo(400), randomSteps(draw, 3, 6)),
      );
      const [pool] = mixedPoolsOf(networkOf(3, trucks).fleets[0]);
      const vehicles = [80, 140].map((rangeKm) => vehicleOf({ name: `${rangeKm}`, rangeKm, priceEur: 1 }, 30, RULES));
      const offers = vehicles.map((vehicle) => ({
        rangeKm: vehicle.type.rangeKm,
        next: nextTours(pool, vehicle),
        gainEur: Float64Array.from(pool.tours, ({ km }) =>
          km > vehicle.type.rangeKm ? -Infinity : km - draw.upTo(40),
        ),
      }));
      const kinds = Array.from({ length: draw.upTo(size) }, () => draw.upTo(1));
      const solve = (isThorough: boolean, start?: Int16Array) =>
        mixedRosters(
          timetableOf(pool),
          kinds.map((kind) => offers[kind]),
          { spareDieselEur: 150, isThorough, start },
        );
      const quick = solve(false);
      const improved = solve(true, quick.driver);
      expect(improved.netEur).toBeGreaterThanOrEqual(quick.netEur);
      for (const { driver, spareDieselCount, netEur } of [quick, improved, solve(true)]) {
        const readyAt = kinds.map(() => Number.NEGATIVE_INFINITY);
        let gainEur = 0;
        pool.tours.forEach((tour, index) => {
          const truck = driver[index];
          if (truck === NO_TRUCK) return;
          expect(tour.startsAt).toBeGreaterThanOrEqual(readyAt[truck]);
          readyAt[truck] = readyAtAs(tour, pool.base, vehicles[kinds[truck]]);
          gainEur += offers[kinds[truck]].gainEur[index];
        });
        const diesels = mostAtOnce(pool.tours.filter((_, index) => driver[index] === NO_TRUCK));
        expect(spareDieselCount).toBe(Math.max(0, diesels - (size - kinds.length)));
        expect(Number.isFinite(gainEur)).toBe(true);
        expect(netEur).toBeCloseTo(gainEur - 150 * spareDieselCount);
      }
    }
  });
});

describe('the dispatcher of a plan for savings', () => {
  const network = threeTrucks({}, { status: 'existing', priceEurPerKwh: 3 });
  const [fleet] = network.fleets;
  const request = withStationPowers(solveRequestSchema.parse(forSavings()), network.sites);
  const tourOf = (truck: string) => ({ truck, fromVisit: 0, toVisit: truck === 'R' ? 2 : 1 });
  const planned = (rosterTypes: string[], roster?: string[][], threshold = 0): PlannedFleet => ({
    electricTrucks: ['P', 'Q', 'R'].slice(0, rosterTypes.length),
    threshold,
    pools: [
      {
        trucks: ['P', 'Q', 'R'],
        rosterTypes,
        types: HAND_PRICES.truckTypes,
        depotKw: 25,
        km: 985,
        roster: roster?.map((tours) => tours.map(tourOf)),
      },
    ],
  });
  const drivers = (plan: PlannedFleet, stations: number[] = [], logs = fleet) =>
    electrificationUnder(request, logs, stations, plan).pools[0].roster.map((tours) => tours.map(({ truck }) => truck));

  test('keeps stored rosters that can be driven, and otherwise makes the best ones', () => {
    expect(drivers(planned(['Long'], [['P']]))).toEqual([['P']]);
    expect(drivers(planned(['Long']))).toEqual([['Q']]);
  });

  test.each([
    ['is beyond its type', [['Q'], ['P']]],
    ['is on two rosters', [['P'], ['P']]],
    ['overlaps another', [[], ['P', 'Q']]],
    ['has lost its station', [['P'], ['R']]],
  ])('rejects a roster with a tour that %s', (_, roster) => {
    expect(drivers(planned(['Short', 'Long'], roster))).toEqual([['P'], ['Q']]);
  });

  test('does not take stored rosters to other logs', () => {
    const other = {
      ...fleet,
      trucks: fleet.trucks.map((truck) => ({ ...truck, legKm: truck.legKm.map((km) => km + 1) })),
    };
    expect(drivers(planned(['Long'], [['P']]), [], other)).toEqual([['Q']]);
  });

  test('shortens the types in the cold', () => {
    const cold = { ...fleet, trucks: fleet.trucks.map((truck) => underConditions(truck, 0.8, 1.25)) };
    expect(drivers(planned(['Long'], [['Q']]), [], cold)).toEqual([['P']]);
  });

  test('drives a losing tour only for a threshold, or to spare a diesel', () => {
    // The charger's price makes the longest tour lose EUR 58 a day, and a spare diesel costs EUR 40.
    const types = ['Long', 'Long', 'Long'];
    const [{ dieselTours, spareDieselCount }] = replayFleet(
      fleet,
      [1],
      replayRuleOf(request, planned(types)),
    ).dispatched;
    expect([dieselTours.map(({ reason }) => reason), spareDieselCount]).toEqual([['costsMore'], 1]);
    expect(
      drivers(planned(types, undefined, 0.9), [1])
        .flat()
        .sort(),
    ).toEqual(['P', 'Q', 'R']);
    const dearDiesel = { ...request, prices: { ...HAND_PRICES, dieselTruckEur: 170_000 } };
    expect(electrificationUnder(dearDiesel, fleet, [1], planned(types)).share).toBe(1);
  });

  test('refuses to guess the types from the names of the trucks', () => {
    expect(() => replayRuleOf(request, ['P'])).toThrow(/only with each fleet's pools/);
  });
});

describe('bad input', () => {
  const type = { name: 'A', rangeKm: 300, priceEur: 200_000 };
  test.each([
    [[], /list of truck types \(truckTypes\) is empty/],
    [[type, type], /Two truck types are named "A"/],
    [[{ ...type, rangeKm: 0 }], /range \(rangeKm\) of truck type "A"/],
    [[{ ...type, priceEur: 0 }], /price \(priceEur\) of truck type "A"/],
    [[{ ...type, consumptionKwhPerKm: 120 }], /consumption \(consumptionKwhPerKm\) of truck type "A"/],
    [[{ ...type, maxChargeKw: 0 }], /highest charging power \(maxChargeKw\) of truck type "A"/],
  ])('truck types %j', (truckTypes, message) => {
    expect(() => parsePrices({ truckTypes })).toThrow(message);
  });

  test.each([
    [{ gridUpgradeKw: 500 }, /no grid cap for the present one/],
    [{ gridCapKw: 500, gridUpgradeKw: 500 }, /not above its grid cap of 500 kW/],
    [{ gridCapKw: 500, gridUpgradeEur: 9000 }, /but not its power/],
  ])('a larger connection of %j', (site, message) => {
    expect(() => parseNetwork(threeTrucks(site))).toThrow(message);
  });
});
