import {
  InputError,
  type Network,
  type Phase,
  type Plan,
  parseInput,
  type SolveControl,
  type SolveRequestInput,
  scenarioOf,
  solveRequestSchema,
} from '@haulwatt/domain';
import { figure } from '@haulwatt/domain/wording';
import type { Budget, BudgetPlan } from '@haulwatt/solver';
import { investmentBefore, type PhaseInvestment } from '../business/phase-investments.js';
import { investmentsIn } from '../business/priced-plan.js';
import { withSeconds } from '../routes/request-time.js';
import { isLossWarning } from '../savings/loss-warning.js';
import { isDrivable, searchPlan } from '../savings/solve-plan.js';
import type { SizingOptions } from '../sizing/simulate-plan.js';

interface Found {
  readonly plan: Plan;
  readonly phase: Phase;
  /** The business case's investment, beyond that of the trucks that are electric already. */
  readonly spentEur: number;
  readonly isDrivable: boolean;
}

/** A budget in EUR shares the time limit among about this many searches. */
const USUAL_SEARCHES = 3;

const THRESHOLDS_LEFT_ASIDE =
  'A budget for savings buys whatever saves most, so the thresholds are not enforced. To meet them, solve without a budget.';

/** The plan of one phase that saves most within a budget. It has the settings of the request's last phase. */
export async function savingsWithin(
  network: Network,
  input: SolveRequestInput,
  budget: Budget,
  control: SolveControl,
  sizing: SizingOptions,
): Promise<BudgetPlan & PhaseInvestment & Pick<Phase, 'savingEurAYear' | 'gridUpgrades'>> {
  const startedAt = performance.now();
  if (!('costEur' in budget ? Number.isFinite(budget.costEur) && budget.costEur >= 0 : isCount(budget.stations))) {
    throw new InputError('A budget must be an amount of EUR or a whole number of stations, from 0 up.', 'budget');
  }
  const asked = parseInput(solveRequestSchema, input, 'request');
  const thresholds = asked.phases.at(-1)?.thresholds ?? [];
  const required = [...new Set(asked.phases.flatMap((phase) => phase.required))];
  const phases = asked.phases.slice(-1).map((last) => ({ ...last, required, thresholds: thresholds.map(() => 0) }));
  let ownedEur: number | undefined;
  const search = async (spendingLimit: Budget, startSites?: readonly number[]): Promise<Found> => {
    const seconds = asked.timeLimitSeconds / ('costEur' in budget ? USUAL_SEARCHES : 1);
    const request = { ...withSeconds(asked, seconds), phases, spendingLimit };
    const { plan, priced } = await searchPlan(network, request, control, { startSites, sizing });
    ownedEur ??= investmentBefore(network, plan.request, sizing).totalEur;
    const spentEur = (investmentsIn(priced)[0]?.totalEur ?? 0) - ownedEur;
    return { plan, phase: plan.phases[0] as Phase, spentEur, isDrivable: isDrivable(priced) };
  };

  const truckEur = Math.min(...scenarioOf(asked).truckTypes.map(({ priceEur }) => priceEur));
  const isTimeUp = (): boolean =>
    control.signal?.aborted === true || performance.now() - startedAt > asked.timeLimitSeconds * 1000;
  const best = 'costEur' in budget ? await withinEur(budget.costEur, truckEur, search, isTimeUp) : await search(budget);
  const { plan, phase } = best;
  // A budget may buy nothing although something would pay, so that warning is left out.
  const warnings = plan.warnings.filter((warning) => !isLossWarning(warning));
  return {
    budget,
    synthetic: plan.synthetic,
    seconds: (performance.now() - startedAt) / 1000,
    request: withSeconds(plan.request, asked.timeLimitSeconds),
    warnings: [...warnings, ...(thresholds.some((threshold) => threshold > 0) ? [THRESHOLDS_LEFT_ASIDE] : [])],
    status: 'feasible',
    sites: phase.sites,
    newSites: phase.newSites,
    gridUpgrades: phase.gridUpgrades,
    costEur: phase.investmentEur ?? 0,
    investmentEur: phase.investmentEur,
    // Every threshold is 0, and so it is met.
    progress: 1,
    progressUpperBound: 1,
    fleets: phase.fleets,
    savingEurAYear: phase.savingEurAYear,
    totalInvestmentEur: best.spentEur,
    isDrivable: best.isDrivable,
  };
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0;
}

/** The search only estimates the investment, so its limit is moved by what each plan turns out to cost once it is sized. */
async function withinEur(
  budgetEur: number,
  truckEur: number,
  search: (limit: Budget, startSites?: readonly number[]) => Promise<Found>,
  isTimeUp: () => boolean,
): Promise<Found> {
  const within: Found[] = [];
  let [limitEur, misses] = [budgetEur, 0];
  let found: Found | undefined;
  for (let count = 0; within.length === 0 || (count < USUAL_SEARCHES && !isTimeUp()); count++) {
    found = await search({ costEur: limitEur }, found?.phase.newSites);
    const estimateEur = Math.min(limitEur, found.phase.investmentEur ?? 0);
    const leftEur = budgetEur - found.spentEur;
    if (leftEur >= 0) {
      within.push(found);
      // A higher limit helps only if the budget has room that the limit did not give.
      if (misses > 0 || estimateEur + leftEur < limitEur + truckEur / 10 || limitEur - estimateEur > 2 * truckEur)
        break;
      limitEur = estimateEur + leftEur;
    } else if (limitEur > 0) {
      limitEur = Math.max(0, estimateEur + leftEur * 2 ** misses++ - 1);
    } else throw tooSmall(budgetEur, found.spentEur);
  }
  const savingOf = ({ phase }: Found): number => phase.savingEurAYear ?? 0;
  return within.sort((a, b) => Number(b.isDrivable) - Number(a.isDrivable) || savingOf(b) - savingOf(a))[0] as Found;
}

function tooSmall(budgetEur: number, spentEur: number): InputError {
  return new InputError(
    `No plan was found within EUR ${figure(budgetEur)}, because the required stations alone cost EUR ` +
      `${figure(Math.ceil(spentEur))}. Raise the budget, or require fewer stations.`,
    'budget',
  );
}
