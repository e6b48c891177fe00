import {
  type Network,
  PLAN_FORMAT_VERSION,
  type Plan,
  type SolveControl,
  type SolveRequestInput,
} from '@haulwatt/domain';
import { foresight } from './plans/foresight.js';
import { reachableSites } from './plans/instance.js';
import { checkReach } from './plans/reach.js';
import { openSession } from './plans/session.js';
import { stepwise } from './plans/stepwise.js';

/**
 * Finds the stations of every phase. A time limit or an abort gives the best plan so far, with true bounds.
 * Throws InputError for a bad request, and OutOfReachError if no plan can meet it.
 */
export async function solve(network: Network, request: SolveRequestInput, control: SolveControl = {}): Promise<Plan> {
  const session = openSession(network, request, control);
  const { instance } = session;
  const { phases: asked, strategy } = instance.request;
  await checkReach(
    instance,
    asked.map(({ thresholds }, phase) => ({ phase, thresholds, sites: reachableSites(instance, phase) })),
  );
  const phases = await (strategy === 'foresight' && asked.length > 1 ? foresight(session) : stepwise(session));
  return { formatVersion: PLAN_FORMAT_VERSION, ...session.provenance(), phases };
}
