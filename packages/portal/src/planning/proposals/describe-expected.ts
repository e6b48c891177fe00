import { figure, percent } from '@haulwatt/domain/wording';
import type { PhaseState } from '../plans/plan-state.js';

/** Shares are shown to a tenth of a percent, so a smaller shortfall could not be seen. */
const ROUNDING = 0.0005;

/** What one operator's fleets can expect of a proposed phase, for its inbox. Null if no fleet has an estimate. */
export function describeExpected({ fleets }: PhaseState, operatorId: string): string | null {
  const points = (share: number): string => figure(100 * share, 1);
  const sentences = fleets
    .filter((fleet) => fleet.operatorId === operatorId)
    .flatMap(({ name, threshold, detail }) => {
      const { expectedShare, expectedShareRange } = detail?.estimate ?? {};
      if (expectedShare === undefined || expectedShareRange === undefined) return [];
      const [low, high] = expectedShareRange.map(points);
      return [
        `${name} can expect ${points(expectedShare)}% of its km to be electric${low === high ? '' : `, with a range of ${low} to ${high}%`}.`,
        ...(threshold - expectedShare >= ROUNDING ? [`That is under its threshold of ${percent(threshold)}.`] : []),
      ];
    });
  return sentences.join(' ') || null;
}
