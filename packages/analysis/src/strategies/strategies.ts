import { isForSavings, type Network, type Plan, type SolveControl, type SolveRequestInput } from '@haulwatt/domain';
import { solvePlan } from '../savings/solve-plan.js';

export interface StrategyComparison {
  readonly stepwise: Plan;
  readonly foresight: Plan;
}

/**
 * The same request solved phase by phase, and with the last phase in view from the start. A plan for savings is always
 * solved phase by phase, so it is solved once and given twice.
 */
export async function compareStrategies(
  network: Network,
  request: SolveRequestInput,
  control: SolveControl = {},
): Promise<StrategyComparison> {
  const stepwise = await solvePlan(network, { ...request, strategy: 'stepwise' }, control);
  if (isForSavings(request)) return { stepwise, foresight: stepwise };
  return { stepwise, foresight: await solvePlan(network, { ...request, strategy: 'foresight' }, control) };
}
