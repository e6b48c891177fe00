import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { businessCase, holdOutCheck, savingsCurve, solvePlan } from '@haulwatt/analysis';
import type { Network, Phase, PriceList, SolveProgress, SolveRequestInput } from '@haulwatt/domain';
import { toModelData } from '../../packages/solver/src/milp/linear-model.js';
import { loadHighs } from '../../packages/solver/src/milp/load-highs.js';
import { plannerOf } from '../../packages/solver/src/planner-of.js';
import { parseInstance } from '../../packages/solver/src/plans/instance.js';
import { fixtureNetwork, phasesAt } from '../../packages/solver/test/networks.js';
import type { Figure } from './figure.js';
import { haulwatt, sampleNetwork, TOLL_PRICES, withSample } from './sample-runs.js';
import { inSeconds } from './solver-runs.js';

const LIMIT_SECONDS = 10;
const HIGHS_SECONDS = 120;
/** The allowance for spare diesels was worked out on other seeds. */
const SAMPLE_SEEDS = (process.env.HAULWATT_BENCH_SEEDS ?? '1,2,3').split(',').map(Number);

type Report = SolveProgress & { readonly seconds: number };

const euros = (eur = 0): string => `EUR ${(Math.round(eur / 1000) * 1000).toLocaleString('en')}`;
const percent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;

function requestFor(network: Network, threshold: number, prices?: PriceList): SolveRequestInput {
  return { model: 'tours', objective: 'savings', prices, phases: phasesAt(network, threshold) };
}

function describe({ savingEurAYear, newSites, fleets }: Phase): string {
  const trucks = fleets.reduce((count, { electricTrucks }) => count + electricTrucks.length, 0);
  const shares = fleets.map(({ share }) => percent(share)).join(' and ');
  return `${euros(savingEurAYear)} with ${newSites.length} stations and ${trucks} trucks, at ${shares}`;
}

function gapFigure(work: string, { savingEurAYear = 0, savingUpperBoundEurAYear: bound = 0 }: Phase): Figure {
  const gap = (bound - savingEurAYear) / Math.max(Math.abs(bound), Math.abs(savingEurAYear));
  return {
    work: `${work}, upper bound`,
    measured: `${euros(bound)}, ${percent(gap)} away`,
    goal: { text: 'within 10%', met: gap <= 0.1 },
  };
}

export async function* run(): AsyncIterable<Figure> {
  const network = fixtureNetwork('tours-1');
  const free = await oneCase(network, 'toll prices, no threshold', requestFor(network, 0, TOLL_PRICES), 410_000);
  yield* free.figures;
  yield* (await oneCase(network, 'toll prices, 60%', requestFor(network, 60, TOLL_PRICES), 390_000)).figures;
  yield* (await oneCase(network, 'default prices, 30%', requestFor(network, 30), -385_000)).figures;
  yield await againstHighs(network, free.reports);
  yield await curve(network);
  for (const seed of SAMPLE_SEEDS) yield await secondHalf(seed);
  yield* await withSample({ trucks: 1200 }, largeSample);
}

async function oneCase(
  network: Network,
  name: string,
  request: SolveRequestInput,
  goalEur: number,
): Promise<{ figures: Figure[]; reports: Report[] }> {
  const reports: Report[] = [];
  const startMs = performance.now();
  const onProgress = (progress: SolveProgress): void =>
    void reports.push({ ...progress, seconds: (performance.now() - startMs) / 1000 });
  const plan = await solvePlan(network, { ...request, timeLimitSeconds: LIMIT_SECONDS }, { onProgress });
  const [phase] = plan.phases;
  const { savingEurAYear = 0, searchSavingEurAYear = 0 } = phase;
  const first = reports.find(({ electricKm }) => electricKm > 0)?.seconds ?? Number.POSITIVE_INFINITY;
  const apart =
    Math.abs(searchSavingEurAYear - savingEurAYear) / businessCase(network, plan).phases[0].whole.dieselEurAYear;
  const work = `tours-1, ${name}`;
  const figures = [
    { work: `${work}, first plan`, measured: inSeconds(first), goal: { text: 'within 1 s', met: first <= 1 } },
    {
      work: `${work}, with a limit of ${LIMIT_SECONDS} s`,
      measured: `${describe(phase)}, in ${inSeconds(plan.seconds)}`,
      goal: { text: `at least ${euros(goalEur)}`, met: savingEurAYear >= goalEur },
    },
    gapFigure(work, phase),
    {
      work: `${work}, the search against the business case`,
      measured: `${percent(apart)} of the cost on diesel`,
      goal: { text: 'at most 2%', met: apart <= 0.02 },
    },
  ];
  return { figures, reports };
}

