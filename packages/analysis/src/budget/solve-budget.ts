import {
  type ExpectedSaving,
  InputError,
  isForSavings,
  type Network,
  parseInput,
  type SearchPrices,
  type SolveControl,
  type SolveRequestInput,
  scenarioOf,
  searchPricesOf,
  solveRequestSchema,
  withStationPowers,
} from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { type Budget, type BudgetPlan as Searched, searchBudget } from '@haulwatt/solver';
import { investmentBefore, type PhaseInvestment } from '../business/phase-investments.js';
import { canBePriced, type Investment, investmentsIn, NO_INVESTMENT, pricePlan } from '../business/priced-plan.js';
import { withSeconds } from '../routes/request-time.js';
import type { SizingOptions } from '../sizing/simulate-plan.js';
import { calibrated, costAt, floorPrices } from './budget-prices.js';
import { type Attempt, narrowDown } from './narrow-down.js';
import { savingsWithin } from './savings-budget.js';
import { withInvestment } from './with-investment.js';

export interface BudgetPlan extends Searched, PhaseInvestment, ExpectedSaving {
  /** For savings: the business case's yearly saving, and the depots that get their larger grid connection. */
  readonly savingEurAYear?: number;
  readonly gridUpgrades?: readonly number[];
}

interface Found extends Attempt {
  readonly plan: Searched;
  readonly investment: Investment;
}

/** The time limit is shared by about this many searches. Quick ones leave time for more. */
const USUAL_SEARCHES = 5;

/**
 * The fairest result that a budget buys. A budget in EUR limits the business case's investment, beyond that of the
 * trucks that are electric already. A network with no times has no business case, so there it pays for sites alone.
 * For savings, the result is the one that saves most.
 */
export async function solveBudget(
  network: Network,
  input: SolveRequestInput,
  budget: Budget,
  control: SolveControl = {},
  sizing: SizingOptions = {},
): Promise<BudgetPlan> {
  if (isForSavings(input)) return savingsWithin(network, input, budget, control, sizing);
  if (!('costEur' in budget && Number.isFinite(budget.costEur) && budget.costEur >= 0 && canBePriced(network))) {
    const plan = await searchBudget(network, input, budget, control);
    return withInvestment(network, plan.request, plan, sizing);
  }
  const startedAt = performance.now();
  const request = withStationPowers(parseInput(solveRequestSchema, input, 'request'), network.sites);
  const oneSearch = withSeconds(request, request.timeLimitSeconds / USUAL_SEARCHES);
  const scenario = scenarioOf(request);
  const owned = investmentBefore(network, request, sizing);
  const search = async (limitEur: number, prices: SearchPrices): Promise<Found> => {
    const plan = await searchBudget(network, oneSearch, { costEur: limitEur }, control, prices);
    const [investment = NO_INVESTMENT] = investmentsIn(pricePlan(network, { request, phases: [plan] }, sizing));
    const { costEur, progress } = plan;
    return { plan, investment, costEur, progress, spentEur: investment.totalEur - owned.totalEur };
  };

  // This search admits every plan that is within the budget, so its bound holds for all of them.
  const floor = floorPrices(scenario);
  const first = await search(budget.costEur + owned.totalEur - owned.trucksEur, floor);
  let best = first;
  if (first.spentEur > budget.costEur) {
    const prices = calibrated(floor, network, first.plan, first.investment, owned);
    best = await narrowDown(
      { ...first, costEur: costAt(prices, network, first.plan) },
      budget.costEur,
      (limitEur) => search(limitEur, prices),
      () => control.signal?.aborted === true || performance.now() - startedAt > request.timeLimitSeconds * 1000,
    );
  }
  if (best.spentEur > budget.costEur) throw tooSmall(budget.costEur, best);

  const costEur = costAt(searchPricesOf(scenario), network, best.plan);
  return {
    ...best.plan,
    budget,
    request,
    seconds: (performance.now() - startedAt) / 1000,
    status: best === first ? first.plan.status : 'feasible',
    progressUpperBound: Math.max(first.plan.progressUpperBound, best.progress),
    costEur,
    ...(best.plan.investmentEur !== undefined && { investmentEur: costEur }),
    totalInvestmentEur: best.spentEur,
    isDrivable: best.investment.isDrivable,
  };
}

function tooSmall(budgetEur: number, { plan, spentEur }: Found): InputError {
  const trucks = plan.fleets.reduce((count, { electricTrucks }) => count + electricTrucks.length, 0);
  return new InputError(
    `No plan was found within EUR ${figure(budgetEur)}. The cheapest one has ${counted(plan.newSites.length, 'new station')} ` +
      `and ${counted(trucks, 'electric truck')}, and costs EUR ${figure(Math.ceil(spentEur))}. A budget pays for the ` +
      'trucks and their charging as well as for the stations, so raise it or give it as a number of stations.',
    'budget',
  );
}
