import type { PhaseInvestment } from '@haulwatt/analysis';
import { figure } from '@haulwatt/domain/wording';
import { euros } from '../terminal/format.js';

export const UNDRIVABLE =
  'It cannot be driven as promised, because a grid cap is too low. `haulwatt business` names the site.';

/** A phase's investment, under its heading. A network with no times has none, so there the sites' cost is shown. */
export function investmentLines({
  totalInvestmentEur,
  isDrivable,
  costEur,
}: PhaseInvestment & { readonly costEur?: number }): string[] {
  if (totalInvestmentEur === undefined) return costEur === undefined ? [] : [`  Cost of the sites: ${euros(costEur)}`];
  return [`  Investment: ${euros(totalInvestmentEur)}`, ...(isDrivable === false ? [`  ${UNDRIVABLE}`] : [])];
}

/** How far a search's result may be from the best possible one. The gap is rounded up to a tenth of a percent. */
export function withinGap(value: number, lowerBound: number): string {
  const percent = Math.ceil((1000 * (value - lowerBound)) / value - 1e-9) / 10;
  return `within ${figure(percent, 1)}% of the best possible plan`;
}
