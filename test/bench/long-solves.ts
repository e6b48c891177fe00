import type { Network, Plan } from '@haulwatt/domain';
import { type BudgetPlan, searchBudget } from '@haulwatt/solver';
import { CASES, fixtureNetwork, phasesAt } from '../../packages/solver/test/networks.js';
import type { Figure } from './figure.js';
import { roadNetwork } from './road-network.js';
import {
  againstMilp,
  describePlan,
  earlyPlans,
  FOUR_PHASES,
  inSeconds,
  milpFigure,
  provenWithin,
  timedSolve,
} from './solver-runs.js';

/** The solver was not tuned on this one. */
const ROAD_SEED = 201;

const BUDGET_SECONDS = 30;
/** What a solve of minutes finds: the stations of each phase, and the last one's km. */
const FORESIGHT_PLANS = {
  'paper-1': { counts: [4, 7, 10, 15], km: 497_288 },
  'paper-2': { counts: [5, 8, 11, 15], km: 396_867 },
  'paper-3': { counts: [6, 7, 11, 13], km: 437_369 },
};
const REGION_COUNTS = [7, 12, 19, 30];
const BOUNDS_AT_30 = { 'region-1': 21, 'nation-1': 25 };

export async function* run(): AsyncGenerator<Figure> {
  yield* await provenWithin(3, 'trips-1', [70], 60);
  const networks = { 'trips-1': fixtureNetwork('trips-1'), roads: roadNetwork(ROAD_SEED) };
  for (const [name, network] of Object.entries(networks)) {
    for (const stations of [5, 10, 15, 20]) yield* await budget(name, network, stations);
  }
  yield* await regionInPhases();
  for (const [name, known] of Object.entries(FORESIGHT_PLANS)) yield* await withForesight(name, known);
  for (const [name, bound] of Object.entries(BOUNDS_AT_30)) yield* await atOnce(name, bound);
}

async function budget(name: string, network: Network, stations: number): Promise<Figure[]> {
  const request = { phases: phasesAt(network, 70) };
  const auto = await searchBudget(network, { ...request, timeLimitSeconds: BUDGET_SECONDS }, { stations });
  const timeLimitSeconds = Math.max(3, Math.ceil(auto.seconds));
  const milp = await searchBudget(network, { ...request, method: 'milp', timeLimitSeconds }, { stations });
  const describe = ({ progress, progressUpperBound, status, seconds }: BudgetPlan): string =>
    `progress ${progress.toFixed(4)}, ${status === 'optimal' ? 'proven' : `at most ${progressUpperBound.toFixed(4)}`}, in ${inSeconds(seconds)}`;
  const work = `${name}, a budget of ${stations} stations`;
  const isBehind = milp.status === 'optimal' && (auto.status !== 'optimal' || auto.seconds > milp.seconds);
  return [
    {
      work,
      measured: describe(auto),
      goal: { text: 'proven in 3 s', met: auto.status === 'optimal' && auto.seconds <= 3 },
    },
    milpFigure(describe(milp), isBehind || milp.progress > auto.progress),
  ];
}

function hasAtMost({ phases }: Plan, counts: readonly number[]): boolean {
  return phases.every(({ sites }, phase) => sites.length <= counts[phase]);
}

async function regionInPhases(): Promise<Figure[]> {
  const { plan } = await timedSolve('region-1', FOUR_PHASES);
  const areCountsProven = plan.phases.every(({ sites, lowerBound }) => lowerBound === sites.length);
  return [
    {
      work: 'region-1, four phases at the defaults',
      measured: describePlan(plan),
      goal: {
        text: `${REGION_COUNTS.join(', ')} or fewer in 20 s, each count proven`,
        met: hasAtMost(plan, REGION_COUNTS) && areCountsProven && plan.seconds <= 20,
      },
    },
    await againstMilp('region-1', FOUR_PHASES, plan, 10),
  ];
}

async function withForesight(name: string, { counts, km }: { counts: number[]; km: number }): Promise<Figure[]> {
  const { plan } = await timedSolve(name, FOUR_PHASES, { strategy: 'foresight' });
  const lastKm = Math.round(plan.phases[3].fleets.reduce((sum, { electricKm }) => sum + electricKm, 0));
  return [
    {
      work: `${name}, four phases with foresight at the defaults`,
      measured: `${describePlan(plan)}; ${lastKm} km`,
      goal: {
        text: `${counts.join(', ')} and ${km} km in 10 s`,
        met: hasAtMost(plan, counts) && lastKm >= km && plan.seconds <= 10,
      },
    },
    await againstMilp(name, FOUR_PHASES, plan, 3),
  ];
}

async function atOnce(name: string, bound: number): Promise<Figure[]> {
  const known = CASES.filter(({ network, target }) => network === name && target === 30);
  const timed = await timedSolve(name, [30], { timeLimitSeconds: 60 });
  return [
    ...known.flatMap((each) => earlyPlans(each, timed, 5, 30)),
    {
      work: `${name}, 0 to 30% at once, a time limit of 60 s`,
      measured: describePlan(timed.plan),
      goal: { text: `a bound of ${bound}`, met: timed.plan.phases[0].lowerBound >= bound },
    },
    await againstMilp(name, [30], timed.plan, 60),
  ];
}
