import type { Plan } from '@haulwatt/domain';
import { CASES, type Case } from '../../packages/solver/test/networks.js';
import type { Figure } from './figure.js';
import {
  describePlan,
  fourPhases,
  inSeconds,
  isProven,
  PAPER_NETWORKS,
  type TimedRun,
  timedSolve,
} from './solver-runs.js';

export async function run(): Promise<Figure[]> {
  const figures = [await againstMilp(), await provenWithin(10, 'paper-1', [15])];
  for (const name of PAPER_NETWORKS) figures.push(await provenWithin(15, name, [3, 7, 15, 30, 50, 75, 90, 100]));
  const leaps = CASES.filter(({ kind, target }) => kind === 'leap' && target === 30);
  for (const known of leaps) figures.push(...(await leap(known)));
  for (const known of CASES.filter(({ kind }) => kind === 'scale')) figures.push(...(await atScale(known)));
  for (const known of leaps) figures.push(await withForesight(known));
  for (const method of ['auto', 'milp', 'paper'] as const) {
    const { plan } = await timedSolve('nation-1', [30], { method, timeLimitSeconds: 5 });
    figures.push({
      work: `nation-1, 30%, method ${method}, a time limit of 5 s`,
      measured: inSeconds(plan.seconds),
      goal: { text: 'kept to within 2 s', met: plan.seconds <= 7 },
    });
  }
  return figures;
}

async function againstMilp(): Promise<Figure> {
  const [auto, milp] = [await fourPhases('auto'), await fourPhases('milp')];
  const total = (plans: Plan[]): number => plans.reduce((sum, { seconds }) => sum + seconds, 0);
  const ratio = total(milp) / total(auto);
  return {
    work: 'paper-1, -2 and -3, phases 3, 7, 15, 30%',
    measured: `${inSeconds(total(auto))} against ${inSeconds(total(milp))} for method milp: ${Math.floor(ratio)} times faster`,
    goal: { text: 'all proven, 100 times faster', met: auto.every(isProven) && ratio >= 100 },
  };
}

async function provenWithin(seconds: number, name: string, percents: number[]): Promise<Figure> {
  const { plan } = await timedSolve(name, percents);
  return {
    work: `${name}, ${percents.length === 1 ? `0 to ${percents}% at once` : `phases ${percents.join(', ')}%`}`,
    measured: describePlan(plan),
    goal: { text: `proven in ${seconds} s`, met: isProven(plan) && plan.seconds <= seconds },
  };
}

async function leap(known: Case): Promise<Figure[]> {
  const timed = await timedSolve(known.network, [known.target], { timeLimitSeconds: 60 });
  const bound = timed.plan.phases[0]?.lowerBound ?? 0;
  return [
    ...earlyPlans(known, timed, 1, 3),
    {
      work: `${nameOf(known)}, a time limit of 60 s`,
      measured: describePlan(timed.plan),
      goal: { text: `a bound of ${known.stations - 2} or more`, met: bound >= known.stations - 2 },
    },
  ];
}

async function atScale(known: Case): Promise<Figure[]> {
  const timed = await timedSolve(known.network, [known.target], { timeLimitSeconds: 30 });
  const bound = timed.plan.phases[0]?.lowerBound ?? Number.NaN;
  return [
    ...earlyPlans(known, timed, 5, 30),
    {
      work: `${nameOf(known)}, a time limit of 30 s`,
      measured: describePlan(timed.plan),
      goal: known.proven
        ? { text: `${known.stations} proven fewest`, met: bound === known.stations }
        : { text: `a bound no higher than ${known.stations}`, met: bound <= known.stations },
    },
  ];
}

function earlyPlans(known: Case, { reports }: TimedRun, firstSeconds: number, bestSeconds: number): Figure[] {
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

async function withForesight({ network, stations }: Case): Promise<Figure> {
  const { plan } = await timedSolve(network, [3, 7, 15, 30], { strategy: 'foresight', timeLimitSeconds: 10 });
  return {
    work: `${network}, phases 3, 7, 15, 30% with foresight, 10 s a phase`,
    measured: describePlan(plan),
    goal: { text: `ends at ${stations} or fewer`, met: plan.phases.every(({ sites }) => sites.length <= stations) },
  };
}

function nameOf({ network, target }: Case): string {
  return `${network}, 0 to ${target}% at once`;
}
