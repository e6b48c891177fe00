import type { Phase, Plan, SolveProgress, SolveRequest, SolveRequestInput } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { fixtureNetwork, phasesAt } from '../../packages/solver/test/networks.js';

export const PAPER_NETWORKS = ['paper-1', 'paper-2', 'paper-3'];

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
    plans.push((await timedSolve(name, [3, 7, 15, 30], { method, timeLimitSeconds: TIME_LIMIT_SECONDS[method] })).plan);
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
