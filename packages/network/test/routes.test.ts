import { completesRoute, distanceKm, parseNetwork, truckKm } from '@haulwatt/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildNetwork } from '../src/index.js';
import { at, fleetOf, MONDAY, routeOver, trip } from './trip.js';

const tenths = (kms) => kms.map((km) => Math.round(km * 10) / 10);

describe('a passing truck', () => {
  it('visits a site at its nearest approach, between two fixes too', () => {
    const truck = routeOver(trip('T').drive(20, 0, 20), [at(7, 1.5)]);
    expect(truck.route).toEqual([null, 0, null]);
    expect(tenths(truck.legKm)).toEqual([7, 13]);
    expect(Math.abs(truck.arrivesAt[1] - (MONDAY + 7 * 60))).toBeLessThanOrEqual(1);
    expect(truck.dwellMinutes).toEqual([0, 0, 0]);
  });

  it.each([
    ['the equator', { lat: 0, lon: 30 }],
    ['Svalbard', { lat: 78.2, lon: 15.6 }],
    ['Patagonia', { lat: -53, lon: -71 }],
    ['the antimeridian', { lat: -16.8, lon: 179.95 }],
  ])('reaches 1.98 km and not 2.02 km, at %s', (_, origin) => {
    const alongEast = [at(6, 1.98, origin), at(12, -2.02, origin)];
    expect(routeOver(trip('T', { origin }).drive(20), alongEast).route).toEqual([null, 0, null]);
    const alongNorth = [at(-2.02, 6, origin), at(1.98, 12, origin)];
    expect(routeOver(trip('T', { origin }).drive(0, 20), alongNorth).route).toEqual([null, 1, null]);
  });

  it('does not visit the far side of the world when it crosses the antimeridian', () => {
    const origin = { lat: 0, lon: 179.95 };
    const sites = [{ lat: 0, lon: 0 }, at(10, 0, origin)];
    expect(routeOver(trip('T', { origin }).drive(20, 0, 20), sites).route).toEqual([null, 1, null]);
  });

  it('meets the sites of one step in their order, and again on the way back', () => {
    const truck = routeOver(trip('T').drive(30, 0, 30).drive(0, 0, 30), [at(20), at(10), at(11)]);
    expect(truck.route).toEqual([null, 1, 2, 0, 0, 2, 1, null]);
    expect(tenths(truck.legKm)).toEqual([10, 1, 9, 20, 9, 1, 10]);
  });

  it('keeps visiting while it works inside one circle', () => {
    const shuttle = trip('T');
    for (let lap = 0; lap < 50; lap++) shuttle.drive(1.5).drive(0);
    const truck = routeOver(shuttle, [at(0.5, 0.5)]);
    expect(truckKm(truck)).toBeCloseTo(150, 1);
    expect(completesRoute(truck, new Set([0]))).toBe(true);
    expect(truck.route.length).toBeLessThan(30);
  });

  it('passes a site in a short gap, but only the ends of a long one count', () => {
    expect(routeOver(trip('T').gap(40), [at(20)]).route).toEqual([null, 0, null]);
    const truck = routeOver(trip('T').gap(200), [at(0, 1), at(100), at(200, 1)]);
    expect(truck.route).toEqual([0, 2]);
    expect(tenths(truck.legKm)).toEqual([200]);
  });

  it("lies on a logbook's stated km in proportion", () => {
    const { track } = trip('T').gap(20);
    const truck = routeOver({ track: { ...track, stepKm: Float32Array.of(0, 30), km: 30 } }, [at(5)]);
    expect(tenths(truck.legKm)).toEqual([7.5, 22.5]);
  });
});

describe('a stop', () => {
  it('is the visit, though the truck came nearer on its way there', () => {
    const truck = routeOver(trip('T').drive(11).stop(45).drive(20), [at(10)]);
    expect(truck).toMatchObject({ route: [null, 0, null], dwellMinutes: [0, 45, 0] });
    expect(tenths(truck.legKm)).toEqual([11, 9]);
    expect(truck.arrivesAt).toEqual([MONDAY, MONDAY + 11 * 60, MONDAY + 65 * 60]);
  });

  it('is a visit of its own each time, within one circle', () => {
    const truck = routeOver(trip('T').drive(9).stop(20).drive(11).stop(40).drive(20), [at(10)]);
    expect(truck).toMatchObject({ route: [null, 0, 0, null], dwellMinutes: [0, 20, 40, 0] });
  });

  it('stays in the route where there is no site', () => {
    const truck = routeOver(trip('T').stop(15).drive(10).stop(600).drive(20).stop(25), [at(20)]);
    expect(truck).toMatchObject({ route: [null, null, 0], dwellMinutes: [15, 600, 25] });
  });

  it('is one point, however its fixes drift', () => {
    const { track } = trip('T').drive(10).stop(60).drive(0);
    track.fixes.lonMicrodegrees[track.stops[0].lastFix] = at(10.19).lon * 1e6;
    expect(routeOver({ track }, [at(12.1)]).route).toEqual([null, null, null]);
  });

  const [near, far] = [at(10, 0.2), at(10, -1.5)];
  it.each([
    ['the nearest site', [near, far], 0],
    ['an existing station before a nearer candidate', [near, { ...far, kind: 'existing' }], 1],
    [
      'the own depot before an existing station',
      [
        { ...near, kind: 'existing' },
        { ...far, kind: 'depot' },
      ],
      1,
    ],
    ['a candidate before a nearer banned site', [{ ...near, kind: 'banned' }, far], 1],
  ])('visits all sites in reach, and gives its dwell to %s', (_, sites, host) => {
    const truck = routeOver(trip('T').drive(10).stop(45).drive(20), sites);
    expect(truck).toMatchObject({ route: [null, 1 - host, host, null], dwellMinutes: [0, 0, 45, 0] });
    expect(truck.legKm[1]).toBe(0);
  });
});

