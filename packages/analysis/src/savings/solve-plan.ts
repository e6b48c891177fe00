import {
  isForSavings,
  type Network,
  OutOfReachError,
  type Plan,
  type SolveControl,
  type SolveRequest,
  type SolveRequestInput,
  UNDRIVABLE_WARNING,
} from '@haulwatt/domain';
import { searchSavings, solve } from '@haulwatt/solver';
import { canBePriced, type PricedPlan, pricePlan } from '../business/priced-plan.js';
import { withSeconds } from '../routes/request-time.js';
import type { SizingOptions } from '../sizing/simulate-plan.js';
import { withLossWarning } from './loss-warning.js';
import { restated } from './stated-savings.js';
import { asAnswerTo, type Tightened, tightened } from './tighten.js';

/** A plan for savings that states the business case's savings, and the sizing that they come from. */
export interface SizedPlan {
  readonly plan: Plan;
  readonly priced: PricedPlan;
}

const MOST_ROUNDS = 8;
/** Even when the time limit is used up, a further search gets this part of it, since a hurried one finds poor plans. */
const LEAST_TIME_PART = 0.3;

/**
 * Finds the stations of every phase, and by tours its trucks too. A time limit or an abort gives the best plan so far.
 * A plan for savings is also sized, so that it keeps to the grid caps and states the business case's saving.
 * Throws InputError for a bad request, and OutOfReachError if no plan can meet it.
 */
export async function solvePlan(
  network: Network,
  request: SolveRequestInput,
  control: SolveControl = {},
): Promise<Plan> {
  const found = await solve(network, request, control);
  return isForSavings(found.request) && canBePriced(network) ? (await settle(network, found, control)).plan : found;
}

/** The same as `solvePlan` for savings, but quicker and with no upper bound. It serves curves and side questions. */
export async function searchPlan(
  network: Network,
  request: SolveRequestInput,
  control: SolveControl,
  { startSites, sizing }: { readonly startSites?: readonly number[]; readonly sizing?: SizingOptions } = {},
): Promise<SizedPlan> {
  return settle(network, await searchSavings(network, request, control, { startSites }), control, sizing);
}

/**
 * Sizes a plan that the search has found. While a grid cap stops it from being driven, the search's model of the capped
 * sites is tightened and the plan is searched again. If that fails, the last plan is given with a warning.
 */
export async function settle(
  network: Network,
  first: Plan,
  control: SolveControl,
  sizing: SizingOptions = {},
): Promise<SizedPlan> {
  const startedAt = performance.now() - first.seconds * 1000;
  const seconds = (): number => (performance.now() - startedAt) / 1000;
  let model: Tightened = { network, request: first.request, faultCounts: new Map() };
  let plan = first;
  let priced = pricePlan(network, plan, sizing);
  for (let round = 0; round < MOST_ROUNDS && !isDrivable(priced) && !control.signal?.aborted; round++) {
    const next = tightened(model, plan, priced.simulation);
    if (next === undefined) break;
    model = next;
    const startSites = plan.phases.flatMap(({ newSites }) => newSites);
    const request = withTimeLeft(model.request, seconds());
    const found = await searchSavings(model.network, request, control, { startSites }).catch(unlessOutOfReach);
    if (found === undefined) break;
    plan = asAnswerTo(network, first, found);
    priced = pricePlan(network, plan, sizing);
  }
  if (losesByChoice(restated(plan, priced))) {
    const request = { ...first.request, spendingLimit: { costEur: 0 } };
    const idle = asAnswerTo(network, first, await searchSavings(network, request, control));
    const idlePriced = pricePlan(network, idle, sizing);
    if (lastSavingOf(restated(idle, idlePriced)) > lastSavingOf(restated(plan, priced)))
      [plan, priced] = [idle, idlePriced];
  }
  const stated = withLossWarning(restated(plan, priced));
  const warnings = [...(isDrivable(priced) ? [] : [UNDRIVABLE_WARNING]), ...stated.warnings];
  return { plan: { ...stated, warnings, seconds: seconds() }, priced };
}

function lastSavingOf({ phases }: Plan): number {
  return phases.at(-1)?.savingEurAYear ?? 0;
}

/** Whether nothing was asked of the plan, and what it has bought loses money once it is sized. */
function losesByChoice(plan: Plan): boolean {
  const isFree = plan.request.phases.every((phase) => phase.required.length === 0 && !phase.thresholds.some(Boolean));
  return isFree && lastSavingOf(plan) < 0 && (plan.phases.at(-1)?.investmentEur ?? 0) > 0;
}

export function isDrivable({ phases }: PricedPlan): boolean {
  return phases.every((phase) => phase.isDrivable);
}

export function unlessOutOfReach(error: unknown): undefined {
  if (error instanceof OutOfReachError) return undefined;
  throw error;
}

/** Half of the time that is left, since another round may follow. */
function withTimeLeft(request: SolveRequest, spentSeconds: number): SolveRequest {
  const limit = request.timeLimitSeconds;
  return withSeconds(request, Math.max(limit * LEAST_TIME_PART, (limit - spentSeconds / request.phases.length) / 2));
}
