import type { Network, Phase, SolveControl, SolveRequest } from '@haulwatt/domain';
import { ceilings, solve } from '@haulwatt/solver';
import { withSeconds } from '../routes/request-time.js';

export type AskedPhase = SolveRequest['phases'][number];

/** What trials on held-out days say about one fleet in one phase. */
export interface Headroom {
  /** The part of a promise that can be counted on. With two thirds, the plan aims at one and a half times the threshold. */
  readonly sureFraction: number;
  /** Given the share that the real plan promises: the share on held-out days, and whether the threshold holds. */
  readonly verdict: (promisedShare: number) => { readonly heldOutShare: number; readonly holds: boolean };
}

/** Each fleet's highest share in a phase of the request, starting from `built`. */
export function ceilingShares(network: Network, request: SolveRequest, phase: AskedPhase): number[] {
  return ceilings(network, { ...request, phases: [phase] }).map(({ ceiling }) => ceiling);
}

export async function solvePhase(
  network: Network,
  request: SolveRequest,
  phase: AskedPhase,
  control: SolveControl,
): Promise<Phase> {
  const [solved] = (await solve(network, { ...request, phases: [phase] }, control)).phases;
  if (solved === undefined) throw new RangeError('A solve of one phase returned none.');
  return solved;
}

/** A solve by tours has its plan within about this time, and spends the rest of its limit on the bound. */
const SEARCH_SECONDS = 2;

/** The request with a part of its time, by tours. By trucks a solve ends at its proof, and needs no shorter limit. */
export function hurried(request: SolveRequest, part: number): SolveRequest {
  if (request.model !== 'tours') return request;
  const limit = request.timeLimitSeconds;
  return withSeconds(request, Math.max(limit * part, Math.min(limit, SEARCH_SECONDS)));
}
