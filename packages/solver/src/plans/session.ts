import type { Network, SolveControl, SolveProgress, SolveRequest, SolveRequestInput } from '@haulwatt/domain';
import type { Run } from '../portfolio/run.js';
import { type Instance, parseInstance } from './instance.js';

/** What every kind of result says about itself. */
export interface Provenance {
  readonly synthetic: boolean;
  /** From the network in memory to the result. */
  readonly seconds: number;
  readonly request: SolveRequest;
  readonly warnings: readonly string[];
}

/** One call of the solver: its input, its clock and its listeners. */
export interface Session {
  readonly instance: Instance;
  readonly onProgress: ((progress: SolveProgress) => void) | undefined;
  /** A run with the time of so many phases. The first one's time counts from the start of the call. */
  startRun(phases?: number): Run;
  /** `inputWarnings` come before those of the runs. */
  provenance(inputWarnings: readonly string[]): Provenance;
}

export function openSession(network: Network, input: SolveRequestInput, control: SolveControl): Session {
  const openedMs = performance.now();
  const instance = parseInstance(network, input);
  const { request } = instance;
  const warnings = new Set<string>();
  let runs = 0;
  return {
    instance,
    onProgress: control.onProgress,
    startRun: (phases = 1) => ({
      method: request.method,
      seed: request.seed,
      signal: control.signal,
      deadlineMs: (runs++ === 0 ? openedMs : performance.now()) + phases * request.timeLimitSeconds * 1000,
      warn: (warning) => void warnings.add(warning),
    }),
    provenance: (inputWarnings) => ({
      synthetic: network.synthetic ?? false,
      seconds: (performance.now() - openedMs) / 1000,
      request,
      warnings: [...new Set([...inputWarnings, ...warnings])],
    }),
  };
}
