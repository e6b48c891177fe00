import {
  distanceKm,
  doubtfulDepotWarnings,
  missingDepotWarnings,
  parseNetwork,
  poolsOf,
  routeBetween,
  truckKm,
} from '@haulwatt/domain';
import { describe, expect, it } from 'vitest';
import { buildNetwork } from '../src/index.js';
import { at, trip } from './trip.js';

const HOUR = 60;
const times = (count, item) => Array(count).fill(item);
const truckOf = ({ track }, more = {}) => ({ track, range: { kind: 'km', rangeKm: 200 }, ...more });
const build = (trucks, fleet = {}, options = {}) =>
  buildNetwork([{ name: 'A', trucks, ...fleet }], { bases: true, ...options });
const trucksOf = ({ network }) => network.fleets[0].trucks;

/** Each truck's depot in km from the origin, and the doubt about it. */
const depotsOf = (built) =>
  trucksOf(built).map(({ base, baseDoubt = 'sure' }) => {
    const site = built.network.sites[base];
    return base === null ? 'none' : `${distanceKm(57, 14, site.lat, site.lon).toFixed(1)} ${baseDoubt}`;
  });

/** Works, then stands so many km east of the origin for so many hours, and so on. */
function staying(id, stays, more = {}) {
  const log = trip(id, { from: [20, 20] });
  for (const [east, hours] of stays)
    log
      .drive(40, 30, 5)
      .stop()
      .drive(east, 0, 5)
      .stand(hours * HOUR);
  return truckOf(log.drive(20, 20, 5), more);
}

/** Runs 20 km from a stop 4 km north of the origin each day, and is not logged at night. */
function bus(id, nights, more = {}) {
  const log = trip(id, { from: [0, 4] });
  for (let night = 0; night < nights; night++)
    log
      .drive(0, 15.5)
      .drive(0, 7)
      .resumeAt(0, 4, 12 * HOUR);
  return truckOf(log.drive(0, 24), more);
}

describe('a depot that is found by time', () => {
  const roaming = (count) => Array.from({ length: count }, (_, night) => [100 + 10 * night, 11]);
  it.each([
    ['two stays of five days', times(2, [0, 120]), '0.0 sure'],
    ['two weekends beat more nights at a lay-by', [...times(2, [0, 60]), ...times(4, [10, 9])], '0.0 sure'],
    ['every night beats two weeks at a workshop', [...times(10, [0, 13]), [10, 336]], '0.0 sure'],
    ['four nights beat one weekend at a lay-by', [...times(4, [0, 12]), [10, 62]], '0.0 asLongElsewhere'],
    ['two places about equally', [...times(6, [0, 12]), ...times(5, [10, 12])], '0.0 asLongElsewhere'],
    ['one long stay', [[0, 200]], '0.0 fewRests'],
    ['three nights of a truck that roams', [...times(3, [0, 11]), ...roaming(12)], '0.0 fewRests'],
    ['weekends at home', [...times(5, [0, 60]), ...roaming(20)], '0.0 sure'],
    ['one weekend of a truck that roams', [[0, 60], ...roaming(12)], 'none'],
  ])('%s', (_, stays, depot) => {
    expect(depotsOf(build([staying('T', stays)]))).toEqual([depot]);
  });

  it('is sure once it is named, for one truck or the fleet, or listed as a depot', () => {
    const stays = [[0, 200]];
    const one = staying('T1', stays, { base: { kind: 'position', ...at(0.2) } });
    expect(depotsOf(build([one, staying('T2', stays)]))).toEqual(times(2, '0.0 sure'));
    expect(depotsOf(build([staying('T', stays)], { namedBases: [at(0.2)] }))).toEqual(['0.0 sure']);
    const listedSites = [{ ...at(0.2), kind: 'depot' }];
    expect(depotsOf(build([staying('T', stays)], {}, { listedSites }))).toEqual(['0.2 sure']);
  });

  it('is not replaced by a depot that is named for the fleet somewhere else', () => {
    const built = build([staying('T1', times(6, [0, 12])), staying('T2', [[30, 200]])], { namedBases: [at(10)] });
    expect(depotsOf(built)).toEqual(['0.0 sure', '30.0 fewRests']);
    expect(built.warnings).toEqual([expect.stringMatching(/^No truck of "A" was given the depot at/)]);
  });
});

