import { InputError } from '@haulwatt/domain';

/** What one search found. */
export interface Attempt {
  /** What the search counts for its plan. */
  readonly costEur: number;
  /** What the plan turns out to cost once it is sized. */
  readonly spentEur: number;
  readonly progress: number;
}

/** Limits that differ by less than this buy the same plan. */
const TOLERANCE_EUR = 1000;
const MOST_SEARCHES = 40;
/** After a search that gains nothing, the next limit is at least this far towards the upper end. */
const LEAST_STEP = 0.25;

/**
 * Looks for the highest limit on the search's cost whose plan stays within the budget, by the method of false
 * position. It starts from a plan that is too dear, and gives the best attempt within the budget, or else the cheapest.
 */
export async function narrowDown<Found extends Attempt>(
  tooDear: Found,
  budgetEur: number,
  search: (limitEur: number) => Promise<Found>,
  isTimeUp: () => boolean,
): Promise<Found> {
  let best: Found | undefined;
  let cheapest = tooDear;
  let low = { limitEur: -TOLERANCE_EUR, spentEur: 0 };
  let high = { limitEur: tooDear.costEur, spentEur: tooDear.spentEur };
  let leastStep = 0;
  for (let count = 0; count < MOST_SEARCHES && high.limitEur - low.limitEur > TOLERANCE_EUR; count++) {
    if (best !== undefined && isTimeUp()) break;
    const step = Math.max(leastStep, (budgetEur - low.spentEur) / (high.spentEur - low.spentEur));
    const limitEur = Math.max(0, Math.min(high.limitEur - 0.01, low.limitEur + step * (high.limitEur - low.limitEur)));
    const found = await search(limitEur).catch(noPlan);
    if (found !== undefined && found.spentEur > budgetEur) {
      high = { limitEur: found.costEur, spentEur: found.spentEur };
      if (found.spentEur < cheapest.spentEur) cheapest = found;
      continue;
    }
    const isGain = found !== undefined && found.progress > (best?.progress ?? -1);
    if (isGain) best = found;
    leastStep = isGain ? 0 : Math.min(1, Math.max(LEAST_STEP, 2 * leastStep));
    low = { limitEur, spentEur: found?.spentEur ?? low.spentEur };
  }
  return best ?? cheapest;
}

/** A limit may be too low even for the required stations. */
function noPlan(error: unknown): undefined {
  if (error instanceof InputError && error.field === 'budget') return undefined;
  throw error;
}
