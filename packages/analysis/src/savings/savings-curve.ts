import {
  fleetKm,
  InputError,
  isForSavings,
  type Network,
  neededKm,
  type Phase,
  type Plan,
  parseInput,
  type SavingsCurve,
  type SavingsPoint,
  type SolveControl,
  type SolveRequest,
  type SolveRequestInput,
  solveRequestSchema,
  stopsEarly,
} from '@haulwatt/domain';
import { ceilings } from '@haulwatt/solver';
import { investmentBefore } from '../business/phase-investments.js';
import { investmentsIn } from '../business/priced-plan.js';
import { withSeconds } from '../routes/request-time.js';
import { fraction, sum } from '../routes/sum.js';
import { isLossWarning, withLossWarning } from './loss-warning.js';
import { isDrivable, type SizedPlan, searchPlan, unlessOutOfReach } from './solve-plan.js';

export interface CurveOfPlans extends SavingsCurve, Pick<Plan, 'synthetic' | 'seconds' | 'request' | 'warnings'> {
  /** For each point, its plan of one phase. */
  readonly plans: readonly Plan[];
}

/** Thresholds are counted in whole percent. */
const STEP = 10;
/** With no time limit given, all searches together take about this long at most. */
const USUAL_SECONDS = 50;
const LEAST_SECONDS_A_SEARCH = 2;
const MOST_REFINEMENTS = 3;

const HURRIED =
  'Some searches ran out of time, so higher savings and a higher break-even share may be possible. A longer time limit gives better points.';

/**
 * The best saving at each threshold that all fleets share. Every point is one phase with the settings of the request's
 * first phase, whose own thresholds play no part. A time limit that is given is for each point, and an
 * abort gives the points so far.
 */
export async function savingsCurve(
  network: Network,
  input: SolveRequestInput,
  control: SolveControl = {},
): Promise<CurveOfPlans> {
  const startedAt = performance.now();
  const request = parseInput(solveRequestSchema, input, 'request');
  if (!isForSavings(request)) throw new InputError('A curve of savings needs the objective "savings".', 'objective');
  const drivenKm = network.fleets.map(fleetKm);
  const driving = ceilings(network, atThreshold(request, 0)).filter((_, fleet) => drivenKm[fleet] !== 0);
  const ceiling = Math.min(1, ...driving.map((each) => each.ceiling));
  const highest = Math.floor(100 * ceiling + 1e-9);

  const found: SizedPlan[] = [];
  let wasHurried = false;
  const bestAt = (percent: number): SizedPlan | undefined =>
    found
      .filter((each) => percentMet(network, each) >= percent)
      .sort((a, b) => Number(isDrivable(b.priced)) - Number(isDrivable(a.priced)) || savingOf(b) - savingOf(a))[0];
  const secondsLeft = (): number =>
    stopsEarly(request) ? USUAL_SECONDS - (performance.now() - startedAt) / 1000 : Number.POSITIVE_INFINITY;
  const search = async (percent: number, searchesLeft: number): Promise<void> => {
    const seconds = Math.min(request.timeLimitSeconds, Math.max(LEAST_SECONDS_A_SEARCH, secondsLeft() / searchesLeft));
    const asked = withSeconds(atThreshold(request, percent), seconds);
    const onProgress: SolveControl['onProgress'] = (progress) =>
      control.onProgress?.({ ...progress, phase: Math.ceil(percent / STEP) });
    const startSites = found.findLast((each) => percentMet(network, each) < percent)?.plan.phases[0]?.newSites;
    const solving = searchPlan(network, asked, { ...control, onProgress }, { startSites });
    const sized = await (percent === 0 ? solving : solving.catch(unlessOutOfReach));
    if (sized !== undefined) found.push(sized);
    wasHurried ||= (sized?.plan.seconds ?? 0) >= seconds;
  };

  // The break-even threshold lies between the highest that was met without a loss and the next point. Each further
  // search tries where a straight line between the two would cross 0.
  const paying = (): number => Math.max(-1, ...found.filter(pays).map((each) => percentMet(network, each)));
  let refinementsLeft = MOST_REFINEMENTS;
  const refine = async (): Promise<void> => {
    let losing = Math.min(highest + 1, STEP * (Math.floor(paying() / STEP) + 1));
    while (refinementsLeft > 0 && paying() >= 0 && losing - paying() > 1 && !control.signal?.aborted) {
      const [gainEur = 0, lossEur = -gainEur] = [paying(), losing].map(bestAt).map((each) => each && savingOf(each));
      const crossing = Math.floor(paying() + (losing - paying()) * fraction(gainEur, gainEur + Math.abs(lossEur)));
      const percent = Math.min(losing - 1, Math.max(paying() + 1, crossing));
      await search(percent, refinementsLeft-- + (highest - losing) / STEP);
      if (paying() < percent) losing = percent;
    }
  };

  const percents: number[] = [];
  for (let percent = 0; percent <= highest; percent += STEP) {
    // The first plan usually serves several points and starts every other search, so it gets a larger part of the time.
    const searchesLeft = percent === 0 ? 6 : 1 + refinementsLeft + (highest - percent) / STEP;
    const known = bestAt(percent);
    const isServed = known !== undefined && isDrivable(known.priced);
    if (!isServed && (percent === 0 || !control.signal?.aborted)) await search(percent, searchesLeft);
    if (bestAt(percent) === undefined) break;
    percents.push(percent);
    if (paying() < percent && paying() >= percent - STEP) await refine();
  }
  if (paying() >= (percents.at(-1) ?? 0)) await refine();

  const best = bestAt(0) as SizedPlan;
  const shown = [...new Set([...percents, Math.max(0, paying())])].sort((a, b) => a - b);
  const ownedEur = investmentBefore(network, best.plan.request, {}).totalEur;
  const taken = shown.map((percent) => takenAt(bestAt(percent) as SizedPlan, percent, request.timeLimitSeconds));
  return {
    points: taken.map((each) => pointOf(network, each, ownedEur)),
    bestThreshold: (shown.findLast((percent) => bestAt(percent) === best) ?? 0) / 100,
    breakEvenThreshold: paying() < 0 ? null : paying() / 100,
    ceiling,
    plans: taken.map(({ plan }) => plan),
    synthetic: best.plan.synthetic,
    seconds: (performance.now() - startedAt) / 1000,
    request: withSeconds(atThreshold(best.plan.request, 0), request.timeLimitSeconds),
    warnings: [
      ...(wasHurried || control.signal?.aborted ? [HURRIED] : []),
      ...best.plan.warnings.filter((warning) => !isLossWarning(warning)),
    ],
  };
}

