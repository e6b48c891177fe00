import {
  InputError,
  type Network,
  type SearchPrices,
  type SolveControl,
  type SolveRequestInput,
} from '@haulwatt/domain';
import { plannerOf } from './planner-of.js';
import { type Budget, type BudgetResult, budgetTooSmall } from './plans/budget.js';
import { openSession, type Provenance } from './plans/session.js';

export interface BudgetPlan extends BudgetResult, Provenance {
  readonly budget: Budget;
}

/**
 * The reverse question: the fairest result that a budget buys. The fleet furthest from its threshold in the request's
 * last phase is lifted first, then the next. Money is counted at `searchPrices`, or else at the scenario's.
 */
export async function searchBudget(
  network: Network,
  request: SolveRequestInput,
  budget: Budget,
  control: SolveControl = {},
  searchPrices?: SearchPrices,
): Promise<BudgetPlan> {
  const isAmount = 'costEur' in budget ? Number.isFinite(budget.costEur) : Number.isInteger(budget.stations);
  if (!isAmount || ('costEur' in budget ? budget.costEur : budget.stations) < 0) {
    throw new InputError('A budget must be an amount of EUR or a whole number of stations, from 0 up.', 'budget');
  }
  const session = openSession(network, request, control, searchPrices);
  const planner = plannerOf(session.instance);
  const warnings = planner.warnings();
  const spender = await planner.spender(session);
  const result = await spender.spend({ budget, position: 0 }, session.startRun());
  if (result === undefined) throw budgetTooSmall(budget);
  return { budget, ...result, ...session.provenance(warnings, [result]) };
}
