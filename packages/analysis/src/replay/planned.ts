import type { ModelSettings, SolveRequest } from '@haulwatt/domain';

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
