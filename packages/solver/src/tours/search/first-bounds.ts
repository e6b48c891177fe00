import { gainsWith } from '../model/pool-gains.js';
import { investmentOf, measured, outcomeOf, type TourTask } from '../model/task.js';
import { goalOf } from './goals.js';

/** A bound on each objective that takes no search: what could be done if every candidate were a station for nothing. */
export function firstBounds(given: TourTask): number[] {
  // The greedy choice of trucks is exact only if they all have one price, so each counts as the cheapest.
  const cheapestTruck = given.prices.perTruck.reduce((least, price) => Math.min(least, price), Infinity);
  const task = { ...given, prices: { ...given.prices, perTruck: given.prices.perTruck.map(() => cheapestTruck) } };
  const { problem, prices, phases } = task;
  const everywhere = phases.map(({ fixed, candidates }) => gainsWith(problem, [...fixed, ...candidates]));
  return task.objectives.map((measure, index) => {
    const terms = phases[measure.phase];
    const gains = everywhere[measure.phase];
    const alone = goalOf({ ...task, phases: [terms] });
    if (index === 0 && measure.kind === 'progress') return measured(task, measure, alone([], gains).outcome);
    if (measure.kind === 'stations') return 0;
    if (measure.kind !== 'investment') {
      return measured(task, measure, outcomeOf(problem, { sites: [], trucks: terms.mostTrucks }, gains));
    }
    if (task.objectives[0].kind === 'progress') return 0;
    // A plan builds no station, or pays at least for the cheapest.
    const cheapest = terms.candidates.reduce((least, site) => Math.min(least, prices.perSite[site]), Infinity);
    const withNone = alone([], gainsWith(problem, terms.fixed));
    return Math.min(
      withNone.shortfall > 0 ? Infinity : investmentOf(prices, terms, withNone.outcome),
      cheapest + investmentOf(prices, terms, alone([], gains).outcome),
    );
  });
}
