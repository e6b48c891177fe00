import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Pass } from './data-pass.js';
import type { Figure } from './figure.js';
import { withSample } from './sample-runs.js';

/** The paper's 60 million fixes need about 3.5 GB of scratch space. Set HAULWATT_BENCH_FIXES for another size. */
const FIXES = Number(process.env.HAULWATT_BENCH_FIXES ?? 60e6);
const TRUCKS = 200;
const FIXES_PER_TRUCK_DAY = 341;
const MOST_TIMES_PAPAPARSE = 3;
const MOST_BYTES = 2e9;

async function pass(work: 'papaparse' | 'network', paths: readonly string[]): Promise<Pass> {
  const script = fileURLToPath(new URL('data-pass.ts', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', script, work, ...paths]);
  return JSON.parse(stdout);
}

function withFixes<Result>(
  fixes: number,
  order: 'truck' | 'time',
  measure: (paths: string[]) => Promise<Result>,
): Promise<Result> {
  const days = Math.ceil(fixes / TRUCKS / FIXES_PER_TRUCK_DAY);
  return withSample({ trucks: TRUCKS, days, order }, (_flags, _folder, logs) => measure(logs.map(({ path }) => path)));
}

const millions = ({ rows }: Pass): string => `${(rows / 1e6).toFixed(1)} million fixes`;
const times = ({ seconds, cpuSeconds }: Pass): string => `${seconds.toFixed(1)} s (${cpuSeconds.toFixed(1)} s of CPU)`;

/** From synthetic CSV files to a finished network. Ratios are of CPU time, which other work disturbs least. */
export async function run(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const order of ['truck', 'time'] as const) {
    const tenth = await withFixes(FIXES / 10, order, (paths) => pass('network', paths));
    const [bare, whole] = await withFixes(FIXES, order, async (paths) => [
      await pass('papaparse', paths),
      await pass('network', paths),
    ]);
    if (bare === undefined || whole?.rows !== bare.rows) throw new Error('The two passes read different rows.');
    const work = `${millions(whole)} by ${order}`;
    const ratio = whole.cpuSeconds / bare.cpuSeconds;
    const [timeGrowth, rowGrowth] = [whole.cpuSeconds / tenth.cpuSeconds, whole.rows / tenth.rows];
    figures.push(
      { work: `${work}, bare papaparse`, measured: times(bare) },
      {
        work: `${work}, CSV to network`,
        measured: `${times(whole)}, ${ratio.toFixed(2)} times papaparse`,
        goal: { text: `at most ${MOST_TIMES_PAPAPARSE} times`, met: ratio <= MOST_TIMES_PAPAPARSE },
      },
      {
        work: `${work}, peak resident memory`,
        measured: `${(whole.peakBytes / 1e9).toFixed(2)} GB`,
        goal: { text: `under ${MOST_BYTES / 1e9} GB`, met: whole.peakBytes < MOST_BYTES },
      },
      {
        work: `${work}, against ${millions(tenth)}`,
        measured: `${timeGrowth.toFixed(1)} times the time for ${rowGrowth.toFixed(1)} times the rows`,
        goal: { text: 'no faster growth than the rows', met: timeGrowth <= rowGrowth },
      },
    );
  }
  return figures;
}
