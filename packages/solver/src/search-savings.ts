import {
  InputError,
  isForSavings,
  type Network,
  PLAN_FORMAT_VERSION,
  type Plan,
  type SolveControl,
  type SolveRequestInput,
  tourSettingsOf,
} from '@haulwatt/domain';
import { plannerOf } from './planner-of.js';
import { openSession } from './plans/session.js';
import { savingsStepwise } from './tours/savings/savings-stepwise.js';

/**
 * A brief solve for savings, for curves and side questions. It is less patient than `solve`, works out no upper bound,
 * and tries `startSites` first.
 */
export async function searchSavings(
  network: Network,
  request: SolveRequestInput,
  control: SolveControl = {},
  { startSites }: { readonly startSites?: readonly number[] } = {},
): Promise<Plan> {
  const session = openSession(network, request, control);
  const rules = tourSettingsOf(session.instance.request);
  if (rules === undefined || !isForSavings(session.instance.request)) {
    throw new InputError('This search needs a request with the objective "savings".', 'objective');
  }
  const phases = await savingsStepwise(session, rules, { isBrief: true, startSites });
  const warnings = plannerOf(session.instance).warnings();
  return { formatVersion: PLAN_FORMAT_VERSION, ...session.provenance(warnings, phases), phases };
}
