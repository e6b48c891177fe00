import { lowerFirst, upTo } from '../text/format';

interface Bounded {
  readonly stationCount: number;
  readonly lowerBound: number;
  readonly costEur?: number | null;
  readonly costLowerBoundEur?: number | null;
  readonly investmentEur?: number | null;
  readonly investmentLowerBoundEur?: number | null;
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

/** How far a result can be from the best there is, in words. A plan is judged by what it aims to keep least. */
export function proofOf(result: Bounded): Proof {
  const { stationCount, lowerBound, costEur, costLowerBoundEur, investmentEur, investmentLowerBoundEur } = result;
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
