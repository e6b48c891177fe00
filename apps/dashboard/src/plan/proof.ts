import { exactEuros, lowerFirst } from '../text/format';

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

interface Assumed {
  readonly model: 'TRUCKS' | 'TOURS';
  readonly charging: 'INSTANT' | 'TIMED';
  readonly strategy: 'STEPWISE' | 'FORESIGHT';
}

/** The proof with what it takes as given, for a reader who might take it for more. */
export function proofGiven(result: Bounded, { model, charging, strategy }: Assumed): string {
  const { text } = proofOf(result);
  const countsStations = model === 'TRUCKS' && typeof result.costLowerBoundEur !== 'number';
  const trucks = charging === 'TIMED' ? 'charging only where trucks stand' : 'trucks that fill up in no time';
  const rule = model === 'TOURS' ? "the search's own prices, which count one charger a station and no grid" : trucks;
  const phases = strategy === 'FORESIGHT' ? 'the smallest last phase' : 'the phases before';
  return `${countsStations ? 'The number of stations' : 'The choice of what to buy'}: ${lowerFirst(text)}, given these logs, candidate sites and ranges, ${phases}, and ${rule}. That is no proof of the least whole cost, or of other weeks.`;
}
