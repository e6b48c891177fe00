import { chargersOf, dispatchPool, poolsOf, tourSettingsOf } from '@haulwatt/domain';
import { expect, test } from 'vitest';
import { drawing } from '../../../domain/test/tour-networks.js';
import { loadHighs } from '../../src/milp/load-highs.js';
import { runMilp } from '../../src/milp/run-milp.js';
import { allowedSites, parseInstance } from '../../src/plans/instance.js';
import { relaxationBounds } from '../../src/tours/milp/relaxation-bound.js';
import { milpOf, runTours } from '../../src/tours/milp/run-tours.js';
import { tourModel } from '../../src/tours/milp/tour-model.js';
import { BlockerFinder } from '../../src/tours/model/blockers.js';
import { isDrivable } from '../../src/tours/model/drivable.js';
import { gainsWith, PoolGains, toursAtStake } from '../../src/tours/model/pool-gains.js';
import { stationFlags } from '../../src/tours/model/problem.js';
import type { TourTask } from '../../src/tours/model/task.js';
import { purchaseOf, spentBefore, termsOf, thresholdTask, tourInstance } from '../../src/tours/plans/tour-instance.js';
import { firstBounds } from '../../src/tours/search/first-bounds.js';
import { StationSearch } from '../../src/tours/search/station-search.js';
import { fixtureNetwork, phasesAt } from '../networks.js';
import { forRandomSeeds, PROPERTY_TIMEOUT } from '../property.js';
import { everyPlan } from './every-plan.js';
import { randomTourDraw, type TourDraw } from './random-tours.js';

// A search that finds the best plan first would hide a false bound, so each part is also tested alone.

function firstPhase({ network, request }: TourDraw) {
  const checked = parseInstance(network, request);
  const instance = tourInstance(checked, tourSettingsOf(checked.request));
  const terms = termsOf(instance, 0, instance.owned, allowedSites(instance, 0));
  return { instance, terms, task: thresholdTask(instance, [terms]) };
}

test('on a real size, the gains of trucks are those of the replay, also after changes and undoing', () => {
  const network = fixtureNetwork('tours-1');
  const { instance, terms } = firstPhase({ network, request: { model: 'tours', phases: phasesAt(network, 30) } });
  const { upTo, random } = drawing(1);
  const gains = new PoolGains(instance.problem, terms);
  for (let change = 0; change < 100; change++) {
    gains.flip(upTo(60));
    if (random() < 0.5) expect(gains.gains).toHaveLength(instance.pools.length);
    if (random() < 0.4) gains.undo();
    else if (random() < 0.5) gains.keep();
  }
  const stations = terms.candidates.filter((site) => gains.isStation[site] === 1);
  expect(stations.length).toBeGreaterThan(10);
  expect(gains.gains).toEqual(gainsWith(instance.problem, stations));
  const replayed = network.fleets.flatMap((fleet) =>
    poolsOf(fleet).map(
      (pool) =>
        dispatchPool(pool, chargersOf(fleet, stations), Math.ceil(pool.trucks.length / 2), instance.settings)
          .electricKm,
    ),
  );
  const summed = gains.gains.map((km) => km.subarray(0, Math.ceil(km.length / 2)).reduce((sum, gain) => sum + gain));
  expect(summed).toEqual(replayed.map((km) => expect.closeTo(km, 6)));
});

test('a drivable tour has a station in every blocker, and complete blockers say no less', PROPERTY_TIMEOUT, () =>
  forRandomSeeds(100, (seed) => {
    const { instance, terms } = firstPhase(randomTourDraw(seed, 7));
    const { problem } = instance;
    const finder = new BlockerFinder(problem, terms);
    const atStake = toursAtStake(problem, terms);
    for (const tour of atStake) {
      const { blockers, isComplete } = finder.blockersOf(tour, seed % 2 ? 2 : 1000);
      if (seed % 2 === 0) expect(isComplete).toBe(true);
      for (let bits = 0; bits < 2 ** terms.candidates.length; bits++) {
        const stations = terms.candidates.filter((_, index) => bits & (1 << index));
        const hitsAll = blockers.every((blocker) => blocker.some((site) => stations.includes(site)));
        const drives = isDrivable(problem, tour, stationFlags(problem, [...terms.fixed, ...stations]));
        if (drives || isComplete) expect(hitsAll).toBe(drives);
      }
    }
    return atStake.length > 0;
  }),
);

