import { InputError, type PhaseFleet } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { sumOver, withValue } from '../model/task.js';
import { optimise } from '../portfolio/lexicographic.js';
import { partOf, type Run } from '../portfolio/run.js';
import type { SearchState } from '../portfolio/search-state.js';
import { settleTies } from '../portfolio/settle-ties.js';
import { fairestPlan } from './fairness.js';
import { allowedSites, fixedSites, type Instance, inOrder } from './instance.js';
import {
  builtCents,
  costUnitCents,
  fewestStations,
  leastCost,
  toCents,
  toEur,
  trafficObjectives,
} from './objectives.js';
import { keptTruckNeeds, type PhaseModel, phaseModel, stationsOf } from './phase-model.js';
import { phaseProgress } from './phase-result.js';
import { checkReach } from './reach.js';
import { replayFleets } from './report.js';
import type { Session } from './session.js';
import { greedyStage, optimiseInTurn, problemFor } from './stages.js';

/** Money for the sites that do not stand yet, or a number of stations in all. */
export type Budget = { readonly costEur: number } | { readonly stations: number };

export interface BudgetResult {
  /** `optimal` when no plan within the budget is fairer, drives more km, or does as well for less. */
  readonly status: 'optimal' | 'feasible';
  readonly sites: readonly number[];
  readonly newSites: readonly number[];
  readonly costEur: number;
  /** The lowest share over threshold of any fleet. From 1 up, every threshold is met. */
  readonly progress: number;
  readonly fleets: readonly PhaseFleet[];
}

const STEP_SHARE = 0.5;

/** The request's last phase, built in one go. Its thresholds are a yardstick, and need not be within reach. */
export async function budgetModel(instance: Instance): Promise<PhaseModel> {
  const phase = instance.request.phases.length - 1;
  const { thresholds } = instance.request.phases[phase];
  if (thresholds.every((threshold) => threshold === 0)) {
    throw new InputError('A budget is shared out by the thresholds, so at least one must be above 0%.', 'thresholds');
  }
  const [fixed, allowed] = [fixedSites(instance, phase), allowedSites(instance, phase)];
  await checkReach(instance, [{ phase, thresholds: thresholds.map(() => 0), sites: inOrder([...fixed, ...allowed]) }]);
  return phaseModel(instance, [{ thresholds, fixed, allowed }]);
}

export interface BudgetJob {
  readonly model: PhaseModel;
  readonly budget: Budget;
  /** Stations known to be within the budget and to keep the electric trucks. */
  readonly start?: readonly number[];
  /** What progress reports give as their phase. */
  readonly position: number;
}

/** The fairest plan within the budget, or nothing if the fixed stations and electric trucks alone take more. */
export async function spendBudget(
  job: BudgetJob,
  run: Run,
  { onProgress }: Session,
): Promise<BudgetResult | undefined> {
  const { model, budget } = job;
  const { instance } = model;
  const { thresholds, fixed } = model.phases[0];
  const spending = 'costEur' in budget ? leastCost(model, 0) : fewestStations(model, 0);
  const allowance =
    'costEur' in budget
      ? Math.floor((toCents(budget.costEur) - builtCents(instance, fixed)) / costUnitCents(instance))
      : budget.stations - fixed.length;
  const traffic = trafficObjectives(model, 0, 'costEur' in budget);
  const problem = problemFor(run, model.problem, [spending, ...traffic], job.start);

  let initial = greedyStage(problem, keptTruckNeeds(model), spending);
  if (sumOver(spending.perSite, initial.sites) > allowance) {
    const { sites, value } = await optimise(initial, spending, partOf(run, STEP_SHARE));
    if (value > allowance) return undefined;
    initial = { ...initial, sites, repeatable: false };
  }
  if (job.start !== undefined)
    initial = { ...initial, sites: job.start.filter((site) => !fixed.includes(site)), repeatable: false };

  const onChange = ({ best }: SearchState): void => {
    if (best !== undefined)
      onProgress?.({ phase: job.position, ...phaseProgress({ model, phase: 0, choices: best.sites, bound: 0 }) });
  };
  const fairest = await fairestPlan(
    model,
    { ...initial, demands: withValue(initial.demands, spending, allowance) },
    run,
    {
      onChange,
    },
  );
  const results = await optimiseInTurn(fairest, [spending, ...traffic], run, STEP_SHARE);
  const settled = await settleTies(results[results.length - 1], model.problem, run);
  const sites = stationsOf(model, 0, settled.sites);
  const fleets = await replayFleets(instance, sites, thresholds);
  return {
    status: settled.optimal ? 'optimal' : 'feasible',
    sites,
    newSites: sites.filter((site) => !instance.standing.includes(site)),
    costEur: toEur(builtCents(instance, sites)),
    progress: Math.min(
      ...fleets.filter(({ threshold }) => threshold > 0).map(({ share, threshold }) => share / threshold),
    ),
    fleets,
  };
}

export function budgetTooSmall(budget: Budget): InputError {
  const amount = 'costEur' in budget ? `EUR ${figure(budget.costEur)}` : counted(budget.stations, 'station');
  return new InputError(
    `No plan was found within ${amount} that keeps the standing and required stations and the electric trucks.`,
    'budget',
  );
}