describe('moves within a yard', () => {
  it('leave one rest that ends the tour, and lose no km', () => {
    const log = trip('T');
    for (let day = 0; day < 4; day++)
      log.drive(50, 0, 5).drive(0, 0, 5).stand(150).drive(0.4).stand(140).drive(0.8).stand(130).drive(0);
    const built = build([truckOf(log)]);
    const [truck] = trucksOf(built);
    expect(depotsOf(built)).toEqual(['0.0 sure']);
    expect(truck.dwellMinutes.filter((minutes) => minutes > 0)).toEqual(times(4, 420.8));
    expect(truckKm(truck)).toBeCloseTo(log.track.km, 2);
    const km = poolsOf(built.network.fleets[0])[0].tours.map((tour) => Number(tour.km.toFixed(1)));
    expect(km).toEqual([100.8, 101.6, 101.6, 101.6, 0.8]);
  });

  it('are not a round of calls in one district, nor an errand between two stops', () => {
    const [round, errand] = [trip('T1'), trip('T2')];
    for (let day = 0; day < 4; day++) {
      for (let call = 0; call < 30; call++) round.drive(0.9).drive(0).drive(0.9).drive(0.7).stop(8).drive(0).stop(2);
      round.drive(30, 0, 5).drive(0, 0, 5);
      errand.stand(150).drive(5).drive(0).stand(150).drive(30, 0, 5).drive(0, 0, 5);
    }
    expect(depotsOf(build([truckOf(round), truckOf(errand)]))).toEqual(['none', 'none']);
  });
});

describe('logs that are kept only in service', () => {
  const garage = { namedBases: [at(0)] };

  it('give doubtful depots or none, and the warnings say why', () => {
    const returning = trip('T3', { from: [30, 0] });
    for (let night = 0; night < 3; night++)
      returning
        .drive(40)
        .drive(30)
        .stop(12 * HOUR);
    const built = build([bus('T1', 4), bus('T2', 2), truckOf(returning)]);
    expect(depotsOf(built)).toEqual(['7.0 resumesElsewhere', 'none', '30.0 noStaySeen']);
    const network = parseNetwork(JSON.parse(JSON.stringify(built.network)));
    expect(network).toEqual(built.network);
    expect(routeBetween(network.fleets[0].trucks[0], 0, 1).baseDoubt).toBe('resumesElsewhere');
    const pools = [{ trucks: ['T1'], electricTruckCount: 1 }];
    expect(doubtfulDepotWarnings(network, [{ name: 'A', pools }])).toEqual([
      expect.stringMatching(
        /2 doubtful depots.*fall silent.* at 57.0630,14.0000 \(1 truck, 1 electric\).*No stay.*--depot/,
      ),
    ]);
    expect(missingDepotWarnings(network.fleets[0])).toEqual([
      expect.stringMatching(/1 truck with no depot.*only in service/),
    ]);
  });

  it('are doubted in a network that states no depots too', () => {
    expect(trucksOf(build([bus('T', 4)], {}, { bases: false }))[0].baseDoubt).toBe('noStaySeen');
  });

  it('rest at a named depot, with the km and the time there and back', () => {
    const built = build([bus('T1', 3), bus('T2', 0)], garage);
    expect(depotsOf(built)).toEqual(times(2, '0.0 sure'));
    const [truck] = trucksOf(built);
    // 7 km there and 4 km back take 22 minutes at 30 km/h.
    expect(truck.dwellMinutes.filter((minutes) => minutes > 0).map(Math.round)).toEqual(times(3, 12 * HOUR - 22));
    const tours = poolsOf(built.network.fleets[0])[0].tours.filter((tour) => tour.truck === truck);
    expect(tours.map(({ km }) => Math.round(km))).toEqual([27, 31, 31, 24]);
    expect(built.warnings).toEqual([expect.stringMatching(/3 long silences.* add 24 km to the 109 km/)]);
    expect(() => parseNetwork(built.network)).not.toThrow();
  });

  it('stay where they are if the depot is far away, or the rest would be too short', () => {
    const named = (north) => ({ base: { kind: 'position', ...at(0, north) } });
    const hurried = trip('T2', { from: [0, 4] })
      .drive(0, 7)
      .resumeAt(0, 4, 250)
      .drive(0, 7);
    const trucks = [bus('T1', 3, named(-60)), truckOf(hurried, named(0))];
    expect(trucksOf(build(trucks)).map(truckKm)).toEqual(trucks.map(({ track }) => expect.closeTo(track.km, 2)));
  });

  it('may begin and end at one terminus, but a truck that is seen to stand there is believed', () => {
    const [silent, seen] = [trip('T1', { from: [0, 4] }), trip('T2', { from: [0, 4] })];
    for (let night = 0; night < 3; night++) {
      silent
        .drive(0, 14)
        .drive(0, 4)
        .stop(12 * HOUR);
      seen
        .drive(0, 14)
        .drive(0, 4)
        .stand(12 * HOUR);
    }
    const built = build([silent, seen].map((log) => truckOf(log, { base: { kind: 'position', ...at(0) } })));
    expect(trucksOf(built).map((truck) => Math.round(truckKm(truck)))).toEqual([84, 60]);
    expect(built.warnings.at(-1)).toMatch(/^Truck T2 of "A" never rests/);
  });
});