test(
  'every bound is true, and HiGHS ends at the least investment even from no blockers',
  PROPERTY_TIMEOUT,
  async () => {
    const highs = await loadHighs();
    await forRandomSeeds(40, (seed) => {
      const draw = randomTourDraw(seed);
      const { candidates, start, follows, meets } = everyPlan(draw);
      const options = candidates.filter((next) => follows(next, start, 0) && meets(next, 0));
      if (options.length === 0) return false;
      const { instance, terms, task } = firstPhase(draw);
      const least = Math.min(...options.map(({ cents }) => cents)) / instance.unitCents - spentBefore(instance, terms);
      const model = tourModel(task, 'lazy');
      expect(firstBounds(task)[0]).toBeLessThanOrEqual(least);
      expect(Math.max(...relaxationBounds(model, least / model.valuePerUnit)) * model.valuePerUnit).toBeLessThanOrEqual(
        least,
      );

      const bounds: number[] = [];
      const bare = { ...model, rows: model.rows.filter(({ name }) => !name.startsWith('blocker')) };
      const link = {
        newPlan: () => undefined,
        onPlan: () => {},
        onBound: (bound) => bounds.push(bound),
        onTick: () => {},
      };
      runMilp(highs, milpOf(task, bare), { proofOnly: false, seed: 1 }, link);
      expect([bounds.at(-1), Math.max(...bounds)]).toEqual([least, least]);
      return least > 0;
    });
  },
);

test('the gradient method bounds a budget of real size truly, and within a tenth', () => {
  const network = fixtureNetwork('tours-1');
  const { task } = firstPhase({ network, request: { model: 'tours', phases: phasesAt(network, 0) } });
  const budget: TourTask = {
    ...task,
    limits: [{ measure: { kind: 'stations', phase: 0 }, atMost: 2 }],
    objectives: [{ kind: 'progress', phase: 0, lowest: 1, weights: [1, 1] }],
  };
  const search = new StationSearch(budget, 1);
  search.run(2e7);
  const model = tourModel(budget, 'lazy');
  const found = search.best.values[0] / model.valuePerUnit;
  const bound = Math.max(...relaxationBounds(model, found));
  expect(bound).toBeLessThanOrEqual(found);
  expect(bound).toBeGreaterThan(1.1 * found);
});

test.each(['lazy', 'battery'] as const)(
  'HiGHS on %s rows gives only true bounds when it is handed poor plans',
  PROPERTY_TIMEOUT,
  async (formulation) => {
    const highs = await loadHighs();
    await forRandomSeeds(25, (seed) => {
      const draw = randomTourDraw(seed, 6);
      const { candidates, start, follows, meets } = everyPlan(draw);
      const options = candidates
        .filter((next) => follows(next, start, 0) && meets(next, 0))
        .sort((a, b) => b.cents - a.cents);
      if (options.length === 0) return false;
      const { instance, terms, task } = firstPhase(draw);
      const least = options.at(-1).cents / instance.unitCents - spentBefore(instance, terms);
      const [worst, ...better] = [0, 0.3, 0.6].map((part) => {
        const { sites, trucks } = options[Math.floor(part * options.length)];
        return [purchaseOf(terms, { stations: sites, trucks })];
      });

      const bounds: number[] = [];
      const link = {
        newPlan: () => better.shift(),
        onPlan: () => {},
        onBound: (bound) => bounds.push(bound),
        onTick: () => {},
      };
      runTours(highs, { task, formulation, start: worst, proofOnly: true, seed: 1 }, link);
      expect([bounds.at(-1), Math.max(...bounds)]).toEqual([least, least]);
      return least > 0;
    });
  },
);
