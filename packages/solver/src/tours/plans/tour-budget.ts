import { fleetKm } from '@haulwatt/domain';
import { type Budget, type BudgetResult, lowestProgress, type Spender, yardstickOf } from '../../plans/budget.js';
import { allowedSites } from '../../plans/instance.js';
import { toCents } from '../../plans/objectives.js';
import type { Session } from '../../plans/session.js';
import { mostKm } from '../model/most-km.js';
import { type Limit, type Measure, type PhaseTerms, VALUE_PER_KM } from '../model/task.js';
import { optimise } from '../search/optimise.js';
import { holdingOf, inEur, spentBefore, spentOn, type TourInstance, termsOf } from './tour-instance.js';
import { progressOf, replayHolding, withoutIdleTrucks } from './tour-phase.js';

/** Money buys stations and trucks. A number of stations comes with every truck that they give a tour. */
export function tourSpender(instance: TourInstance, session: Session): Spender {
  const { problem, prices, network, owned } = instance;
  const { phase, thresholds } = yardstickOf(instance);
  const asked = termsOf(instance, phase, owned, allowedSites(instance, phase));
  const terms = { ...asked, neededKm: thresholds.map(() => 0) };
  const targetKm = network.fleets.map((fleet, index) => thresholds[index] * fleetKm(fleet));
  const largestKm = Math.max(...targetKm);
  const weights = targetKm.map((km) => (km === 0 ? 0 : largestKm / km));
  // Raising the sum of the k lowest, for each k in turn, raises the lowest, then the next lowest, and so on.
  const levels = weights
    .filter((weight) => weight > 0)
    .map((_, index): Measure => ({ kind: 'progress', phase: 0, lowest: index + 1, weights }));
  const objectives = [...levels, ...(['km', 'investment', 'stations'] as const).map((kind) => ({ kind, phase: 0 }))];
  const kmWith = (stations: readonly number[]): number =>
    mostKm(problem, stations, terms.mostTrucks).reduce((sum, km) => sum + km);
  const ceilingKm = kmWith([...terms.fixed, ...terms.candidates]);

  return {
    fixedCount: terms.fixed.length,
    winsAll: (stations) => kmWith(stations) >= ceilingKm - 1e-6,
    spend: async ({ budget, start, position }, run): Promise<BudgetResult | undefined> => {
      const limit = limitOf(instance, terms, budget);
      if (limit.atMost < 0) return undefined;
      const optimum = await optimise({ problem, prices, phases: [terms], limits: [limit], objectives }, run, {
        start: start && [{ sites: start.filter((site) => !terms.fixed.includes(site)), trucks: terms.leastTrucks }],
        onChange: (incumbent) =>
          session.onProgress?.({
            phase: position,
            ...progressOf(instance, terms, incumbent, { kmStage: levels.length, bound: 0 }),
          }),
      });
      if (optimum === undefined) return undefined;
      const holding = withoutIdleTrucks(instance, holdingOf(terms, optimum.plan[0]), owned);
      const fleets = await replayHolding(instance, holding, thresholds);
      const investmentEur = inEur(instance, spentOn(instance, holding));
      const progress = lowestProgress(fleets);
      const isFairest = optimum.bounds[0] === optimum.values[0];
      return {
        status: optimum.optimal ? 'optimal' : 'feasible',
        sites: holding.stations,
        newSites: holding.stations.filter((site) => !owned.stations.includes(site)),
        costEur: investmentEur,
        investmentEur,
        progress,
        progressUpperBound: isFairest ? progress : (optimum.bounds[0] - 1) / VALUE_PER_KM / largestKm,
        fleets,
      };
    },
  };
}

function limitOf(instance: TourInstance, terms: PhaseTerms, budget: Budget): Limit {
  if ('stations' in budget)
    return { measure: { kind: 'stations', phase: 0 }, atMost: budget.stations - terms.fixed.length };
  const atMost = Math.floor(toCents(budget.costEur) / instance.unitCents) - spentBefore(instance, terms);
  return { measure: { kind: 'investment', phase: 0 }, atMost };
}