/** HiGHS gets the model of `--write-model`. That model lets trucks charge at new stations in no time, which favours HiGHS. */
async function againstHighs(network: Network, reports: readonly Report[]): Promise<Figure> {
  const model = await plannerOf(parseInstance(network, requestFor(network, 0, TOLL_PRICES))).fileModel();
  const highs = await loadHighs();
  const startMs = performance.now();
  let best = { savingEur: 0, seconds: HIGHS_SECONDS };
  highs.withModel(toModelData(model), (milp) => {
    milp.options.set({ output_flag: false, time_limit: HIGHS_SECONDS });
    milp.run({
      [highs.constants.callbackType.mipImprovingSolution]: ({ data }) => {
        const savingEur = model.columns.reduce(
          (sum, { cost }, column) => sum - cost * (data.mip_solution?.[column] ?? 0),
          0,
        );
        if (savingEur > best.savingEur) best = { savingEur, seconds: (performance.now() - startMs) / 1000 };
      },
    });
  });
  const equal = reports.find(({ savingEurAYear = 0 }) => savingEurAYear >= Math.max(1, best.savingEur));
  const theirs =
    best.savingEur > 0 ? `${euros(best.savingEur)} after ${inSeconds(best.seconds)}` : 'no plan that saves anything';
  return {
    work: `tours-1, toll prices, against HiGHS alone with ${HIGHS_SECONDS} s`,
    measured: `HiGHS has ${theirs}, and the search has as much after ${equal ? inSeconds(equal.seconds) : 'no time that it was given'}`,
    goal: { text: '20 times sooner', met: equal !== undefined && 20 * equal.seconds <= best.seconds },
  };
}

async function curve(network: Network): Promise<Figure> {
  const { points, breakEvenThreshold, seconds } = await savingsCurve(network, requestFor(network, 0, TOLL_PRICES));
  return {
    work: 'tours-1, toll prices, the curve',
    measured: `${points.length} points in ${inSeconds(seconds)}, breaking even at ${percent(breakEvenThreshold ?? 0)}`,
    goal: { text: 'ten points within a minute', met: points.length >= 10 && seconds <= 60 },
  };
}

async function secondHalf(seed: number): Promise<Figure> {
  const network = await sampleNetwork(seed);
  const request = { ...requestFor(network, 0, TOLL_PRICES), timeLimitSeconds: LIMIT_SECONDS };
  const [{ promisedSavingEurAYear: promised = 0, savingEurAYear: later = 0 }] = (await holdOutCheck(network, request))
    .phases;
  return {
    work: `sample ${seed}, toll prices, planned on the first half`,
    measured: `${euros(promised)} promised and ${euros(later)} on the second half, or ${percent(later / promised)}`,
    goal: { text: 'at least 85%', met: later >= 0.85 * promised },
  };
}

async function largeSample(fleets: string[], folder: string): Promise<Figure[]> {
  const prices = join(folder, 'prices.json');
  await writeFile(prices, JSON.stringify(TOLL_PRICES));
  await haulwatt('plan', ...fleets, '--model', 'tours', '--targets', '0', '--out', folder);
  const { plan, seconds, peakGb } = await haulwatt('solve', folder, '--objective', 'savings', '--prices', prices);
  const work = '1,200 trucks over 60 days from their network, toll prices';
  return [
    {
      work,
      measured: `${describe(plan.phases[0])}, in ${inSeconds(seconds)} and ${peakGb.toFixed(2)} GB; the search counts ${euros(plan.phases[0].searchSavingEurAYear)}`,
      goal: { text: 'within a minute and 2 GB', met: seconds <= 60 && peakGb <= 2 },
    },
    gapFigure(work, plan.phases[0]),
  ];
}
