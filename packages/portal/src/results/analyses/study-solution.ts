import { holdOutCheck, type CheckedPhase as NamedPhase, splitCost, winterCheck } from '@haulwatt/analysis';
import type { AnalysisResult, CheckedPhase } from '@haulwatt/db';
import { replayedPlan } from '../../planning/checks/replayed-plan.js';
import { expectedSavingOf } from '../../planning/estimates/expected-figures.js';
import { byFleetId, operatorsOf, type Study } from './study.js';
import { sizingOptionsOf } from './study-sizes.js';

export async function studyOtherWeeks(study: Study): Promise<AnalysisResult> {
  const { network, request, inputs, options, control } = study;
  const robust = options.robust ?? inputs.settings.robust;
  const held = await holdOutCheck(network, request, { fitFraction: options.fitFraction, robust }, control);
  const winter = winterCheck(network, replayedPlan(study), options);
  const checked = (phases: readonly NamedPhase[]): CheckedPhase[] =>
    phases.map(
      ({ stations, status, investmentEur, promisedSavingEurAYear, savingEurAYear, fleets, ...rest }, index) => ({
        position: index + 1,
        stationCount: stations,
        isOptimal: status === 'optimal',
        investmentEur,
        promisedSavingEurAYear,
        savingEurAYear,
        ...expectedSavingOf(rest),
        fleets: byFleetId(study, fleets),
      }),
    );
  return {
    holdOut: {
      robust,
      fitFraction: held.fitFraction,
      splitsAt: held.splitsAt === null ? null : new Date(held.splitsAt * 1000).toISOString(),
      phases: checked(held.phases),
      winterConsumptionKwhPerKm: winter.winterConsumptionKwhPerKm,
      winterPhases: checked(winter.phases),
      warnings: [...new Set([...held.warnings, ...winter.warnings])],
    },
  };
}

export async function studyCostSplit(study: Study): Promise<AnalysisResult> {
  const { network, inputs, control } = study;
  const options = {
    ...sizingOptionsOf(study),
    robust: inputs.settings.robust,
    operators: operatorsOf(study),
    roundsParts: true,
  };
  const split = await splitCost(network, replayedPlan(study), options, control);
  const phases = split.phases.map(({ stations, costEur, proven, isDrivable, operators: parts }, index) => ({
    position: index + 1,
    stationCount: stations,
    costEur,
    isProven: proven,
    isDrivable,
    parts: parts.map(({ name, ...part }) => ({ ...part, operatorId: name })),
  }));
  const { sampledOrders, includesChargers, includesTrucks, warnings } = split;
  return { costSplit: { sampledOrders, includesChargers, includesTrucks, warnings, phases } };
}
