import { tourSettingsOf } from '@haulwatt/domain';
import type { Instance } from './plans/instance.js';
import { type Planner, trucksPlanner } from './plans/planner.js';
import { toursPlanner } from './tours/planner.js';

/** The model that the request names. */
export function plannerOf(instance: Instance): Planner {
  const settings = tourSettingsOf(instance.request);
  return settings === undefined ? trucksPlanner(instance) : toursPlanner(instance, settings);
}
