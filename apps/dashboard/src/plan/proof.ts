import { lowerFirst, upTo } from '../text/format';

interface Bounded {
  readonly stationCount: number;
  readonly lowerBound: number;
  readonly costEur?: number | null;
  readonly costLowerBoundEur?: number | null;
  readonly investmentEur?: number | null;
  readonly investmentLowerBoundEur?: number | null;
  /** For savings: the distance to the upper bound on the saving, as a fraction. */
  readonly savingGap?: number | null;
}

export interface Proof {
  readonly proven: boolean;
  readonly text: string;
}

/** The search counts only part of the investment, so its figures are shown as a gap, rounded up to 0.1%. */
function gapOf(value: number, lowerBound: number): Proof {
  if (value - lowerBound < 0.5) return { proven: true, text: 'Proven best' };
  const percent = Math.ceil((1000 * (value - lowerBound)) / value - 1e-9) / 10;
  const text = lowerBound > 0 ? `Within ${upTo(1, percent)}% of the best possible plan` : 'Not proven best';
  return { proven: false, text };
}

/** Operators get this gap in whole percent, so everyone is shown that. A gap of 100% or more says nothing. */
function savingGapOf(gap: number): Proof {
  const percent = Math.ceil(100 * gap - 1e-9);
  if (gap === 0) return { proven: true, text: 'Proven best' };
  return {
    proven: false,
    text: percent < 100 ? `At most ${percent}% below the best possible saving` : 'Not proven best',
  };
}

/** How far a result can be from the best there is, in words. A plan is judged by its own aim. */
export function proofOf(result: Bounded): Proof {
  const { stationCount, lowerBound, costEur, costLowerBoundEur, investmentEur, investmentLowerBoundEur } = result;
  if (typeof result.savingGap === 'number') return savingGapOf(result.savingGap);
  if (typeof investmentEur === 'number') return gapOf(investmentEur, investmentLowerBoundEur ?? 0);
  if (typeof costEur === 'number' && typeof costLowerBoundEur === 'number') return gapOf(costEur, costLowerBoundEur);
  const over = stationCount - lowerBound;
  return over <= 0
    ? { proven: true, text: 'Proven fewest' }
    : { proven: false, text: `At most ${over} more than needed` };
}

/** The proof and its limits, for a reader who might take it for more. */
export function proofGiven(result: Bounded, strategy: 'STEPWISE' | 'FORESIGHT', charging: string): string {
  const countsStations = typeof (result.investmentEur ?? result.costLowerBoundEur) !== 'number';
  const phases = strategy === 'FORESIGHT' ? 'the smallest last phase' : 'the earlier phases';
  return `${countsStations ? 'Number of stations' : 'Choice of what to buy'}: ${lowerFirst(proofOf(result).text)}, given these logs, candidate sites and ranges, and ${phases}. The solver assumes ${charging}. It counts no queues or grid connections, so another plan may need a lower investment.`;
}

/** The same for a plan for savings. */
export function savingProofGiven({ savingGap }: Pick<Bounded, 'savingGap'>, charging: string): string {
  const { text } = savingGapOf(savingGap ?? 1);
  return `The result for the operators together is ${lowerFirst(text)}, given these logs, candidate sites, truck types and earlier phases. The solver assumes ${charging}.`;
}
