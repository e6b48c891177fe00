import { exactEuros } from '../text/format';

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

function proofInEuros(eur: number, lowerBoundEur: number, best: string): Proof {
  const overEur = eur - lowerBoundEur;
  return overEur < 0.5
    ? { proven: true, text: `Proven ${best}` }
    : { proven: false, text: `At most ${exactEuros(overEur)} more than needed` };
}

/** How far a result can be from the best there is, in words. A plan is judged by what it aims to keep least. */
export function proofOf(result: Bounded): Proof {
  const { stationCount, lowerBound, costEur, costLowerBoundEur, investmentEur, investmentLowerBoundEur } = result;
  if (typeof investmentEur === 'number')
    return proofInEuros(investmentEur, investmentLowerBoundEur ?? 0, 'least investment');
  if (typeof costEur === 'number' && typeof costLowerBoundEur === 'number')
    return proofInEuros(costEur, costLowerBoundEur, 'cheapest');
  const over = stationCount - lowerBound;
  return over <= 0
    ? { proven: true, text: 'Proven fewest' }
    : { proven: false, text: `At most ${over} more than needed` };
}
