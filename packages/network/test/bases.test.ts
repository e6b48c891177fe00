import { baseOf, distanceKm, poolsOf } from '@haulwatt/domain';
import { describe, expect, it } from 'vitest';
import { buildNetwork } from '../src/index.js';
import { at, trip } from './trip.js';

const NIGHT = 600;
const CUSTOMER = [40, 0];

/** Each night at the next place, and each day five calls at the customer, which is thus the busiest place. */
function resting(id, nights, { minutes = NIGHT, ...settings } = {}) {
  const truckTrip = trip(id, { from: [20, 20] });
  for (const [east, north] of nights) {
    for (let call = 0; call < 5; call++)
      truckTrip
        .drive(45, 0, 5)
        .drive(...CUSTOMER, 5)
        .stop();
    truckTrip.drive(east, north, 5).stop(minutes);
  }
  return { track: truckTrip.drive(20, 20, 5).track, range: { kind: 'km', rangeKm: 200 }, ...settings };
}

const times = (count, place) => Array(count).fill(place);
const HOME = times(3, [0, 0]);
const build = (trucks, options = {}, fleet = {}) =>
  buildNetwork([{ name: 'A', trucks, ...fleet }], { bases: true, siteCount: 1, ...options });

/** Where each truck's base lies, in km east of the origin to the nearest 100 m. */
const basesOf = ({ network: { sites, fleets } }) =>
  fleets[0].trucks.map(({ base }) =>
    base === null ? null : Math.round(10 * distanceKm(57, 14, sites[base].lat, sites[base].lon)) / 10,
  );
const restSites = ({ route, dwellMinutes }) => route.filter((_, visit) => dwellMinutes[visit] >= 240);
const listed = (east, kind = 'candidate') => ({ ...at(east), kind });

describe('found bases', () => {
  it('are left out unless asked for', () => {
    const { network } = build([resting('T', HOME, { pool: 'Tankers' })], { bases: undefined });
    expect(network.sites).toHaveLength(1);
    expect(Object.keys(network.fleets[0].trucks[0])).not.toContain('base');
    expect(Object.keys(network.fleets[0].trucks[0])).not.toContain('pool');
  });

  it.each([0, 1])('come on top of %i sites found', (siteCount) => {
    const built = build([resting('T', HOME)], { siteCount });
    expect(built.network.sites).toHaveLength(siteCount + 1);
    expect(basesOf(built)).toEqual([0]);
    expect(built.warnings).toEqual([]);
  });

  it('add no site where one was found', () => {
    const trucks = [resting('T', HOME)];
    const sites = (bases) => build(trucks, { siteCount: 300, bases }).network.sites;
    expect(sites(true)).toEqual(sites(false));
  });

  it('take 3 rests of 4 hours, and are where the truck rests most often', () => {
    const trucks = [
      resting('1 just', HOME, { minutes: 240 }),
      resting('2 short', HOME, { minutes: 239 }),
      resting('3 seldom', [...times(2, [0, 0]), ...times(2, [10, 0])]),
      resting('4 elsewhere', [...HOME, ...times(4, [10, 0])]),
      resting('5 tied', [...times(3, [10, 0]), ...HOME]),
    ];
    expect(basesOf(build(trucks))).toEqual([0, null, null, 10, 0]);
  });

  it.each([2, 0.1])('make one base and one pool of a large yard, at an access of %d km', (accessKm) => {
    const rows = [0, 0.4, 0.8].map((east) => [east, 0]);
    const trucks = [resting('T1', HOME), resting('T2', rows), resting('T3', times(3, [0.8, 0]))];
    const [fleet] = build(trucks, { siteCount: 300, accessKm }).network.fleets;
    const [{ base, tours }, ...others] = poolsOf(fleet);
    expect(others).toEqual([]);
    expect(tours).toHaveLength(12);
    for (const truck of fleet.trucks) expect(restSites(truck)).toEqual(times(3, base));
  });

  it("get a rest's dwell where other sites crowd, so that the route alone gives the same base", () => {
    const built = build([resting('T', HOME)], { listedSites: [listed(1.5, 'existing'), listed(0.7)] });
    const [truck] = built.network.fleets[0].trucks;
    expect(basesOf(built)).toEqual([0]);
    expect(restSites(truck)).toEqual(times(3, truck.base));
    expect(baseOf({ ...truck, base: undefined })).toBe(truck.base);
    expect(truck.route.filter((site) => site === 0).length).toBeGreaterThanOrEqual(3);
  });

  it("are the fleet's depot in the yard, and no way round a ban", () => {
    expect(basesOf(build([resting('T', HOME)], { listedSites: [listed(0.1), listed(0.9, 'depot')] }))).toEqual([0.9]);
    const banned = build([resting('T', HOME)], { listedSites: [listed(0.3, 'banned')] });
    expect(basesOf(banned)).toEqual([0.3]);
    expect(banned.network.sites).toHaveLength(2);
  });

  it('look like any found site: same position, name and place in the order', () => {
    const often = resting('T', times(6, [0, 0]));
    const rare = { ...often, track: trip('U').drive(200, 0, 5).stop().drive(190, 0, 5).track };
    const all = build([often, rare], { siteCount: 300, bases: false }).network.sites;
    expect(build([often, rare], { siteCount: 2, bases: false }).network.sites).toHaveLength(2);
    expect(build([often, rare], { siteCount: 2 }).network.sites).toEqual(all);
  });
});

describe('given bases and pools', () => {
  const named = (east) => ({ base: { kind: 'position', ...at(east) } });

  it('replace what the rests say', () => {
    const built = build([
      resting('T1', [...HOME, [10, 0]], named(10.3)),
      resting('T2', HOME, { base: { kind: 'none' } }),
      resting('T3', HOME, named(0.6)),
      resting('T4', HOME, { pool: ' Tankers ' }),
    ]);
    expect(basesOf(built)).toEqual([10, null, 0, 0]);
    expect(poolsOf(built.network.fleets[0]).map(({ name }) => name)).toEqual([...times(3, undefined), 'Tankers']);
    expect(built.warnings).toEqual([]);
  });

  it('are the very site of the list that is named', () => {
    const listedSites = [listed(0.2), listed(0.8)];
    expect(basesOf(build([resting('T', HOME, named(0.8))], { listedSites }))).toEqual([0.8]);
  });

  it('warn where the truck never rests', () => {
    const built = build([resting('T1', HOME, named(90)), resting('T2', HOME, named(90.2))]);
    expect(basesOf(built)).toEqual([90, 90]);
    expect(built.warnings).toEqual([expect.stringMatching(/^Trucks T1 and T2 of "A" never rest at .+ their depot/)]);
  });

  it('are none in a yard that cannot have chargers', () => {
    const trucks = [resting('T1', [...times(4, [0, 0]), ...times(3, [10, 0])]), resting('T2', times(3, [10, 0]))];
    expect(basesOf(build(trucks, {}, { basesWithoutChargers: [at(0.4)] }))).toEqual([null, 10]);
  });

  it('are refused off the globe', () => {
    const base = { kind: 'position', lat: 91, lon: 0 };
    expect(() => build([resting('T', HOME, { base })])).toThrow(/base of truck "T"/);
  });
});
