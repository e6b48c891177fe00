import type { SolveControl, SolveProgress } from '@haulwatt/domain';
import { counted, figure } from '@haulwatt/domain/wording';
import { gapOf, savingText } from './format.js';
import { withProgress } from './progress.js';

/** Under `npm run`, one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const SAME_PRESS_MS = 1000;
const INTERRUPTED_EXIT_CODE = 130;

/** Runs a solve under a progress bar. Ctrl-C asks it for its best plan so far, and a second one quits. */
export async function whileSolving<Result>(
  steps: number,
  work: (control: SolveControl) => Promise<Result>,
): Promise<Result> {
  const stop = new AbortController();
  let firstPressAt: number | undefined;
  const onInterrupt = (): void => {
    firstPressAt ??= performance.now();
    if (performance.now() - firstPressAt > SAME_PRESS_MS) process.exit(INTERRUPTED_EXIT_CODE);
    stop.abort();
  };
  process.on('SIGINT', onInterrupt);
  try {
    return await withProgress('Solving', (show) =>
      work({
        signal: stop.signal,
        onProgress: (progress) => {
          const { done, words } = standingOf(progress);
          show((progress.phase + done) / Math.max(steps, progress.phase + 1), `step ${progress.phase + 1}: ${words}`);
        },
      }),
    );
  } finally {
    // After a press the handler stays, so that the echo of that press cannot cut the output short.
    if (stop.signal.aborted) console.error('Interrupted: this is the best found so far.');
    else process.off('SIGINT', onInterrupt);
  }
}

/** How near the bound has come to the best plan, as a fraction and in words. */
function standingOf(progress: SolveProgress): { readonly done: number; readonly words: string } {
  const { savingEurAYear, savingUpperBoundEurAYear: boundEurAYear } = progress;
  if (savingEurAYear !== undefined) {
    const gap = boundEurAYear === undefined ? 1 : Math.min(1, gapOf(savingEurAYear, boundEurAYear));
    const within = gap < 1 ? `, within ${figure(Math.ceil(100 * gap))}% of the upper bound` : '';
    return { done: 1 - gap, words: `${savingText(Math.round(savingEurAYear / 1000) * 1000)}${within}` };
  }
  const { stations, lowerBound, investmentEur, investmentLowerBoundEur = 0 } = progress;
  const [best, bound] = investmentEur === undefined ? [stations, lowerBound] : [investmentEur, investmentLowerBoundEur];
  const done = best === 0 ? 0 : bound / best;
  const words =
    investmentEur === undefined
      ? `${counted(best, 'station')}, at least ${bound}`
      : `${counted(stations, 'station')}, within ${figure(Math.ceil(100 * (1 - done)))}% of the best possible plan`;
  return { done, words };
}
