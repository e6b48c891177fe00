import { join } from 'node:path';
import type { Plan } from '@haulwatt/domain';
import type { Figure } from './figure.js';
import { haulwatt, withSample } from './sample-runs.js';
import { describePlan, isProven } from './solver-runs.js';

/** The solver was not tuned on these. */
const SAMPLE_SEEDS = [201, 202, 203];

/** The solve's own time for the four default phases, in a command that has just started and has compiled nothing. */
export async function run(): Promise<Figure[]> {
  const figures: Figure[] = [];
  const seconds = { auto: 0, milp: 0 };
  for (const seed of SAMPLE_SEEDS) {
    const [auto, milp] = await withSample({ seed }, async (fleets, folder) => {
      await haulwatt('plan', ...fleets, '--targets', '1', '--out', folder);
      const solve = (...flags: string[]): Promise<{ plan: Plan }> =>
        haulwatt('solve', join(folder, 'network.json'), ...flags);
      return [(await solve()).plan, (await solve('--method', 'milp', '--time-limit', '600')).plan];
    });
    seconds.auto += auto.seconds;
    seconds.milp += milp.seconds;
    figures.push({
      work: `the sample with seed ${seed}, four phases in a fresh process`,
      measured: `${describePlan(auto)}; by milp ${describePlan(milp)}`,
      goal: { text: 'proven, and sooner than by milp', met: isProven(auto) && auto.seconds < milp.seconds },
    });
  }
  const ratio = seconds.milp / seconds.auto;
  const goal = { text: '200 times', met: ratio >= 200 };
  return [...figures, { work: 'those three together', measured: `${Math.floor(ratio)} times faster than milp`, goal }];
}
