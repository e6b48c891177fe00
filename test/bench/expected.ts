import { join } from 'node:path';
import { type CheckedPhase, holdOutCheck, solveAndEstimate } from '@haulwatt/analysis';
import { type LikelyRange, type Network, OutOfReachError, type SolveRequestInput } from '@haulwatt/domain';
import { fixtureNetwork, phasesAt } from '../../packages/solver/test/networks.js';
import type { Figure } from './figure.js';
import { KINDS, mixedCase } from './mixed-fleets.js';
import { networkOfLogs, sampleNetwork, TOLL_PRICES } from './sample-runs.js';

/** The estimate was calibrated on seeds from 1001 up. Each seed gives two fleets. */
const SEEDS = Array.from({ length: Number(process.env.HAULWATT_BENCH_CASES ?? 60) }, (_, index) => index + 1);
/** A folder with `madison-buses` and `austin-buses`. They are other people's data, and not in this repository. */
const BUSES = process.env.HAULWATT_BENCH_BUSES;
const LIMIT_SECONDS = 2;

const AIMS = {
  'by tours': { model: 'tours' },
  'by trucks': {},
  'for savings': { model: 'tours', objective: 'savings', prices: TOLL_PRICES },
} as const;

type Aim = keyof typeof AIMS;

/** A promise, its stated range and what came of it. */
interface Outcome {
  readonly promised: number;
  readonly range: LikelyRange;
  readonly delivered: number;
}

const percent = (fraction: number, decimals = 0): string => `${(100 * fraction).toFixed(decimals)}%`;
const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
const isInside = ({ range: [low, high], delivered }: Outcome): boolean => delivered >= low && delivered <= high;

function requestFor(network: Network, aim: Aim, threshold: number): SolveRequestInput {
  const phases = phasesAt(network, aim === 'for savings' ? 0 : 100 * threshold);
  return { ...AIMS[aim], phases, timeLimitSeconds: LIMIT_SECONDS };
}

/** Gives nothing where the threshold is out of reach. */
async function heldOut(network: Network, request: SolveRequestInput): Promise<CheckedPhase | undefined> {
  try {
    return (await holdOutCheck(network, request)).phases[0];
  } catch (error) {
    if (error instanceof OutOfReachError) return undefined;
    throw error;
  }
}

/** A fleet for which nothing is bought is left out, because its outcome is certain. */
function outcomesOf({ fleets }: CheckedPhase): { shares: Outcome[]; savings: Outcome[] } {
  const buyers = fleets.filter(({ promisedShare }) => promisedShare > 0);
  return {
    shares: buyers.flatMap(({ promisedShare: promised, expectedShareRange: range, strictShare: delivered }) =>
      range ? { promised, range, delivered } : [],
    ),
    savings: buyers.flatMap(({ promisedSavingEurAYear = 0, expectedSavingRangeEurAYear: range, savingEurAYear = 0 }) =>
      range ? { promised: promisedSavingEurAYear, range, delivered: savingEurAYear } : [],
    ),
  };
}

function summary(work: string, outcomes: readonly Outcome[], hasGoal = false): Figure {
  const part = (test: (outcome: Outcome) => boolean): number => outcomes.filter(test).length / outcomes.length;
  const ofPromise = (figure: (outcome: Outcome) => number): string =>
    percent(median(outcomes.map((outcome) => figure(outcome) / Math.abs(outcome.promised))));
  const inside = part(isInside);
  return {
    work,
    measured:
      `${outcomes.length} fleets, ${percent(inside)} inside and ${percent(part(({ range, delivered }) => delivered < range[0]))} below; ` +
      `medians of the promise: delivered ${ofPromise(({ delivered }) => delivered)}, ` +
      `low end ${ofPromise(({ range }) => range[0])}, width ${ofPromise(({ range }) => range[1] - range[0])}`,
    ...(hasGoal && { goal: { text: '70 to 90% inside', met: inside >= 0.7 && inside <= 0.9 } }),
  };
}

