import type { Phase, SolveProgress } from '@haulwatt/domain';
import { electricTrucks } from '../model/problem.js';
import { sumOver } from '../model/task.js';
import { builtCents, costUnitCents, siteCents, toEur } from './objectives.js';
import { electricKm, type PhaseModel, stationsOf } from './phase-model.js';
import { meetsThresholds, replayFleets } from './report.js';

/** A phase of a model as the methods leave it. `bound` is on its spending beyond the fixed stations. */
export interface PhaseState {
  readonly model: PhaseModel;
  readonly phase: number;
  readonly choices: readonly number[];
  readonly bound: number;
}

/** Replays the phase and states its bounds. */
export async function phaseResult(state: PhaseState, optimal: boolean, before: readonly number[]): Promise<Phase> {
  const { model, phase, choices, bound } = state;
  const { instance } = model;
  const { thresholds, fixed } = model.phases[phase];
  const sites = stationsOf(model, phase, choices);
  const fleets = await replayFleets(instance, sites, thresholds);
  if (!meetsThresholds(instance, fleets))
    throw new Error('The replay finds a threshold unmet that the solver had met.');
  const costs = {
    costEur: toEur(builtCents(instance, sites)),
    costLowerBoundEur: toEur(builtCents(instance, fixed) + bound * costUnitCents(instance)),
  };
  return {
    status: optimal ? 'optimal' : 'feasible',
    sites,
    newSites: sites.filter((site) => !before.includes(site)),
    lowerBound: leastStations(state),
    ...(instance.request.objective === 'cost' ? costs : {}),
    fleets,
  };
}

export function phaseProgress(state: PhaseState): Omit<SolveProgress, 'phase'> {
  const { model, phase, choices } = state;
  const { perTruck, base } = electricKm(model, phase);
  return {
    stations: stationsOf(model, phase, choices).length,
    lowerBound: leastStations(state),
    electricKm: base + sumOver(perTruck, electricTrucks(model.problem, choices)),
  };
}

/** A bound on cost is one on stations too: even the dearest sites take so many to cost that much. */
function leastStations({ model: { instance, phases }, phase, bound }: PhaseState): number {
  const { fixed } = phases[phase];
  if (instance.request.objective === 'stations') return fixed.length + bound;
  const dearestFirst = [...instance.network.sites.keys()]
    .filter((site) => !fixed.includes(site))
    .map((site) => siteCents(instance, site))
    .sort((a, b) => b - a);
  let count = 0;
  for (let cents = bound * costUnitCents(instance); cents > 0; count++) cents -= dearestFirst[count];
  return fixed.length + count;
}
