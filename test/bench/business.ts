import type { Figure } from './figure.js';
import { haulwatt, withSample } from './sample-runs.js';
import { inSeconds } from './solver-runs.js';

const PLANS = {
  trucks: ['--targets', '3,7,15,30'],
  tours: ['--model', 'tours', '--targets', '15,30,45,60'],
};

export async function run(): Promise<Figure[]> {
  return [...(await measure(124, 2)), ...(await measure(1200, 20))];
}

/** The whole command, with its start and the reading of the plan. The median of three runs. */
function measure(trucks: number, goalSeconds: number): Promise<Figure[]> {
  return withSample({ trucks }, async (fleets, folder) => {
    const figures: Figure[] = [];
    for (const [model, flags] of Object.entries(PLANS)) {
      await haulwatt('plan', ...fleets, ...flags, '--time-limit', '2', '--out', folder);
      const runs = [
        await haulwatt('business', folder),
        await haulwatt('business', folder),
        await haulwatt('business', folder),
      ];
      const [, { seconds, peakGb }] = runs.sort((a, b) => a.seconds - b.seconds);
      figures.push({
        work: `the business case of ${trucks} trucks over 60 days, four phases by ${model}`,
        measured: `${inSeconds(seconds)} and ${peakGb.toFixed(2)} GB`,
        goal: { text: `under ${goalSeconds} s`, met: seconds < goalSeconds },
      });
    }
    return figures;
  });
}
