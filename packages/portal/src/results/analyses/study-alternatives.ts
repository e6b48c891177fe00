import {
  compareStrategies,
  type PhaseInvestment,
  phaseInvestments,
  solveBudget,
  stationCurve,
} from '@haulwatt/analysis';
import type { AnalysisResult, BudgetOutcome, SolvedPhase } from '@haulwatt/db';
import type { Plan } from '@haulwatt/domain';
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
  return { budget: { ...outcomeOf(study, result), budgetEur, maxStations } };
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
