import { exactEuros } from '../text/format';

interface Bounded {
  readonly stationCount: number;
  readonly lowerBound: number;
  readonly costEur?: number | null;
  readonly costLowerBoundEur?: number | null;
}

export interface Proof {
  readonly proven: boolean;
  readonly text: string;
}

/** How far a result can be from the best there is, in words. A plan that aims at least cost is judged by its cost. */
export function proofOf({ stationCount, lowerBound, costEur, costLowerBoundEur }: Bounded): Proof {
  if (typeof costEur === 'number' && typeof costLowerBoundEur === 'number') {
    const overEur = costEur - costLowerBoundEur;
    return overEur < 0.5
      ? { proven: true, text: 'Proven cheapest' }
      : { proven: false, text: `At most ${exactEuros(overEur)} more than needed` };
  }
  const over = stationCount - lowerBound;
  return over <= 0
    ? { proven: true, text: 'Proven fewest' }
    : { proven: false, text: `At most ${over} more than needed` };
}
