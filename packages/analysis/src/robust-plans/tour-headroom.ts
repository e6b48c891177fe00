import {
  isForSavings,
  type Network,
  type Plan,
  replayFleet,
  replayRuleOf,
  routeBetween,
  type SolveControl,
  type SolveRequest,
  wallClock,
} from '@haulwatt/domain';
import { searchSavings, solve } from '@haulwatt/solver';
import { checkPhase } from '../replay/delivery.js';
import { requestWithin } from '../routes/request-within.js';
import type { SplitNetwork } from '../routes/split-network.js';
import { ceilingShares, type Headroom, hurried } from './headroom.js';
import { shareSpread } from './share-spread.js';

/** A normal draw falls this many standard deviations short once in a hundred. */
const ONE_IN_A_HUNDRED = 2.33;
const TRIAL_TIME_PART = 0.2;

/**
 * A plan falls short on other weeks for two reasons. It was fitted to its own, which trials measure: each half of the
 * period is planned alone and replayed on the other, so that a lucky half cancels out. And weeks differ by chance.
 */
export async function tourHeadroom(
  network: Network,
  { earlier, later }: SplitNetwork,
  plain: Plan,
  control: SolveControl,
): Promise<Headroom[][]> {
  const request = hurried(plain.request, TRIAL_TIME_PART);
  const forwards = await keptFractions(earlier, later, request, control);
  const backwards = await keptFractions(later, withIdleTrucksOf(later, earlier), request, control);
  const clock = wallClock(network.timeZone);
  return plain.phases.map(({ sites, fleets }, phase) =>
    network.fleets.map((fleet, index): Headroom => {
      const threshold = fleets[index]?.threshold ?? 0;
      const { dispatched = [] } = replayFleet(fleet, sites, replayRuleOf(plain.request, fleets[index]));
      const trialKept = Math.min(1, ((forwards[phase]?.[index] ?? 1) + (backwards[phase]?.[index] ?? 1)) / 2);
      // The real plan is fitted to twice the days, which halves the odds of a km being lost.
      const kept = (2 * trialKept) / (1 + trialKept);
      // Both these weeks and as many others are off by chance.
      const spread = Math.SQRT2 * shareSpread(dispatched, clock);
      const sureFraction = kept / (1 + ONE_IN_A_HUNDRED * spread);
      return {
        sureFraction,
        verdict: (share) => ({ heldOutShare: share * trialKept, holds: share * sureFraction >= threshold - 1e-9 }),
      };
    }),
  );
}

/** For each phase and fleet, what a plan on one part keeps of its promise on the other. */
async function keptFractions(
  fitted: Network,
  other: Network,
  request: SolveRequest,
  control: SolveControl,
): Promise<number[][]> {
  const within = requestWithin(fitted, request);
  let floor: readonly number[] = [];
  const phases = request.phases.map((phase) => {
    const highest = ceilingShares(fitted, within, phase);
    floor = phase.thresholds.map((agreed, fleet) => Math.max(floor[fleet] ?? 0, Math.min(agreed, highest[fleet] ?? 0)));
    return { ...phase, thresholds: [...floor] };
  });
  const plan = await (isForSavings(request) ? searchSavings : solve)(
    fitted,
    { ...within, phases, strategy: 'stepwise' },
    control,
  );
  return plan.phases.map((phase) =>
    checkPhase(phase, other, plan.request).fleets.map(({ strictShare, promisedShare }) =>
      promisedShare === 0 ? 1 : strictShare / promisedShare,
    ),
  );
}

/** An electric truck serves its pool also in a part in which the truck that it replaced does not drive. */
function withIdleTrucksOf(source: Network, network: Network): Network {
  const fleets = network.fleets.map((fleet, index) => {
    const known = new Set(fleet.trucks.map(({ id }) => id));
    const missing = source.fleets[index]?.trucks.filter(({ id }) => !known.has(id)) ?? [];
    return { ...fleet, trucks: [...fleet.trucks, ...missing.map((truck) => routeBetween(truck, 0, 0))] };
  });
  return { ...network, fleets };
}
