import { savingsAlone, savingsCurve } from '@haulwatt/analysis';
import type { AnalysisResult } from '@haulwatt/db';
import type { Phase, SavingsPoint } from '@haulwatt/domain';
import { replayedPlan } from '../../planning/checks/replayed-plan.js';
import { operatorsOf, type Study } from './study.js';
import { sizingOptionsOf } from './study-sizes.js';

export async function studySavingsAlone(study: Study): Promise<AnalysisResult> {
  const options = { ...sizingOptionsOf(study), operators: operatorsOf(study), roundsParts: true };
  const found = await savingsAlone(study.network, replayedPlan(study), options, study.control);
  const phases = found.map((operators, index) => ({
    position: index + 1,
    operators: operators.map(({ name, ...alone }) => ({ ...alone, operatorId: name })),
  }));
  return { savingsAlone: { phases } };
}

/** Each point is one step from the committed phases, under the date and the site rules of the last phase asked for. */
export async function studySavingsCurve(study: Study): Promise<AnalysisResult> {
  const { network, request, control } = study;
  const required = [...new Set(request.phases.flatMap((phase) => phase.required))];
  const phases = request.phases.slice(-1).map((phase) => ({
    ...phase,
    required,
    banned: phase.banned.filter((site) => !required.includes(site)),
  }));
  const curve = await savingsCurve(network, { ...request, phases }, control);
  const restate = await study.wholeSavings();
  const points = curve.points.map((point, index) => {
    const plan = curve.plans[index];
    return withSavingsOf(plan && restate(plan).phases[0], point);
  });
  const paying = points.filter(
    ({ threshold, savingEurAYear }) => savingEurAYear >= 0 && threshold <= (curve.breakEvenThreshold ?? -1),
  );
  const { bestThreshold, ceiling, warnings } = curve;
  const breakEvenThreshold = paying.at(-1)?.threshold ?? null;
  return { savingsCurve: { points, bestThreshold, breakEvenThreshold, ceiling, warnings } };
}

function withSavingsOf(phase: Phase | undefined, point: SavingsPoint): SavingsPoint {
  return {
    ...point,
    savingEurAYear: phase?.savingEurAYear ?? point.savingEurAYear,
    fleets: point.fleets.map((fleet, index) => ({
      ...fleet,
      savingEurAYear: phase?.fleets[index]?.savingEurAYear ?? fleet.savingEurAYear,
    })),
  };
}
