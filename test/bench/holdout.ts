import { type CheckedPhase, type Delivery, holdOutCheck } from '@haulwatt/analysis';
import { fixtureNetwork, phasesAt } from '../../packages/solver/test/networks.js';
import type { Figure } from './figure.js';
import { sampleNetwork } from './sample-runs.js';
import { PAPER_NETWORKS } from './solver-runs.js';

const REMEDIES = [
  { name: 'plain', settings: {}, robust: false },
  { name: 'prefer traffic', settings: { preferTraffic: true }, robust: false },
  { name: '10% margin', settings: { rangeMargin: 0.1 }, robust: false },
  { name: 'robust', settings: {}, robust: true },
  { name: 'robust and 10% margin', settings: { rangeMargin: 0.1 }, robust: true },
];

/** The estimate was not calibrated on these. */
const SAMPLE_SEEDS = (process.env.HAULWATT_BENCH_SEEDS ?? '101,102,103').split(',').map(Number);

function describe({ stations, fleets }: CheckedPhase): string {
  const shares = fleets.map(({ name, promisedShare, strictShare, byDayShare }) => {
    return `${name} ${[promisedShare, strictShare, byDayShare].map((share) => (share * 100).toFixed(1)).join(' / ')}%`;
  });
  return `${stations} stations; ${shares.join('; ')}`;
}

/** The 30% phase, planned on the first half of the days: promised / strictly / by day on the second half. */
async function byTrucks(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const name of PAPER_NETWORKS) {
    const network = fixtureNetwork(name);
    for (const remedy of REMEDIES) {
      const { phases } = await holdOutCheck(
        network,
        { phases: phasesAt(network, 3, 7, 15, 30), timeLimitSeconds: 10, ...remedy.settings },
        { robust: remedy.robust },
      );
      figures.push(
        ...phases.slice(-1).map((phase) => ({ work: `${name}, ${remedy.name}`, measured: describe(phase) })),
      );
    }
  }
  return figures;
}

/** One phase of 30% at the default prices, planned on the first half of a sample: promised / delivered on the second. */
async function byTours(seed: number): Promise<Figure[]> {
  const network = await sampleNetwork(seed);
  const check = async (robust: boolean): Promise<{ fleets: readonly Delivery[]; eur: number; measured: string }> => {
    const startedAt = performance.now();
    const request = { model: 'tours' as const, phases: phasesAt(network, 30), timeLimitSeconds: 10 };
    const [phase] = (await holdOutCheck(network, request, { robust })).phases;
    if (phase?.investmentEur === undefined) throw new Error('A plan by tours came with no investment.');
    const { fleets, investmentEur: eur } = phase;
    const shares = fleets.map(
      ({ name, promisedShare, strictShare }) =>
        `${name} ${(promisedShare * 100).toFixed(1)} / ${(strictShare * 100).toFixed(1)}%`,
    );
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(0);
    return { fleets, eur, measured: `EUR ${(eur / 1e6).toFixed(2)} million in ${seconds} s; ${shares.join('; ')}` };
  };
  const [plain, robust] = [await check(false), await check(true)];
  const extra = robust.eur / plain.eur - 1;
  const work = `sample ${seed} by tours`;
  return [
    {
      work: `${work}, plain`,
      measured: plain.measured,
      goal: {
        text: 'every fleet keeps 90% of its promise',
        met: plain.fleets.every(({ strictShare, promisedShare }) => strictShare >= 0.9 * promisedShare),
      },
    },
    {
      work: `${work}, robust`,
      measured: robust.measured,
      goal: { text: 'every fleet keeps 30%', met: robust.fleets.every(({ strictShare }) => strictShare >= 0.3) },
    },
    {
      work: `${work}, robust against plain`,
      measured: `${(extra * 100).toFixed(1)}% more investment`,
      goal: { text: 'at most 20%', met: extra <= 0.2 },
    },
  ];
}

export async function run(): Promise<Figure[]> {
  const figures = await byTrucks();
  for (const seed of SAMPLE_SEEDS) figures.push(...(await byTours(seed)));
  return figures;
}
