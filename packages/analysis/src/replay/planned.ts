import { InputError, type SolveRequest } from '@haulwatt/domain';
import { type ModelSettings, type ReplayRule, replayRuleOf } from './replay-rule.js';

export interface PlannedPhase {
  readonly sites: readonly number[];
  /** Needed by tours, in the network's order. */
  readonly fleets?: readonly { readonly electricTrucks: readonly string[] }[];
}

/** The part of a plan that a replay needs. */
export interface Planned {
  readonly phases: readonly PlannedPhase[];
  readonly request: ModelSettings &
    Pick<SolveRequest, 'rangeMargin'> &
    Partial<Pick<SolveRequest, 'siteCostEur' | 'prices' | 'filledIn'>>;
}

export function plannedRule(request: ModelSettings, phase: PlannedPhase, fleet: number): ReplayRule {
  const electricTrucks = phase.fleets?.[fleet]?.electricTrucks;
  if (electricTrucks === undefined && request.model === 'tours') {
    throw new InputError("A plan by tours can be replayed only with each fleet's electricTrucks in every phase.");
  }
  return replayRuleOf(request, electricTrucks ?? []);
}
