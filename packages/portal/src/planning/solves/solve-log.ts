import type { SolveInputs, SolveLogLine } from '@haulwatt/db';
import type { SolveProgress } from '@haulwatt/domain';
import type { Progress } from '../../core/job-status/job-state.js';
import { investmentSoFar, savingEstimateOf } from './investment.js';
import { firstPosition } from './solve-inputs.js';

const MAX_LINES = 200;

interface SolveLog {
  readonly lines: readonly SolveLogLine[];
  onProgress(progress: SolveProgress): void;
}

/** Keeps the newest improvements of plan or bound, and reports each. */
export function openSolveLog(inputs: SolveInputs, report: (progress: Progress) => void): SolveLog {
  const startedAt = performance.now();
  const lines: SolveLogLine[] = [];
  let last = '';
  return {
    lines,
    onProgress(progress) {
      const { phase, stations, lowerBound, electricKm } = progress;
      const state = {
        phasePosition: firstPosition(inputs) + phase,
        stationCount: stations,
        lowerBound,
        electricKm,
        ...investmentSoFar(inputs, progress),
        ...savingEstimateOf(progress),
      };
      if (JSON.stringify(state) === last) return;
      last = JSON.stringify(state);
      if (lines.push({ seconds: Math.round(performance.now() - startedAt) / 1000, ...state }) > MAX_LINES)
        lines.shift();
      report({ message: `Solving phase ${state.phasePosition}`, fraction: phase / inputs.phases.length, log: lines });
    },
  };
}
