import {
  type BudgetPlan,
  compareStrategies,
  type PhaseInvestment,
  phaseInvestments,
  solveBudget,
  stationCurve,
} from '@haulwatt/analysis';
import type { AnalysisResult, BudgetOutcome, SolvedPhase } from '@haulwatt/db';
import { isForSavings, type Plan } from '@haulwatt/domain';
import type { BudgetResult } from '@haulwatt/solver';
import { placesAt } from '../../fleet-data/networks/places.js';
import { investmentSoFar } from '../../planning/solves/investment.js';
import { solvedFleet, solvedPhases } from '../../planning/solves/solved-phases.js';
import type { Study } from './study.js';
import { sizingOptionsOf } from './study-sizes.js';

export async function studyStrategies(study: Study): Promise<AnalysisResult> {
  const { network, request, inputs, control } = study;
  const { stepwise, foresight } = await compareStrategies(network, request, control);
  const stored = (plan: Plan): SolvedPhase[] => {
    const investments = phaseInvestments(network, plan, sizingOptionsOf(study));
    return solvedPhases(inputs, plan.phases, network.sites).map((phase, index) => ({
      ...phase,
      ...investments[index],
    }));
  };
  return { strategies: { stepwise: stored(stepwise), foresight: stored(foresight) } };
}

export async function studyBudget(study: Study): Promise<AnalysisResult> {
  const { network, request, options, control } = study;
  const { budgetEur = null, maxStations = null } = options;
  const budget = budgetEur === null ? { stations: maxStations ?? 0 } : { costEur: budgetEur };
  const result = await solveBudget(network, request, budget, control, sizingOptionsOf(study));
  const savings = isForSavings(request) && (await savingsOf(study, result));
  return { budget: { ...outcomeOf(study, result), ...savings, budgetEur, maxStations } };
}

/** A budget for savings leaves the thresholds aside, so its outcome says how far it gets towards them. */
async function savingsOf(study: Study, result: BudgetPlan): Promise<Partial<BudgetOutcome>> {
  const restate = await study.wholeSavings();
  const [phase] = restate({ request: result.request, phases: [{ ...result, lowerBound: 0 }] }).phases;
  const thresholds = study.request.phases.at(-1)?.thresholds ?? [];
  const fleets = result.fleets.map((fleet, index) => solvedFleet({ ...fleet, threshold: thresholds[index] ?? 0 }));
  const parts = fleets.flatMap(({ share, threshold }) => (threshold > 0 ? (share ?? 0) / threshold : []));
  return {
    savingEurAYear: phase?.savingEurAYear,
    fleets,
    attainment: Math.min(1, ...parts),
    attainmentUpperBound: undefined,
    lowestShare: Math.min(...result.fleets.map(({ share }) => share)),
  };
}

export async function studyCurve(study: Study): Promise<AnalysisResult> {
  const { network, request, options, control } = study;
  const { points } = await stationCurve(
    network,
    request,
    { maxStations: options.maxStations },
    control,
    sizingOptionsOf(study),
  );
  return {
    curve: points.map((point) => ({ ...outcomeOf(study, point), budgetEur: null, maxStations: point.stations })),
  };
}

function outcomeOf(
  { network, inputs }: Study,
  result: BudgetResult & PhaseInvestment,
): Omit<BudgetOutcome, 'budgetEur' | 'maxStations'> {
  return {
    stations: placesAt(network.sites, result.sites),
    costEur: result.costEur,
    investmentEur: investmentSoFar(inputs, result).investmentEur,
    totalInvestmentEur: result.totalInvestmentEur,
    isDrivable: result.isDrivable,
    attainment: result.progress,
    attainmentUpperBound: result.progressUpperBound,
    lowestShare: Math.min(...result.fleets.filter(({ threshold }) => threshold > 0).map(({ share }) => share)),
    isOptimal: result.status === 'optimal',
    fleets: result.fleets.map(solvedFleet),
  };
}