describe('time that is no driving', () => {
  it('is a leg of 0 km across a break, which passes no site and is no dwell', () => {
    const truck = routeOver(trip('T').drive(10).stop(20).breakOff(40).drive(50).breakOff(0), [at(10), at(25), at(45)]);
    expect(truck).toMatchObject({ route: [null, 0, null, 2, null, null], breaks: [1, 4] });
    expect(tenths(truck.legKm)).toEqual([10, 0, 5, 5, 0]);
    expect(truck.dwellMinutes).toEqual([0, 20, 0, 0, 0, 0]);
  });

  it('is a dwell at no site on a ferry, which passes none either', () => {
    const truck = routeOver(trip('T').drive(10).stop(20).ferry(130).stop(15).drive(140), [at(10), at(70), at(130)]);
    expect(truck).toMatchObject({ route: [null, 0, null, 2, null], dwellMinutes: [0, 20, 120, 15, 0] });
    expect(tenths(truck.legKm)).toEqual([10, 0, 0, 10]);
  });

  it('is a dwell at no site where a gap holds a rest', () => {
    const { track } = trip('T').drive(10).gap(310);
    const truck = routeOver({ track: { ...track, gaps: [{ ...track.gaps[0], restSeconds: 3600 }] } }, []);
    expect(truck).toMatchObject({ route: [null, null, null], dwellMinutes: [0, 60, 0] });
  });
});

it('gives a truck that never moves, or has no fixes, a route with no km', () => {
  const { track } = trip('None');
  const empty = { seconds: new Uint32Array(), latMicrodegrees: new Int32Array(), lonMicrodegrees: new Int32Array() };
  const none = { track: { ...track, fixes: empty, stepKm: new Float32Array() } };
  const { network } = buildNetwork([fleetOf('A', [trip('Drives').drive(5), trip('Parked').stop(), none])]);
  expect(parseNetwork(network).fleets[0].trucks.map(({ route }) => route)).toEqual([[0, null], [], [0]]);
});

it('holds, on any drive, what a walk along the path in 20 m steps finds', () => {
  const km = fc.integer({ min: -120, max: 120 }).map((tenth) => tenth / 10);
  const move = fc.tuple(km, km, fc.constantFrom(0.3, 4, 40), fc.constantFrom(0, 0, 10, 47));
  const origins = fc.constantFrom({ lat: 57, lon: 14 }, { lat: 66, lon: -179.99 }, { lat: -1, lon: 0 });
  const property = (moves, places, origin) => {
    const [truckTrip, walk] = [trip('T', { origin }).drive(1), trip('T', { origin }).drive(1, 0, 0.02)];
    for (const [east, north, stepKm, minutes] of moves) {
      truckTrip.drive(east, north, stepKm);
      walk.drive(east, north, 0.02);
      if (minutes > 0) truckTrip.stop(minutes);
    }
    const sites = places.map(([east, north]) => at(east, north, origin));
    const truck = routeOver(truckTrip, sites);
    let sumKm = 0;
    const visitKm = [0, ...truck.legKm.map((legKm) => (sumKm += legKm))];
    const dwell = (minutes) => minutes.reduce((sum, each) => sum + each, 0);

    expect(sumKm).toBeCloseTo(truckTrip.track.km, 2);
    expect(dwell(truck.dwellMinutes)).toBe(dwell(moves.map((each) => each[3])));
    const leavesAt = truck.arrivesAt.map((seconds, visit) => seconds + 60 * truck.dwellMinutes[visit]);
    expect(truck.arrivesAt.slice(1).filter((seconds, visit) => seconds < leavesAt[visit])).toEqual([]);

    const { fixes, stepKm } = walk.track;
    sites.forEach(({ lat, lon }, site) => {
      let walkedKm = 0;
      const points = Array.from(stepKm, (step, fix) => {
        walkedKm += step;
        const awayKm = distanceKm(lat, lon, fixes.latMicrodegrees[fix] / 1e6, fixes.lonMicrodegrees[fix] / 1e6);
        return { walkedKm, awayKm };
      });
      const visits = visitKm.filter((_, visit) => truck.route[visit] === site);
      const isInReach = (visit) => points.some((each) => Math.abs(each.walkedKm - visit) < 0.1 && each.awayKm < 2.1);
      const isServed = (point) => visits.some((visit) => Math.abs(visit - point.walkedKm) <= 12);
      expect(visits.filter((visit) => !isInReach(visit))).toEqual([]);
      expect(points.filter((point) => point.awayKm < 1.9 && !isServed(point))).toEqual([]);
    });
  };
  const sites = fc.array(fc.tuple(km, km), { minLength: 3, maxLength: 12 });
  fc.assert(fc.property(fc.array(move, { maxLength: 8 }), sites, origins, property), { seed: 1, numRuns: 100 });
});
