import {
  holdOutCheck,
  type CheckedPhase as NamedPhase,
  sizeStations,
  splitCost,
  winterCheck,
} from '@haulwatt/analysis';
import type { AnalysisResult, CheckedPhase } from '@haulwatt/db';
import { groupBy } from '../../core/lookups/lookup.js';
import { placeAt } from '../../fleet-data/networks/places.js';
import { replayedPlan } from './replayed-plan.js';
import type { Study } from './study.js';

export async function studyOtherWeeks(study: Study): Promise<AnalysisResult> {
  const { network, request, inputs, options, control } = study;
  const robust = options.robust ?? inputs.settings.robust;
  const held = await holdOutCheck(network, request, { fitFraction: options.fitFraction, robust }, control);
  const winter = winterCheck(network, replayedPlan(study), options);
  const checked = (phases: readonly NamedPhase[]): CheckedPhase[] =>
    phases.map(({ stations, status, investmentEur, fleets }, index) => ({
      position: index + 1,
      stationCount: stations,
      isOptimal: status === 'optimal',
      investmentEur,
      fleets: byFleetId(study, fleets),
    }));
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

export function studySizes(study: Study): AnalysisResult {
  const { network, inputs, options } = study;
  const sizing = sizeStations(network, replayedPlan(study), { chargerKw: inputs.settings.chargerKw, ...options });
  const phases = sizing.phases.map(({ stations, fleets }, index) => ({
    position: index + 1,
    stations: stations.map(({ site, chargers, peakKw, chargersCostEur, fleets: loads, ...totals }) => ({
      site: placeAt(network.sites, site),
      chargers,
      peakKw,
      chargersCostEur,
      totals,
      fleets: byFleetId(study, loads),
    })),
    fleets: byFleetId(study, fleets),
  }));
  return { sizing: { ...sizing, phases } };
}

export async function studyCostSplit(study: Study): Promise<AnalysisResult> {
  const { network, inputs, options, control } = study;
  const { chargerKw, robust } = inputs.settings;
  // Operators go by their ids here.
  const operators = [...groupBy(network.fleets.entries(), ([, fleet]) => fleet.operatorId)].map(([name, own]) => ({
    name,
    fleets: own.map(([index]) => index),
  }));
  const split = await splitCost(network, replayedPlan(study), { chargerKw, ...options, robust, operators }, control);
  const phases = split.phases.map(({ stations, costEur, proven, operators: parts }, index) => ({
    position: index + 1,
    stationCount: stations,
    costEur,
    isProven: proven,
    parts: parts.map(({ name, ...part }) => ({ ...part, operatorId: name })),
  }));
  const { sampledOrders, includesChargers, includesTrucks, warnings } = split;
  return { costSplit: { sampledOrders, includesChargers, includesTrucks, warnings, phases } };
}

function byFleetId<Named extends { readonly name: string }>(
  { network }: Study,
  parts: readonly Named[],
): (Omit<Named, 'name'> & { fleetId: string })[] {
  return parts.map(({ name, ...part }) => {
    const fleet = network.fleets.find((candidate) => candidate.name === name);
    if (fleet === undefined) throw new RangeError(`The network has no fleet "${name}".`);
    return { ...part, fleetId: fleet.fleetId };
  });
}
