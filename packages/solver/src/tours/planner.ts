import type { TourRules } from '@haulwatt/domain';
import type { Instance } from '../plans/instance.js';
import type { Planner } from '../plans/planner.js';
import { tourSpender } from './plans/tour-budget.js';
import { tourFileModel } from './plans/tour-file-model.js';
import { tourForesight } from './plans/tour-foresight.js';
import { tourInstance } from './plans/tour-instance.js';
import { checkTourReach, tourCeilings } from './plans/tour-reach.js';
import { tourStepwise } from './plans/tour-stepwise.js';
import { tourWarnings } from './plans/tour-warnings.js';

export function toursPlanner(checked: Instance, settings: TourRules): Planner {
  const instance = tourInstance(checked, settings);
  return {
    warnings: () => tourWarnings(instance),
    ceilings: (sites) => tourCeilings(instance, sites),
    checkReach: (prospects) => checkTourReach(instance, prospects),
    stepwise: (session) => tourStepwise(instance, session),
    foresight: (session) => tourForesight(instance, session),
    spender: async (session) => tourSpender(instance, session),
    fileModel: async () => tourFileModel(instance),
  };
}
