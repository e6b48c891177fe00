import type { SolveRequest } from '@haulwatt/domain';

/** How a task is to be worked on, and until when. */
export interface Run {
  readonly method: SolveRequest['method'];
  readonly seed: number;
  readonly signal: AbortSignal | undefined;
  /** On the clock of `performance.now()`. */
  readonly deadlineMs: number;
  readonly warn: (warning: string) => void;
  /** Set where no time limit was given. */
  readonly patience?: Patience;
  /** Whether the task in hand has used up that patience. */
  readonly isStalled?: () => boolean;
  /** Only the opening searches run, on this thread, and nothing needs to be proven. */
  readonly isSketch?: boolean;
}

export interface Patience {
  /** Of the usual patience. */
  readonly fraction: number;
  readonly onStall: () => void;
}

export function isOver({ signal, deadlineMs, isStalled }: Run): boolean {
  return signal?.aborted === true || performance.now() >= deadlineMs || isStalled?.() === true;
}

/** The run, cut to a fraction of the time that it has left. */
export function partOf(run: Run, fraction: number): Run {
  const nowMs = performance.now();
  return { ...run, deadlineMs: Math.min(run.deadlineMs, nowMs + fraction * (run.deadlineMs - nowMs)) };
}
