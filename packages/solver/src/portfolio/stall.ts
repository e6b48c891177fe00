import { DEFAULTS } from '@haulwatt/domain';
import type { Run } from './run.js';

export interface Watched {
  /** The run, which is also over once the task has stalled. */
  readonly run: Run;
  /** To be called whenever the plan or the bound gets better. */
  readonly moved: () => void;
}

/**
 * Watches one task of a run that has no given time limit. It stalls once nothing has moved for `stallSeconds`, and for
 * as long as it took to get that far. The processor's time must have passed too, so a loaded machine gives up no sooner.
 */
export function watchForStall(run: Run): Watched {
  const { patience } = run;
  if (patience === undefined) return { run, moved: () => {} };
  const startMs = performance.now();
  let last = { atMs: startMs, processorMs: processorMs() };
  let hasStalled = false;
  const isStalled = (): boolean => {
    const waitMs = patience.fraction * Math.max(1000 * DEFAULTS.stallSeconds, last.atMs - startMs);
    hasStalled ||= performance.now() - last.atMs >= waitMs && processorMs() - last.processorMs >= waitMs;
    if (hasStalled) patience.onStall();
    return hasStalled;
  };
  const moved = (): void => {
    last = { atMs: performance.now(), processorMs: processorMs() };
  };
  return { run: { ...run, isStalled }, moved };
}

/** The run for a step that is worth only a fraction of the wait. A given time limit is not cut. */
export function lessPatient(run: Run, fraction: number): Run {
  const { patience } = run;
  return patience ? { ...run, patience: { ...patience, fraction: patience.fraction * Math.min(1, fraction) } } : run;
}

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
