import type { Phase, Plan } from '@haulwatt/domain';
import type { Figure } from './figure.js';
import { haulwatt, withSample } from './sample-runs.js';
import { inSeconds, timedSolve } from './solver-runs.js';

const millions = (eur = 0): string => (eur / 1e6).toFixed(2);
const gapOf = ({ investmentEur = 0, investmentLowerBoundEur = 0 }: Phase): number =>
  1 - investmentLowerBoundEur / investmentEur;

function describe({ phases }: Plan): string {
  const list = (eur: (phase: Phase) => number | undefined): string =>
    phases.map((phase) => millions(eur(phase))).join(', ');
  return `EUR ${list((phase) => phase.investmentEur)} million, with bounds of ${list((phase) => phase.investmentLowerBoundEur)}`;
}

export async function run(): Promise<Figure[]> {
  return [
    ...(await oneStep(30, { eur: 7.74e6, seconds: 5, gap: 0.1 })),
    ...(await oneStep(60, { eur: 17.55e6, seconds: 30, gap: 0.2 })),
    await withSample({ trucks: 124 }, wholeSample),
    ...(await withSample({ trucks: 1200 }, largeSample)),
  ];
}

/** With a station at EUR 450,000 and a truck at 180,000. */
async function oneStep(percent: number, goal: { eur: number; seconds: number; gap: number }): Promise<Figure[]> {
  const { plan, reports } = await timedSolve('tours-1', [percent], {
    model: 'tours',
    siteCostEur: 150_000,
    tours: { chargerCostEur: 300_000, truckCostEur: 180_000 },
    timeLimitSeconds: 30,
  });
  const [phase] = plan.phases;
  const first = reports[0]?.seconds ?? Number.POSITIVE_INFINITY;
  const reached = reports.find(({ investmentEur = Number.POSITIVE_INFINITY }) => investmentEur <= goal.eur)?.seconds;
  const lastBound = reports.find((report) => report.investmentLowerBoundEur === phase.investmentLowerBoundEur);
  const work = `tours-1, ${percent}%`;
  return [
    { work: `${work}, first plan`, measured: inSeconds(first), goal: { text: 'within 1 s', met: first <= 1 } },
    {
      work: `${work}, EUR ${millions(goal.eur)} million or less`,
      measured: reached === undefined ? 'never' : inSeconds(reached),
      goal: { text: `within ${goal.seconds} s`, met: reached !== undefined && reached <= goal.seconds },
    },
    {
      work: `${work}, with a limit of 30 s`,
      measured: `${describe(plan)} from ${inSeconds(lastBound?.seconds ?? plan.seconds)}; ${phase.status} after ${inSeconds(plan.seconds)}`,
      goal: { text: `a bound within ${goal.gap * 100}%`, met: gapOf(phase) <= goal.gap },
    },
  ];
}

async function wholeSample(fleets: string[]): Promise<Figure> {
  const { plan, seconds } = await haulwatt('plan', ...fleets, '--model', 'tours', '--targets', '15,30,45,60');
  return {
    work: 'the sample from its logs, phases 15, 30, 45, 60% at the defaults',
    measured: `${describe(plan)}, in ${inSeconds(seconds)}`,
    goal: { text: 'within a minute', met: seconds <= 60 },
  };
}

async function largeSample(fleets: string[], folder: string): Promise<Figure[]> {
  await haulwatt('plan', ...fleets, '--model', 'tours', '--targets', '0', '--out', folder);
  const figures: Figure[] = [];
  for (const targets of ['30', '15,30,45,60']) {
    const { plan, seconds, peakGb } = await haulwatt('solve', folder, '--model', 'tours', '--targets', targets);
    figures.push({
      work: `1,200 trucks over 60 days from their network, ${targets}% at the defaults`,
      measured: `${describe(plan)}, in ${inSeconds(seconds)} and ${peakGb.toFixed(2)} GB`,
      goal: { text: 'within a minute and 2 GB', met: seconds <= 60 && peakGb <= 2 },
    });
  }
  return figures;
}
