import { driveTour, poolsOf, type TourRules, type Truck } from '@haulwatt/domain';
import { expect, test } from 'vitest';
import { networkOf, randomLongTour } from '../../../domain/test/tour-networks.js';
import { loadHighs } from '../../src/milp/load-highs.js';
import { runMilp } from '../../src/milp/run-milp.js';
import { milpOf } from '../../src/tours/milp/run-tours.js';
import { tourModel } from '../../src/tours/milp/tour-model.js';
import { isDrivable } from '../../src/tours/model/drivable.js';
import { fitsByBounds } from '../../src/tours/model/minute-bounds.js';
import { fitsExactly } from '../../src/tours/model/minute-curves.js';
import { stationFlags, tourProblem } from '../../src/tours/model/problem.js';
import type { TourTask } from '../../src/tours/model/task.js';
import { forRandomSeeds, PROPERTY_TIMEOUT } from '../property.js';

const SITES = [0, 1, 2, 3, 4];
const SUBSETS = Array.from({ length: 2 ** SITES.length }, (_, bits) => SITES.filter((site) => bits & (1 << site)));

/** One tour as the search sees it and as the replay drives it. */
function bothViews(truck: Truck, rules: TourRules, depotSites: number[] = []) {
  const { sites, fleets } = networkOf(SITES.length, [truck]);
  const [pool] = poolsOf(fleets[0]);
  return {
    problem: tourProblem({ sites, fleets: [{ ...fleets[0], depotSites }] }, rules),
    replay: (stations: number[]) => driveTour(pool.tours[0], pool, new Set([...stations, ...depotSites]), rules),
  };
}

test('the search, its bounds and its exact method agree with the replay', () => {
  let beyondBounds = 0;
  for (let seed = 0; seed < 1000; seed++) {
    const { truck, rules } = randomLongTour(seed, SITES.length);
    const version = seed % 10 === 0 ? ({ rulesVersion: 1 } as const) : {};
    const { problem, replay } = bothViews(truck, { ...rules, ...version }, seed % 3 === 0 ? [1] : []);
    const wrong = SUBSETS.filter((stations) => {
      const [drive, flags] = [replay(stations), stationFlags(problem, stations)];
      const verdicts = [isDrivable(problem, 0, flags), fitsExactly(problem, 0, flags)];
      const bounded = drive.runsFlat === undefined ? fitsByBounds(problem, 0, flags) : false;
      if (bounded === undefined) beyondBounds++;
      return [...verdicts, bounded].includes(!drive.isDrivable);
    });
    expect(wrong, `seed ${seed}`).toEqual([]);
  }
  expect(beyondBounds).toBeGreaterThan(500);
});

test.each(['lazy', 'whole', 'battery'] as const)(
  'the %s rows alone give the cheapest stations with which the replay drives a tour',
  PROPERTY_TIMEOUT,
  async (formulation) => {
    const highs = await loadHighs();
    await forRandomSeeds(formulation === 'battery' ? 60 : 30, (seed) => {
      const { truck, rules } = randomLongTour(seed, SITES.length);
      const depotSites = seed % 3 === 0 ? [Math.abs(seed) % 2] : [];
      const { problem, replay } = bothViews(truck, rules, depotSites);
      // Each site costs a power of two, so the index of a subset is its price.
      const least = SUBSETS.findIndex((stations) => replay(stations).isDrivable);
      if (least < 0) return false;
      const neededKm = [problem.tours.km[0] - 0.5];
      const task: TourTask = {
        problem,
        prices: { perSite: Float64Array.from(SITES, (site) => 2 ** site), perTruck: Float64Array.of(0) },
        phases: [{ fixed: [], candidates: SITES, banned: [], leastTrucks: [1], mostTrucks: [1], neededKm }],
        limits: [],
        objectives: [{ kind: 'investment', phase: 0 }],
      };
      const bounds: number[] = [];
      const link = {
        newPlan: () => undefined,
        onPlan: () => {},
        onBound: (bound) => bounds.push(bound),
        onTick: () => {},
      };
      const milp = milpOf(task, tourModel(task, formulation));
      const rowsAgainst = (values: Float64Array) => {
        const against = milp.rowsAgainst(values);
        // A solve would mend rows that allow too much by adding blockers, and a model file would not.
        if (milp.planIn(values)[0].sites.reduce((sum, site) => sum + 2 ** site, 0) < least)
          expect(against.rows).toEqual([]);
        return against;
      };
      runMilp(highs, { ...milp, rowsAgainst }, { proofOnly: false, seed: 1 }, link);
      expect(Math.max(0, ...bounds)).toBe(least);
      return least > 0;
    });
  },
);
