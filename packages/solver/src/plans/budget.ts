import { InputError, type PhaseFleet } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { electricTrucks } from '../model/problem.js';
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

/** Money for the sites that do not stand yet (by tours, for their chargers and the trucks too), or a number of stations in all. */
export type Budget = { readonly costEur: number } | { readonly stations: number };

export interface BudgetResult {
  /** `optimal` when no plan within the budget is fairer, drives more km, or does as well for less. */
  readonly status: 'optimal' | 'feasible';
  readonly sites: readonly number[];
  readonly newSites: readonly number[];
  /** What counts against a budget in EUR. By tours it is the whole investment. */
  readonly costEur: number;
  readonly investmentEur?: number;
  /** The lowest share over threshold of any fleet. From 1 up, every threshold is met. */
  readonly progress: number;
  /** No plan within the budget has more progress. */
  readonly progressUpperBound: number;
  readonly fleets: readonly PhaseFleet[];
}

const STEP_SHARE = 0.5;

export interface BudgetJob {
  readonly budget: Budget;
  /** Stations known to be within the budget and to keep the electric trucks. */
  readonly start?: readonly number[];
  /** What progress reports give as their phase. */
  readonly position: number;
}

/** Spends budgets on the request's last phase, built in one go. */
export interface Spender {
  /** The stations that every plan has. */
  readonly fixedCount: number;
  /** The fairest plan within the budget, or nothing if the fixed stations and electric trucks alone take more. */
  spend(job: BudgetJob, run: Run): Promise<BudgetResult | undefined>;
  /** Whether no further station would gain anything. */
  winsAll(stations: readonly number[]): boolean;
}

/** The last phase's thresholds are a yardstick, and need not be within reach. */
export function yardstickOf({ request }: Instance): { readonly phase: number; readonly thresholds: readonly number[] } {
  const phase = request.phases.length - 1;
  const { thresholds } = request.phases[phase];
  if (thresholds.every((threshold) => threshold === 0)) {
    throw new InputError('A budget is shared out by the thresholds, so at least one must be above 0%.', 'thresholds');
  }
  return { phase, thresholds };
}

export function lowestProgress(fleets: readonly PhaseFleet[]): number {
  return Math.min(...fleets.filter(({ threshold }) => threshold > 0).map(({ share, threshold }) => share / threshold));
}

export async function trucksSpender(session: Session): Promise<Spender> {
  const { instance } = session;
  const { phase, thresholds } = yardstickOf(instance);
  const [fixed, allowed] = [fixedSites(instance, phase), allowedSites(instance, phase)];
  await checkReach(instance, [{ phase, thresholds: thresholds.map(() => 0), sites: inOrder([...fixed, ...allowed]) }]);
  const model = await phaseModel(instance, [{ thresholds, fixed, allowed }]);
  const won = (stations: readonly number[]): number => electricTrucks(model.problem, stations).length;
  return {
    fixedCount: fixed.length,
    spend: (job, run) => spendBudget(model, job, run, session),
    winsAll: (stations) => won(stations) === won([...instance.network.sites.keys()]),
  };
}

async function spendBudget(
  model: PhaseModel,
  job: BudgetJob,
  run: Run,
  { onProgress }: Session,
): Promise<BudgetResult | undefined> {
  const { budget } = job;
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
  const progress = lowestProgress(fleets);
  return {
    status: settled.optimal ? 'optimal' : 'feasible',
    sites,
    newSites: sites.filter((site) => !instance.standing.includes(site)),
    costEur: toEur(builtCents(instance, sites)),
    progress,
    progressUpperBound: fairest.progressUpperBound ?? progress,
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
