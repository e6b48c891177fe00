import type { LikelyRange } from '@haulwatt/domain';
import { fraction, sum } from '../routes/sum.js';
import type { Evidence } from './evidence.js';

export interface Estimate {
  readonly mean: number;
  readonly deviation: number;
}
export function estimateShare({ share, trials, daySpread }: Evidence): Estimate {
  const kept = Math.min(
    1,
    fraction(
      sum(trials, (t) => t.deliveredShare),
      sum(trials, (t) => t.promisedShare),
    ),
  );
  return { mean: share * kept, deviation: share * Math.hypot(daySpread, (1 - kept) / 2) };
}
export function estimateSaving(evidence: Evidence, savingEurAYear: number, runningGainEurAYear: number): Estimate {
  const { mean, deviation } = estimateShare(evidence);
  const perShare = fraction(runningGainEurAYear, evidence.share);
  return { mean: savingEurAYear - perShare * (evidence.share - mean), deviation: Math.abs(perShare) * deviation };
}
export function together(estimates: readonly Estimate[]): Estimate {
  return {
    mean: sum(estimates, ({ mean }) => mean),
    deviation: Math.hypot(...estimates.map(({ deviation }) => deviation)),
  };
}
export function rangeOf({ mean, deviation }: Estimate): LikelyRange {
  return [mean - 1.28 * deviation, mean + 1.28 * deviation];
}
