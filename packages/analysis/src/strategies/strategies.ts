import type { Network, Plan, SolveControl, SolveRequestInput } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';

export interface StrategyComparison {
  readonly stepwise: Plan;
  readonly foresight: Plan;
}

/** The same request solved phase by phase, and with the last phase in view from the start. */
export async function compareStrategies(
  network: Network,
  request: SolveRequestInput,
  control: SolveControl = {},
): Promise<StrategyComparison> {
  return {
    stepwise: await solve(network, { ...request, strategy: 'stepwise' }, control),
    foresight: await solve(network, { ...request, strategy: 'foresight' }, control),
  };
}
