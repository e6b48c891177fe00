import type { LinearModel } from '../../milp/linear-model.js';
import { allowedSites } from '../../plans/instance.js';
import { tourModel } from '../milp/tour-model.js';
import { jointTerms } from './tour-foresight.js';
import { inEur, type TourInstance, termsOf, thresholdTask } from './tour-instance.js';

/** The model for a file, which cannot grow rows as a solve does. Its objective is in EUR, less a reward for the km. */
export function tourFileModel(instance: TourInstance): LinearModel {
  const { strategy, method } = instance.request;
  const terms =
    strategy === 'foresight' ? jointTerms(instance) : [termsOf(instance, 0, instance.owned, allowedSites(instance, 0))];
  const { columns, rows, phases, valuePerUnit } = tourModel(
    thresholdTask(instance, terms),
    method === 'paper' ? 'battery' : 'whole',
  );
  const costs = columns.map(({ cost }) => inEur(instance, cost * valuePerUnit));
  const tours = phases[phases.length - 1].fleetKm.flat();
  const rewardPerKm = inEur(instance, 1) / (2 * tours.reduce((sum, [, km]) => sum + km, 1));
  for (const [column, km] of tours) costs[column] = -rewardPerKm * km;
  return { columns: columns.map((column, index) => ({ ...column, cost: costs[index] })), rows };
}
