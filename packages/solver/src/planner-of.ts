import { isForSavings, tourSettingsOf } from '@haulwatt/domain';
import type { Instance } from './plans/instance.js';
import { type Planner, trucksPlanner } from './plans/planner.js';
import { toursPlanner } from './tours/planner.js';
import { savingsPlanner } from './tours/savings/planner.js';

/** The model that the request names. */
export function plannerOf(instance: Instance): Planner {
  const settings = tourSettingsOf(instance.request);
  if (settings === undefined) return trucksPlanner(instance);
  return isForSavings(instance.request) ? savingsPlanner(instance, settings) : toursPlanner(instance, settings);
}
