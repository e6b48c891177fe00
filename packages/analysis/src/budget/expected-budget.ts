import { isForSavings, type Network, type SolveControl } from '@haulwatt/domain';
import { cautionsIn, withExpected } from '../expected/with-expected.js';
import type { BudgetPlan } from './solve-budget.js';

/** A budget's plan with what to expect on other weeks. Unless it is for savings, the trials aim at the shares that it has reached. */
export async function budgetWithExpected(
  network: Network,
  plan: BudgetPlan,
  control: SolveControl = {},
): Promise<BudgetPlan> {
  const phases = plan.request.phases.slice(-1).map((phase) => ({
    ...phase,
    thresholds: plan.fleets.map(({ share }) => (isForSavings(plan.request) ? 0 : share)),
  }));
  const asPlan = { request: { ...plan.request, phases }, phases: [{ ...plan, lowerBound: 0 }] };
  const estimated = await withExpected(network, asPlan, control);
  const [{ lowerBound: _, ...phase } = { ...plan, lowerBound: 0 }] = estimated.phases;
  return { ...phase, warnings: [...plan.warnings, ...cautionsIn(estimated)] };
}
