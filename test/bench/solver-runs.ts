import type { Phase, Plan, SolveProgress, SolveRequest, SolveRequestInput } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { type Case, fixtureNetwork, phasesAt } from '../../packages/solver/test/networks.js';
import type { Figure } from './figure.js';

export const PAPER_NETWORKS = ['paper-1', 'paper-2', 'paper-3'];
export const FOUR_PHASES = [3, 7, 15, 30];

export interface TimedRun {
  readonly plan: Plan;
  readonly reports: readonly (SolveProgress & { readonly seconds: number })[];
}

/** Solves a synthetic network, and notes when each report came. */
export async function timedSolve(
  name: string,
  percents: readonly number[],
  options: Omit<SolveRequestInput, 'phases'> = {},
): Promise<TimedRun> {
  const network = fixtureNetwork(name);
  const reports: TimedRun['reports'][number][] = [];
  const startMs = performance.now();
  const onProgress = (progress: SolveProgress): void => {
    reports.push({ ...progress, seconds: (performance.now() - startMs) / 1000 });
  };
  const request = { ...options, phases: phasesAt(network, ...percents) };
  return { plan: await solve(network, request, { onProgress }), reports };
}

/** The paper's rows do not finish in any time worth waiting for, and the plain MILP must be left to finish. */
const TIME_LIMIT_SECONDS = { auto: 60, milp: 600, paper: 3 };

const fourPhaseRuns = new Map<SolveRequest['method'], Plan[]>();

/** The paper's four phases on each network of its size. The MILP takes minutes, so topics share the runs. */
export async function fourPhases(method: SolveRequest['method']): Promise<Plan[]> {
  const plans = fourPhaseRuns.get(method) ?? [];
  fourPhaseRuns.set(method, plans);
  for (const name of PAPER_NETWORKS.slice(plans.length)) {
    plans.push((await timedSolve(name, FOUR_PHASES, { method, timeLimitSeconds: TIME_LIMIT_SECONDS[method] })).plan);
  }
  return plans;
}

export function isProven({ phases }: Plan): boolean {
  return phases.every(({ status }) => status === 'optimal');
}

export function inSeconds(seconds: number): string {
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

export function describePlan(plan: Plan): string {
  const list = (count: (phase: Phase) => number): string => plan.phases.map(count).join(', ');
  const proof = isProven(plan) ? 'proven' : `unproven with bounds ${list(({ lowerBound }) => lowerBound)}`;
  return `${list(({ sites }) => sites.length)} stations, ${proof}, in ${inSeconds(plan.seconds)}`;
}

export function milpFigure(measured: string, isAhead: boolean): Figure {
  return { work: '  the same by milp', measured, goal: { text: 'no sooner and no better than auto', met: !isAhead } };
}

/** Plans that differ in one phase cannot be compared in those that follow from it, so one phase decides. */
export async function againstMilp(
  name: string,
  percents: number[],
  auto: Plan,
  timeLimitSeconds: number,
): Promise<Figure> {
  const { strategy } = auto.request;
  const { plan: milp } = await timedSolve(name, percents, { strategy, method: 'milp', timeLimitSeconds });
  const [ours, theirs] = [auto, milp].map(({ phases }) => phases[strategy === 'foresight' ? phases.length - 1 : 0]);
  const isSooner = isProven(milp) && (!isProven(auto) || milp.seconds < auto.seconds);
  const isBetter = theirs.sites.length < ours.sites.length || theirs.lowerBound > ours.lowerBound;
  return milpFigure(describePlan(milp), isSooner || isBetter);
}

export async function provenWithin(
  seconds: number,
  name: string,
  percents: number[],
  milpSeconds: number,
): Promise<Figure[]> {
  const { plan } = await timedSolve(name, percents);
  return [
    {
      work: `${name}, ${percents.length === 1 ? `0 to ${percents}% at once` : `phases ${percents.join(', ')}%`}`,
      measured: describePlan(plan),
      goal: { text: `proven in ${seconds} s`, met: isProven(plan) && plan.seconds <= seconds },
    },
    await againstMilp(name, percents, plan, milpSeconds),
  ];
}

export function earlyPlans(known: Case, { reports }: TimedRun, firstSeconds: number, bestSeconds: number): Figure[] {
  const reached = (what: string, stations: number, seconds: number): Figure => {
    const report = reports.find((other) => other.stations <= stations);
    return {
      work: `${nameOf(known)}, ${what}`,
      measured: report ? `${report.stations} stations after ${inSeconds(report.seconds)}` : 'never',
      goal: { text: `within ${seconds} s`, met: report !== undefined && report.seconds <= seconds },
    };
  };
  return [
    reached('the first plan', Number.POSITIVE_INFINITY, firstSeconds),
    reached(`the best known count of ${known.stations}`, known.stations, bestSeconds),
  ];
}

export function nameOf({ network, target }: Case): string {
  return `${network}, 0 to ${target}% at once`;
}
