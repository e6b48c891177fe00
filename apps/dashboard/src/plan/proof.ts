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

/** A gap is rounded up to 0.1%. One of 100% or more says nothing. */
function gapInWords(gap: number): Proof {
  if (gap === 0) return { proven: true, text: 'Proven best' };
  const percent = Math.ceil(1000 * gap - 1e-9) / 10;
  return { proven: false, text: gap < 1 ? `Within ${upTo(1, percent)}% of the best possible plan` : 'Not proven best' };
}

/** The search counts only part of the investment, so its figures are shown as a gap. */
function gapOf(value: number, lowerBound: number): Proof {
  return gapInWords(value - lowerBound < 0.5 ? 0 : (value - lowerBound) / value);
}

/** How far a result can be from the best there is, in words. A plan is judged by its own aim. */
export function proofOf(result: Bounded): Proof {
  const { stationCount, lowerBound, costEur, costLowerBoundEur, investmentEur, investmentLowerBoundEur } = result;
  if (typeof result.savingGap === 'number') return gapInWords(result.savingGap);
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
  const { proven, text } = gapInWords(savingGap ?? 1);
  const bound = proven
    ? 'No plan saves the operators more'
    : savingGap != null && savingGap < 1
      ? `The operators' total saving is ${lowerFirst(text).replace('plan', 'saving')}`
      : 'The plan is not proven best, so another one may save more';
  return `${bound}, given these logs, candidate sites, truck types and earlier phases. The solver assumes ${charging}.`;
}