async function* mixedFleets(): AsyncGenerator<Figure> {
  const found: { kind: string; aim: Aim; shares: Outcome[]; savings: Outcome[] }[] = [];
  for (const seed of SEEDS) {
    const { kind, sample, threshold } = mixedCase(seed);
    const network = await sampleNetwork(seed, sample);
    for (const aim of Object.keys(AIMS) as Aim[]) {
      const phase = await heldOut(network, requestFor(network, aim, threshold));
      if (phase !== undefined) found.push({ kind, aim, ...outcomesOf(phase) });
    }
  }
  for (const aim of Object.keys(AIMS)) {
    const own = found.filter((each) => each.aim === aim);
    yield summary(
      `share ${aim}, all kinds`,
      own.flatMap(({ shares }) => shares),
      true,
    );
    for (const kind of aim === 'by tours' ? KINDS : []) {
      yield summary(
        `  ${kind}`,
        own.flatMap((each) => (each.kind === kind ? each.shares : [])),
      );
    }
  }
  yield summary(
    'yearly saving, all kinds',
    found.flatMap(({ savings }) => savings),
    true,
  );
}

function describe({ promised, range: [low, high], delivered }: Outcome): string {
  return `promised ${percent(promised, 1)}, range ${percent(low, 1)} to ${percent(high, 1)}, delivered ${percent(delivered, 1)}`;
}

/** The default sample, with 124 trucks over 60 days. */
async function* steadyFleets(): AsyncGenerator<Figure> {
  for (const seed of [1, 2, 3]) {
    const network = await sampleNetwork(seed);
    const phase = await heldOut(network, requestFor(network, 'by tours', 0.3));
    const outcomes = phase ? outcomesOf(phase).shares : [];
    yield {
      work: `sample ${seed} by tours`,
      measured: outcomes.map(describe).join('; '),
      goal: {
        text: 'the low end is at least 80% of the promise',
        met: outcomes.length > 0 && outcomes.every(({ range, promised }) => range[0] >= 0.8 * promised),
      },
    };
  }
}

async function* realBuses(folder: string): AsyncGenerator<Figure> {
  const timeZone = 'America/Chicago';
  const madison = ['even', 'odd'].map((name) => ({ name, path: join(folder, 'madison-buses', `${name}.csv`) }));
  const garage = { kind: 'position', lat: 43.0837, lon: -89.372 } as const;
  const networks = {
    Madison: await networkOfLogs(madison, { timeZone }),
    'Madison with its garage named': await networkOfLogs(madison, { timeZone, base: garage }),
    Austin: await networkOfLogs([{ name: 'Austin', path: join(folder, 'austin-buses') }], { timeZone }),
  };
  const all: Outcome[] = [];
  for (const [name, network] of Object.entries(networks)) {
    for (const threshold of [0.15, 0.3, 0.5]) {
      const phase = await heldOut(network, requestFor(network, 'by tours', threshold));
      const outcomes = phase ? outcomesOf(phase).shares : [];
      all.push(...outcomes);
      yield { work: `${name} by tours, ${percent(threshold)}`, measured: outcomes.map(describe).join('; ') };
    }
  }
  yield summary('the real buses by tours', all);
}

async function* times(): AsyncGenerator<Figure> {
  const [paper, tours] = [fixtureNetwork('paper-1'), fixtureNetwork('tours-1')];
  const cases: [string, Network, SolveRequestInput][] = [
    ['paper-1 by trucks, four phases', paper, { phases: phasesAt(paper, 3, 7, 15, 30) }],
    ['tours-1 by tours, four phases', tours, { model: 'tours', phases: phasesAt(tours, 3, 7, 15, 30) }],
    ['tours-1 for savings', tours, { ...AIMS['for savings'], phases: phasesAt(tours, 0) }],
  ];
  for (const [work, network, request] of cases) {
    const { seconds, estimateSeconds = Number.NaN } = await solveAndEstimate(network, request);
    yield {
      work,
      measured: `${seconds.toFixed(2)} s for the plan, and ${estimateSeconds.toFixed(2)} s for the estimate`,
      goal: { text: 'the estimate at most doubles the time', met: estimateSeconds <= seconds },
    };
  }
}

export async function* run(): AsyncGenerator<Figure> {
  yield* times();
  yield* steadyFleets();
  if (BUSES !== undefined) yield* realBuses(BUSES);
  if (SEEDS.length > 0) yield* mixedFleets();
}
