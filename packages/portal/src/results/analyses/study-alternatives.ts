import { compareStrategies } from '@haulwatt/analysis';
import type { AnalysisResult, BudgetOutcome } from '@haulwatt/db';
import { type BudgetResult, solveBudget, stationCurve } from '@haulwatt/solver';
import { placesAt } from '../../fleet-data/networks/places.js';
import { investmentSoFar } from '../../planning/solves/investment.js';
import { solvedFleet, solvedPhases } from '../../planning/solves/solved-phases.js';
import type { Study } from './study.js';

export async function studyStrategies({ network, request, inputs, control }: Study): Promise<AnalysisResult> {
  const { stepwise, foresight } = await compareStrategies(network, request, control);
  return {
    strategies: {
      stepwise: solvedPhases(inputs, stepwise.phases, network.sites),
      foresight: solvedPhases(inputs, foresight.phases, network.sites),
    },
  };
}

export async function studyBudget(study: Study): Promise<AnalysisResult> {
  const { network, request, options, control } = study;
  const { budgetEur = null, maxStations = null } = options;
  const budget = budgetEur === null ? { stations: maxStations ?? 0 } : { costEur: budgetEur };
  const result = await solveBudget(network, request, budget, control);
  return { budget: { ...outcomeOf(study, result), budgetEur, maxStations } };
}

export async function studyCurve(study: Study): Promise<AnalysisResult> {
  const { network, request, options, control } = study;
  const { points } = await stationCurve(network, request, { maxStations: options.maxStations }, control);
  return {
    curve: points.map((point) => ({ ...outcomeOf(study, point), budgetEur: null, maxStations: point.stations })),
  };
}

function outcomeOf({ network, inputs }: Study, result: BudgetResult): Omit<BudgetOutcome, 'budgetEur' | 'maxStations'> {
  return {
    stations: placesAt(network.sites, result.sites),
    costEur: result.costEur,
    investmentEur: investmentSoFar(inputs, result).investmentEur,
    attainment: result.progress,
    attainmentUpperBound: result.progressUpperBound,
    lowestShare: Math.min(...result.fleets.filter(({ threshold }) => threshold > 0).map(({ share }) => share)),
    isOptimal: result.status === 'optimal',
    fleets: result.fleets.map(solvedFleet),
  };
}
