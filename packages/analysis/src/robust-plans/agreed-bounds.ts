import {
  isForSavings,
  type Network,
  type Phase,
  type Plan,
  type SolveControl,
  type SolveRequest,
} from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { hurried } from '../routes/request-time.js';

const BOUND_TIME_PART = 0.25;

/** Phases that were solved for raised thresholds, with the thresholds, status and bounds of the agreed ones. */
export async function againstAgreed(
  network: Network,
  raised: readonly Phase[],
  plain: Plan,
  control: SolveControl,
): Promise<Phase[]> {
  const request = hurried(plain.request, BOUND_TIME_PART);
  const isForesight = request.strategy === 'foresight';
  const phases: Phase[] = [];
  for (const [index, phase] of raised.entries()) {
    const [before, agreed, plainPhase] = [raised[index - 1], request.phases[index], plain.phases[index]];
    if (agreed === undefined || plainPhase === undefined) throw new RangeError(`The request has no phase ${index}.`);
    if (isForSavings(request)) {
      // No plan that continues the earlier phases saves more than one that is free to choose everything.
      const banned = agreed.banned.filter((site) => !before?.sites.includes(site));
      const free =
        before === undefined ? plainPhase : await solvePhase(network, request, { ...agreed, banned }, control);
      phases.push(withSavingBound(phase, free));
      continue;
    }
    const owned = before && {
      built: [...before.sites],
      ...(request.model === 'tours' && { electricTrucks: before.fleets.map((fleet) => [...fleet.electricTrucks]) }),
    };
    const least =
      owned === undefined && !isForesight
        ? plainPhase
        : await solvePhase(network, { ...request, ...owned }, agreed, control);
    phases.push(withBounds(phase, least, before, plainPhase, isForesight));
  }
  return phases;
}

async function solvePhase(
  network: Network,
  request: SolveRequest,
  phase: SolveRequest['phases'][number],
  control: SolveControl,
): Promise<Phase> {
  const [solved] = (await solve(network, { ...request, phases: [phase] }, control)).phases;
  if (solved === undefined) throw new RangeError('A solve of one phase returned none.');
  return solved;
}

function withSavingBound(phase: Phase, free: Phase): Phase {
  const bounds = [phase, free].map(({ savingUpperBoundEurAYear }) => savingUpperBoundEurAYear ?? 0);
  return {
    ...phase,
    status: 'feasible',
    lowerBound: Math.min(phase.lowerBound, free.lowerBound),
    savingUpperBoundEurAYear: Math.max(...bounds),
    fleets: phase.fleets.map((fleet, index) => ({
      ...fleet,
      threshold: free.fleets[index]?.threshold ?? fleet.threshold,
    })),
  };
}

/**
 * `least` is the best that the agreed thresholds allow after the phase `before`. Foresight is free to choose other
 * earlier phases, so there the plain plan's bound must hold too. So it must for the investment, which is set against the plain plan's.
 */
function withBounds(phase: Phase, least: Phase, before: Phase | undefined, plain: Phase, isForesight: boolean): Phase {
  const costLowerBoundEur = Math.min(
    (before?.costEur ?? 0) + (least.costLowerBoundEur ?? 0),
    (isForesight ? plain.costLowerBoundEur : undefined) ?? Number.POSITIVE_INFINITY,
  );
  const investmentLowerBoundEur = Math.min(
    (before?.investmentEur ?? 0) + (least.investmentLowerBoundEur ?? 0),
    plain.investmentLowerBoundEur ?? 0,
  );
  const holdingOf = ({ sites, fleets }: Phase): string =>
    JSON.stringify([sites, fleets.map(({ electricTrucks }) => electricTrucks)]);
  const isLeast =
    !isForesight && holdingOf(least) === holdingOf(phase) && investmentLowerBoundEur >= (phase.investmentEur ?? 0);
  return {
    ...phase,
    status: isLeast ? least.status : 'feasible',
    lowerBound: Math.min(least.lowerBound, (isForesight ? plain : least).lowerBound),
    ...(phase.costEur !== undefined && { costLowerBoundEur }),
    ...(phase.investmentEur !== undefined && { investmentLowerBoundEur }),
    fleets: phase.fleets.map((fleet, index) => ({
      ...fleet,
      threshold: least.fleets[index]?.threshold ?? fleet.threshold,
    })),
  };
}
