import type { Network, SolveRequestInput } from '@haulwatt/domain';
import { plannerOf } from './planner-of.js';
import { parseInstance, reachableSites } from './plans/instance.js';
import type { Ceiling } from './plans/reach.js';

/** Each fleet's ceiling in the request's last phase. */
export function ceilings(network: Network, request: SolveRequestInput): Ceiling[] {
  const instance = parseInstance(network, request);
  return plannerOf(instance).ceilings(reachableSites(instance, instance.request.phases.length - 1));
}
