import type { Row, Term } from '../../milp/linear-model.js';
import { type Blocker, BlockerFinder } from '../model/blockers.js';
import { isDrivable } from '../model/drivable.js';
import { stationFlags, type TourProblem } from '../model/problem.js';
import type { PhaseTerms } from '../model/task.js';
import { addBatteryRows, addColumn, atMostTimes, type GrowingModel } from './battery-rows.js';

/**
 * How a tour is tied to its stations. `lazy` takes the blockers that are quick to find, and the solve adds those that
 * turn out to be missing. `whole` gives battery rows too where some may be, and `battery` gives those alone.
 */
export type TourFormulation = 'lazy' | 'whole' | 'battery';

/** How many sets of sites may be tried for each tour's blockers: in all, and within these limits. */
const TRIALS = 1e6;
const FEWEST_TRIALS = 20;
const MOST_TRIALS = 1000;

/** Where a phase's choices are among the columns. -1 stands for none. */
export interface PhaseColumns {
  readonly site: Int32Array;
  /** The trucks beyond the pool's least. */
  readonly pool: Int32Array;
  readonly tour: Int32Array;
  readonly fleetKm: readonly (readonly Term[])[];
  readonly finder: BlockerFinder;
}

/**
 * A phase's columns and rows. A tour's column need not be whole: at each peak the tours under way are at most the
 * pool's trucks, and such rows have whole corners.
 */
export function addPhase(
  model: GrowingModel,
  problem: TourProblem,
  terms: PhaseTerms,
  phase: number,
  formulation: TourFormulation,
): PhaseColumns {
  const { siteCount, pools, blocks, tours } = problem;
  const { leastTrucks, mostTrucks } = terms;
  const site = new Int32Array(siteCount + 2).fill(-1);
  for (const index of terms.candidates) site[index] = addColumn(model, `y${phase * siteCount + index}`, 1, true);
  const pool = Int32Array.from(pools, (_, index) =>
    addColumn(model, `n${phase * pools.length + index}`, mostTrucks[index] - leastTrucks[index], true),
  );
  const tour = new Int32Array(tours.km.length).fill(-1);
  const fleetKm = terms.neededKm.map((): Term[] => []);
  const finder = new BlockerFinder(problem, terms);
  const columns = { site, pool, tour, fleetKm, finder };

  const isFixed = stationFlags(problem, terms.fixed);
  const isReachable = stationFlags(problem, [...terms.fixed, ...terms.candidates]);
  const trials = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, TRIALS / tour.length));
  /** Tours with the same blockers share their rows. */
  const servedColumns = new Map<string, number>();
  const tie = (index: number, name: string): void => {
    const { blockers, isComplete } =
      formulation === 'battery' ? { blockers: [], isComplete: false } : finder.blockersOf(index, trials);
    if (!isComplete && formulation !== 'lazy') {
      model.columns[tour[index]] = { ...model.columns[tour[index]], whole: true };
      addBatteryRows(model, problem, { tour: index, column: tour[index], name }, site, isFixed);
    }
    if (blockers.length === 0) return;
    const key = blockers.map(String).sort().join(';');
    let served = servedColumns.get(key);
    if (served === undefined) {
      served = addColumn(model, `s${name}`, 1, false);
      servedColumns.set(key, served);
      for (const [nth, blocker] of blockers.entries())
        model.rows.push(blockerRow(`blocker${name}_${nth}`, site, blocker, served));
    }
    model.rows.push(atMostTimes(`served${name}`, tour[index], 1, served));
  };

  for (const [index, block] of blocks.entries()) {
    if (mostTrucks[block.pool] === 0) continue;
    const peaks = Array.from({ length: block.peakCount }, (): Term[] => []);
    for (let member = block.firstTour; member < block.endTour; member++) {
      if (!isDrivable(problem, member, isReachable)) continue;
      const name = String(phase * tour.length + member);
      tour[member] = addColumn(model, `x${name}`, 1, false);
      fleetKm[pools[block.pool].fleet].push([tour[member], tours.km[member]]);
      for (let peak = tours.firstPeak[member]; peak < tours.endPeak[member]; peak++)
        peaks[peak].push([tour[member], 1]);
      if (!isDrivable(problem, member, isFixed)) tie(member, name);
    }
    peaks.forEach((underWay, peak) => {
      const atMost = leastTrucks[block.pool];
      const name = `trucks${phase * blocks.length + index}_${peak}`;
      if (underWay.length > atMost) model.rows.push({ name, terms: [...underWay, [pool[block.pool], -1]], atMost });
    });
  }
  fleetKm.forEach((km, fleet) => {
    const atLeast = terms.neededKm[fleet];
    if (atLeast > 0) model.rows.push({ name: `need${phase * fleetKm.length + fleet}`, terms: km, atLeast });
  });
  return columns;
}

export function blockerRow(name: string, siteColumn: Int32Array, blocker: Blocker, column: number): Row {
  return { name, terms: [...blocker.map((site): Term => [siteColumn[site], 1]), [column, -1]], atLeast: 0 };
}
