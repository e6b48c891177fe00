import { InputError, type TourRules } from '@haulwatt/domain';
import type { Instance } from '../../plans/instance.js';
import type { Planner } from '../../plans/planner.js';
import { tourWarnings } from '../plans/tour-warnings.js';
import { savingsModel } from './savings-model.js';
import { savingsCeilings } from './savings-reach.js';
import { savingsStepwise } from './savings-stepwise.js';
import { savingsTask, standingAtStart } from './savings-task.js';
import { savingsWarnings } from './savings-warnings.js';
import { TourGains } from './tour-gains.js';

/** The tour planner's objective of the highest yearly saving. */
export function savingsPlanner(instance: Instance, rules: TourRules): Planner {
  const start = standingAtStart(instance);
  return {
    warnings: () => [...tourWarnings(instance), ...savingsWarnings(instance, rules)],
    ceilings(sites) {
      const task = savingsTask(instance, rules, instance.request.phases.length - 1, start);
      const given = new Set([...task.fixed, ...task.publicSites]);
      const candidates = sites.filter((site) => !given.has(site) && instance.network.sites[site].status !== 'existing');
      return savingsCeilings(instance, rules, { ...task, candidates });
    },
    // What a fleet can reach depends on the trucks of the earlier phases, so each phase checks it for itself.
    checkReach: async () => {},
    stepwise: (session) => savingsStepwise(session, rules),
    foresight: (session) => savingsStepwise(session, rules),
    spender: async () => {
      throw new InputError(
        'For savings, ask for a budget with solveBudget and for a curve with savingsCurve.',
        'objective',
      );
    },
    fileModel: async () => {
      const task = savingsTask(instance, rules, 0, start);
      return savingsModel(task, new TourGains(task), { blockerTrials: 50, rowsPerTour: Number.POSITIVE_INFINITY });
    },
  };
}
