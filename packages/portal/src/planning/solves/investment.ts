import type { Investment, SolveInputs } from '@haulwatt/db';

/** The solver counts what it buys itself. A plan also counts what the phases before the solve have bought. */
export function investmentSoFar({ builtInvestmentEur = 0 }: SolveInputs, bought: Investment = {}): Investment {
  const { investmentEur, investmentLowerBoundEur = 0 } = bought;
  if (investmentEur === undefined) return {};
  return {
    investmentEur: builtInvestmentEur + investmentEur,
    investmentLowerBoundEur: builtInvestmentEur + investmentLowerBoundEur,
  };
}
