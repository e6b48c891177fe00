// The weights here were fitted to hold-out checks of synthetic fleets with mixed traits, and rounded towards trusting the
// trials, as the real buses call for. docs/analysis.md has the formulas, and the benchmark `expected` checks them.
import type { Expected, ExpectedSaving, SolveRequest } from '@haulwatt/domain';
import { fraction, sum } from '../routes/sum.js';
import type { Evidence } from './evidence.js';

/** The part of its promised share that a fleet keeps on other weeks. */
export interface Kept {
  readonly mean: number;
  readonly deviation: number;
}

/**
 * The real plan has seen twice the days of a trial, which lowers the odds of losing a km. A truck that is a pool of its own
 * is held to its own work however that changes, so it gains little. A larger pool gains more the longer its logs are.
 */
const ODDS_FACTOR = { solo: 0.8, pooledOnOneDay: 1.1 };
/** The luck that two trials can miss. By tours it fades as the logs grow, and by trucks it does not. */
const UNSEEN_LUCK = { tours: 0.7, trucks: 1.9 };
/** The weight of each source of variance. By trucks a pool that fails is lost whole, and by tours only in part. */
const VARIANCE = { days: 0.8, failingPools: { tours: 0.2, trucks: 1 }, fewDays: 0.25, soloPools: 1.3 };
/** Lost km also call for spare diesels, so a saving falls and varies by more than their running costs. */
const SAVING = { perKmLost: 1.4, perTrialLoss: 0.25, deviationPerKm: 1.7 };
/** One outcome in ten lies this many deviations below the mean, and one in ten that many above. */
const SHARE_RANGE = { below: 1.35, above: 1.5 };
const SAVING_RANGE = { below: 1.7, above: 1.15 };

export function estimateKept(evidence: Evidence, model: SolveRequest['model'] = 'trucks'): Kept {
  const { share, trials, days, daySpread, poolCount, soloPart, irregularity } = evidence;
  if (share === 0) return { mean: 1, deviation: 0 };
  const promised = sum(trials, ({ promisedShare }) => promisedShare);
  const lost = Math.max(0, fraction(promised - sum(trials, ({ deliveredShare }) => deliveredShare), promised));
  const pooledFactor = Math.min(ODDS_FACTOR.solo, ODDS_FACTOR.pooledOnOneDay / Math.sqrt(days));
  const odds = lost * (pooledFactor * (1 - soloPart) + ODDS_FACTOR.solo * soloPart);
  // The smaller the share, the more the search could pick among irregular trucks.
  const luck = (UNSEEN_LUCK[model] * irregularity * (1 - share) ** 2) / (model === 'tours' ? Math.sqrt(days) : 1);
  const mean = ((1 - lost) / (1 - lost + odds)) * Math.exp(-luck);
  const variance =
    VARIANCE.days * daySpread ** 2 +
    (VARIANCE.failingPools[model] * mean * (1 - mean)) / poolCount +
    irregularity ** 2 * (VARIANCE.fewDays / days + (VARIANCE.soloPools * soloPart) / poolCount);
  return { mean, deviation: Math.sqrt(variance) };
}

export function expectedShareOf(share: number, { mean, deviation }: Kept): Expected {
  const at = (deviations: number): number => Math.min(1, Math.max(0, share * (mean + deviations * deviation)));
  return { expectedShare: at(0), expectedShareRange: [at(-SHARE_RANGE.below), at(SHARE_RANGE.above)] };
}

/** A fleet's yearly saving on other weeks. `runningGainEurAYear` is the part of it that comes and goes with the km. */
export function expectedSavingOf(
  { share, trials }: Evidence,
  kept: Kept,
  savingEurAYear: number,
  runningGainEurAYear: number,
): ExpectedSaving {
  const lostEur = sum(trials, ({ saving }) => (saving?.promisedEurAYear ?? 0) - (saving?.deliveredEurAYear ?? 0));
  const scaledEur =
    share *
    fraction(
      lostEur,
      sum(trials, ({ promisedShare }) => promisedShare),
    );
  const trialLossEur = SAVING.perTrialLoss * Math.max(0, scaledEur);
  const gainEur = Math.max(0, runningGainEurAYear);
  const mean = savingEurAYear - SAVING.perKmLost * (1 - kept.mean) * gainEur - trialLossEur;
  const deviation = Math.hypot(SAVING.deviationPerKm * kept.deviation * runningGainEurAYear, trialLossEur);
  return {
    expectedSavingEurAYear: mean,
    expectedSavingRangeEurAYear: [mean - SAVING_RANGE.below * deviation, mean + SAVING_RANGE.above * deviation],
  };
}

/** The expected saving of several fleets together, if each has one. Their luck is taken to be independent. */
export function jointSaving(parts: readonly ExpectedSaving[]): ExpectedSaving {
  const known = parts.flatMap(({ expectedSavingEurAYear: mean, expectedSavingRangeEurAYear: range }) =>
    mean === undefined || range === undefined ? [] : [{ mean, below: mean - range[0], above: range[1] - mean }],
  );
  if (known.length === 0 || known.length < parts.length) return {};
  const mean = sum(known, (each) => each.mean);
  return {
    expectedSavingEurAYear: mean,
    expectedSavingRangeEurAYear: [
      mean - Math.hypot(...known.map(({ below }) => below)),
      mean + Math.hypot(...known.map(({ above }) => above)),
    ],
  };
}
