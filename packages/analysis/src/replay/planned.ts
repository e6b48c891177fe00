import type { SolveRequest } from '@haulwatt/domain';

/** The part of a plan that a replay needs. */
export interface Planned {
  readonly phases: readonly { readonly sites: readonly number[] }[];
  readonly request: Pick<SolveRequest, 'charging' | 'rangeMargin'>;
}
