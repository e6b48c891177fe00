import type { Investment, SavingEstimate, SolveInputs } from '@haulwatt/db';
import { isForSavings } from '@haulwatt/domain';
import { expectedSavingOf } from '../estimates/expected-figures.js';

/** The solver counts what it buys itself. A plan also counts what the phases before the solve have bought. */
export function investmentSoFar(
  { builtInvestmentEur = 0, settings }: SolveInputs,
  bought: Investment = {},
): Investment {
  const { investmentEur, investmentLowerBoundEur = 0 } = bought;
  if (investmentEur === undefined) return {};
  return {
    investmentEur: builtInvestmentEur + investmentEur,
    ...(!isForSavings(settings) && { investmentLowerBoundEur: builtInvestmentEur + investmentLowerBoundEur }),
  };
}

/** From a solved phase, or from the progress of a solve. */
export function savingEstimateOf(found: SavingEstimate = {}): SavingEstimate {
  const { savingEurAYear, searchSavingEurAYear = savingEurAYear, savingUpperBoundEurAYear } = found;
  if (savingEurAYear === undefined) return {};
  return { savingEurAYear, searchSavingEurAYear, savingUpperBoundEurAYear, ...expectedSavingOf(found) };
}

/** The distance to the upper bound, as a fraction of the saving or the bound, whichever is further from 0. */
export function savingGapOf({
  savingEurAYear: saving,
  savingUpperBoundEurAYear: bound,
}: SavingEstimate): number | undefined {
  if (saving === undefined || bound == null) return undefined;
  return bound <= saving ? 0 : (bound - saving) / Math.max(Math.abs(saving), Math.abs(bound));
}
