import type { Plan } from '@haulwatt/domain';
import { CASES, type Case } from '../../packages/solver/test/networks.js';
import type { Figure } from './figure.js';
import {
  againstMilp,
  describePlan,
  earlyPlans,
  fourPhases,
  inSeconds,
  isProven,
  nameOf,
  PAPER_NETWORKS,
  provenWithin,
  timedSolve,
} from './solver-runs.js';

export async function run(): Promise<Figure[]> {
  const figures = [await timesFaster(), ...(await provenWithin(10, 'paper-1', [15], 10))];
  for (const name of PAPER_NETWORKS)
    figures.push(...(await provenWithin(15, name, [3, 7, 15, 30, 50, 75, 90, 100], 1)));
  for (const known of CASES) {
    if (known.kind === 'leap' && known.target === 30) figures.push(...(await oneStep(known, 1, 3)));
    if (known.kind === 'scale' && known.target === 3) figures.push(...(await oneStep(known, 5, 30)));
  }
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

async function timesFaster(): Promise<Figure> {
  const [auto, milp] = [await fourPhases('auto'), await fourPhases('milp')];
  const total = (plans: Plan[]): number => plans.reduce((sum, { seconds }) => sum + seconds, 0);
  const ratio = total(milp) / total(auto);
  return {
    work: 'paper-1, -2 and -3, phases 3, 7, 15, 30%',
    measured: `${inSeconds(total(auto))} against ${inSeconds(total(milp))} for method milp: ${Math.floor(ratio)} times faster`,
    goal: { text: 'all proven, 100 times faster', met: auto.every(isProven) && ratio >= 100 },
  };
}

async function oneStep(known: Case, firstSeconds: number, bestSeconds: number): Promise<Figure[]> {
  const timed = await timedSolve(known.network, [known.target], { timeLimitSeconds: 30 });
  const wanted = known.proven ? known.stations : known.stations - 2;
  return [
    ...earlyPlans(known, timed, firstSeconds, bestSeconds),
    {
      work: `${nameOf(known)}, a time limit of 30 s`,
      measured: describePlan(timed.plan),
      goal: { text: `a bound of ${wanted} or more`, met: timed.plan.phases[0].lowerBound >= wanted },
    },
    await againstMilp(known.network, [known.target], timed.plan, Math.ceil(timed.plan.seconds)),
  ];
}
