import type { SolveControl, SolveRequest } from '@haulwatt/domain';
import { checkPhase, type Delivery } from '../replay/delivery.js';
import { requestWithin } from '../routes/request-within.js';
import type { SplitNetwork } from '../routes/split-network.js';
import { fraction } from '../routes/sum.js';
import { ceilingShares, type Headroom, solvePhase } from './headroom.js';

/** Each round electrifies at least one more truck. The least step keeps the rounds few in a large fleet. */
const LEAST_STEP = 0.01;

/**
 * Finds how much more than its threshold a fleet must be promised. Phase by phase, it plans on the first half of
 * the period and adds stations until the trucks promised there meet the thresholds on the second half, or no
 * station can add a truck. The second half only ever says "not enough": it never chooses a site or a truck.
 */
export async function truckHeadroom(
  { earlier, later }: SplitNetwork,
  request: SolveRequest,
  control: SolveControl,
): Promise<Headroom[][]> {
  let fit: SolveRequest = { ...requestWithin(earlier, request), strategy: 'stepwise' };
  const byPhase: Headroom[][] = [];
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
        byPhase.push(fleets.map((trial, fleet) => headroomOf(trial, phase.thresholds[fleet] ?? 0)));
        break;
      }
      aims = fleets.map(({ promisedShare }, fleet) => {
        const shortfall = shortfalls[fleet] ?? 0;
        return shortfall > 0 ? promisedShare + Math.max(shortfall, LEAST_STEP) : 0;
      });
    }
  }
  return byPhase;
}

function headroomOf({ strictShare, promisedShare }: Delivery, threshold: number): Headroom {
  return {
    sureFraction: fraction(strictShare, promisedShare),
    verdict: () => ({ heldOutShare: strictShare, holds: strictShare >= threshold }),
  };
}
