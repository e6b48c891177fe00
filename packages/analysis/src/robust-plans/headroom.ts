import type { Network, Phase, SolveControl, SolveRequest } from '@haulwatt/domain';
import { ceilings, solve } from '@haulwatt/solver';
import { checkPhase, type Delivery } from '../replay/delivery.js';
import { requestWithin } from '../routes/request-within.js';
import { splitNetwork } from '../routes/split-network.js';

const FIT_FRACTION = 0.5;
/** Each round electrifies at least one more truck. The least step keeps the rounds few in a large fleet. */
const LEAST_STEP = 0.01;

/** Each fleet's highest share in a phase of the request, starting from `built`. */
export function ceilingShares(
  network: Network,
  request: SolveRequest,
  phase: SolveRequest['phases'][number],
): number[] {
  return ceilings(network, { ...request, phases: [phase] }).map(({ ceiling }) => ceiling);
}

/**
 * Finds how much more than its threshold a fleet must be promised. Phase by phase, it plans on the first half of
 * the period and adds stations until the trucks promised there meet the thresholds on the second half, or no
 * station can add a truck. The second half only ever says "not enough": it never chooses a site or a truck.
 */
export async function findHeadroom(
  network: Network,
  request: SolveRequest,
  control: SolveControl,
): Promise<(readonly Delivery[])[]> {
  const { earlier, later } = splitNetwork(network, FIT_FRACTION);
  let fit: SolveRequest = { ...requestWithin(earlier, request), strategy: 'stepwise' };
  const deliveries: (readonly Delivery[])[] = [];
  for (const phase of request.phases) {
    const highest = ceilingShares(earlier, fit, phase);
    let aims = phase.thresholds;
    for (;;) {
      const thresholds = aims.map((aim, fleet) => Math.min(aim, highest[fleet] ?? 0));
      const solved = await solvePhase(earlier, fit, { ...phase, thresholds }, control);
      fit = { ...fit, built: [...solved.sites] };
      const { fleets } = checkPhase(solved, later, request);
      const shortfalls = fleets.map(({ strictShare, promisedShare }, fleet) =>
        promisedShare < (highest[fleet] ?? 0) ? (phase.thresholds[fleet] ?? 0) - strictShare : 0,
      );
      if (shortfalls.every((shortfall) => shortfall <= 0)) {
        deliveries.push(fleets);
        break;
      }
      aims = fleets.map(({ promisedShare }, fleet) => {
        const shortfall = shortfalls[fleet] ?? 0;
        return shortfall > 0 ? promisedShare + Math.max(shortfall, LEAST_STEP) : 0;
      });
    }
  }
  return deliveries;
}

export async function solvePhase(
  network: Network,
  request: SolveRequest,
  phase: SolveRequest['phases'][number],
  control: SolveControl,
): Promise<Phase> {
  const [solved] = (await solve(network, { ...request, phases: [phase] }, control)).phases;
  if (solved === undefined) throw new RangeError('A solve of one phase returned none.');
  return solved;
}