function atThreshold(request: SolveRequest, percent: number): SolveRequest {
  const phases = request.phases.slice(0, 1);
  return {
    ...request,
    phases: phases.map((each) => ({ ...each, thresholds: each.thresholds.map(() => percent / 100) })),
  };
}

function phaseOf({ plan }: SizedPlan): Phase {
  return plan.phases[0] as Phase;
}

function savingOf(sized: SizedPlan): number {
  return phaseOf(sized).savingEurAYear ?? 0;
}

function pays(sized: SizedPlan): boolean {
  return (
    isDrivable(sized.priced) && savingOf(sized) >= 0 && phaseOf(sized).fleets.some((fleet) => fleet.electricKm > 0)
  );
}

/** The highest whole percent that the plan meets for every fleet. */
function percentMet({ fleets }: Network, sized: SizedPlan): number {
  const isMet = (percent: number): boolean =>
    fleets.every((fleet, index) => (phaseOf(sized).fleets[index]?.electricKm ?? 0) >= neededKm(fleet, percent / 100));
  let percent = 100;
  while (percent > 0 && !isMet(percent)) percent--;
  return percent;
}

/** A plan may serve another point than the one that it was searched for, and then states that point's threshold. */
function takenAt(sized: SizedPlan, percent: number, timeLimitSeconds: number): SizedPlan {
  const phase = phaseOf(sized);
  const fleets = phase.fleets.map((fleet) => ({ ...fleet, threshold: percent / 100 }));
  const request = withSeconds(atThreshold(sized.plan.request, percent), timeLimitSeconds);
  const plan = { ...sized.plan, request, phases: [{ ...phase, fleets }] };
  return { ...sized, plan: withLossWarning(plan) };
}

function pointOf(network: Network, sized: SizedPlan, ownedEur: number): SavingsPoint {
  const { fleets, sites, newSites } = phaseOf(sized);
  return {
    threshold: fleets[0]?.threshold ?? 0,
    savingEurAYear: savingOf(sized),
    share: fraction(
      sum(fleets, ({ electricKm }) => electricKm),
      sum(network.fleets, fleetKm),
    ),
    electricTruckCount: sum(fleets, ({ electricTrucks }) => electricTrucks.length),
    newStationCount: newSites.length,
    publicChargerCount: sites.filter((site) => network.sites[site]?.status === 'existing').length,
    totalInvestmentEur: (investmentsIn(sized.priced)[0]?.totalEur ?? 0) - ownedEur,
    isDrivable: isDrivable(sized.priced),
    fleets: fleets.map(({ name, share, electricTrucks, savingEurAYear = 0 }) => ({
      name,
      share,
      electricTruckCount: electricTrucks.length,
      savingEurAYear,
    })),
  };
}
