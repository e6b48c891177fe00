import { relaxationBounds } from '../milp/relaxation-bound.js';
import { savingsModel } from './savings-model.js';
import type { SavingsSearch } from './savings-search.js';

/** Yields ever lower upper bounds on the phase's yearly saving. */
export function* savingBounds({ chooser }: SavingsSearch, _savingEur: number): Generator<number> {
  chooser.openOnly([]);
  const model = savingsModel(chooser.task, chooser.gains, { blockerTrials: 4, rowsPerTour: 8 });
  const grossEur = model.columns.reduce((sum, { cost }) => sum + Math.max(0, -cost), 0);
  for (const bound of relaxationBounds(model, grossEur / 3)) yield -bound;
}
