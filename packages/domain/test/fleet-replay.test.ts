import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  chargersOf,
  type Fleet,
  INSTANT_CHARGING,
  type ReplayRule,
  replayFleet,
  replayRuleOf,
  seededRandom,
  solveRequestSchema,
  type Truck,
} from '../src/index.js';

const HOUR = 3600;
const STATIONS = [1, 2, 3];
const request = (more: object) => solveRequestSchema.parse({ phases: [{ thresholds: [] }], ...more });

/** Four trucks make a round trip a day from their base at site 0, and stand for half an hour where they turn. */
function randomFleet(seed: number): Fleet {
  const random = seededRandom(seed);
  const days = [0, 1, 2];
  const trucks = ['a', 'b', 'c', 'd'].map(
    (id): Truck => ({
      id,
      base: 0,
      rangeKm: 200,
      route: [0, ...days.flatMap(() => [1 + Math.floor(3 * random()), 0])],
      legKm: days.flatMap(() => Array(2).fill(20 + 120 * random())),
      arrivesAt: [0, ...days.flatMap((day) => [(24 * day + 10) * HOUR, (24 * day + 13) * HOUR])],
      dwellMinutes: [8 * 60, ...days.flatMap(() => [30, 19 * 60])],
    }),
  );
  return { name: 'A', trucks };
}

it('makes each truck a pool of its own by trucks, on routes with no times', () => {
  const trucks = [60, 120].map((km) => ({ id: `${km}`, rangeKm: 100, route: [null, 1, null], legKm: [km, km] }));
  const replay = replayFleet({ name: 'A', trucks }, [1], INSTANT_CHARGING);
  expect(replay).toMatchObject({ km: 360, electricKm: 120, share: 1 / 3 });
  expect(replay.dispatched).toBeUndefined();
  expect(replay.pools).toMatchObject([
    { trucks: [trucks[0]], electricTrucks: [trucks[0]], trucksAtWork: 1, pieces: [{ fromVisit: 0, toVisit: 2 }] },
    { trucks: [trucks[1]], electricTrucks: [], trucksAtWork: 0, pieces: [] },
  ]);
  expect(replayFleet({ name: 'A', trucks }, [1], INSTANT_CHARGING, new Set(['120']))).toMatchObject({
    km: 360,
    share: 0,
  });
});

it('keeps every rule of a plan by tours', () => {
  const tours = { extraMinutes: 5, baseKw: 50, chargerKw: 150, stationKw: { 2: 400 }, rulesVersion: 1 };
  expect(replayRuleOf(request({ model: 'tours', tours }), ['a'])).toEqual({
    kind: 'tours',
    ...tours,
    electricTrucks: ['a'],
  });
});

it('gives the same km when it closes stations as when it replays without them, under either model', () => {
  const rules: ReplayRule[] = [INSTANT_CHARGING, replayRuleOf(request({ model: 'tours' }), ['a', 'b'])];
  const losing = new Set<ReplayRule>();
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(...rules), fc.subarray(STATIONS), (seed, rule, left) => {
      const fleet = randomFleet(seed);
      const anew = replayFleet(fleet, left, rule).pools;
      replayFleet(fleet, STATIONS, rule).pools.forEach((pool, index) => {
        const { after, piecesLost } = pool.withOnly(chargersOf(fleet, left));
        expect(after.electricKm).toBeCloseTo(anew[index].electricKm, 6);
        expect(after.trucksAtWork).toBeLessThanOrEqual(pool.electricTrucks.length);
        if (piecesLost > 0) losing.add(rule);
        else expect(after.electricKm).toBe(pool.electricKm);
      });
    }),
    { seed: 3, numRuns: 200 },
  );
  expect(losing.size).toBe(2);
});
