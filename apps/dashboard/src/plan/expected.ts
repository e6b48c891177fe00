// Screens lead with the figure to expect on other weeks. That of the planned weeks stands beside it, or in for it.
import { chosenPercent, euros, exactEuros, number, percent } from '@/text/format';

/** A low and a high end. */
export type Range = readonly number[];

export interface ExpectedShare {
  readonly expectedShare: number | null;
  readonly expectedShareRange: Range | null;
}

export interface ExpectedSaving {
  readonly expectedSavingEurAYear: number | null;
  readonly expectedSavingRangeEurAYear: Range | null;
}

interface FleetShares extends ExpectedShare {
  readonly electrifiedShare: number | null;
}

interface OwnFleet extends FleetShares {
  readonly fleet: { readonly name: string; readonly isOwn: boolean };
  readonly threshold: number;
  readonly isEstimated: boolean | null;
  readonly cautions: readonly string[];
}

export const RANGE_EXPLAINED =
  'A plan is fitted to the logged weeks, so other weeks often bring less. The expected figure allows for that. Over a period as long as the logs, about four outcomes in five should fall inside its range.';

/** Shares are shown to a tenth of a percent, so a smaller shortfall could not be seen. */
const ROUNDING = 0.0005;

/** "17.0 to 30.1%". */
export function shareRange([low = 0, high = 0]: Range): string {
  return percent(low) === percent(high) ? percent(low) : `${number(100 * low, 1)} to ${percent(high)}`;
}

export function savingRange([low = 0, high = 0]: Range): string {
  return exactEuros(low) === exactEuros(high) ? exactEuros(low) : `${exactEuros(low)} to ${exactEuros(high)}`;
}

export function leadingShare({ expectedShare, electrifiedShare }: FleetShares): number {
  return expectedShare ?? electrifiedShare ?? 0;
}

export function leadingSaving(saving: ExpectedSaving & { readonly savingEurAYear: number }): number {
  return saving.expectedSavingEurAYear ?? saving.savingEurAYear;
}

/** In running text a minus sign is easily missed, or left behind at the end of a line. */
export function savingOrLoss(savingEur: number): string {
  return `${savingEur < 0 ? 'a loss' : 'a saving'} of ${euros(Math.abs(savingEur))}`;
}

function savingRangeInWords([low = 0, high = 0]: Range): string {
  return low < 0 ? `${savingOrLoss(low)} to ${savingOrLoss(high)}` : `${euros(low)} to ${euros(high)}`;
}

/** What follows the leading share. */
export function besideShare({ expectedShareRange: range, electrifiedShare }: FleetShares): string {
  if (range === null) return 'On the planned weeks, with no estimate for other weeks';
  return `Expected, with a range of ${shareRange(range)} · ${percent(electrifiedShare ?? 0)} on the planned weeks`;
}

/** What follows the leading saving. */
export function besideSaving(saving: ExpectedSaving & { readonly savingEurAYear: number }): string {
  const { expectedSavingRangeEurAYear: range, savingEurAYear } = saving;
  if (range === null) return 'This is on the planned weeks.';
  return `The range is from ${savingRangeInWords(range)}. The planned weeks give ${savingOrLoss(savingEurAYear)}.`;
}

/** A share in one phrase: "an expected 24.0% (range 17.0 to 30.1%)", or "32.0% on the planned weeks". */
export function shareInWords({ expectedShare, expectedShareRange: range }: ExpectedShare, planned: number): string {
  return expectedShare === null || range === null
    ? `${percent(planned)} on the planned weeks`
    : `an expected ${percent(expectedShare)} (range ${shareRange(range)})`;
}

export function savingInWords(saving: ExpectedSaving, planned: number): string {
  const { expectedSavingEurAYear: expected, expectedSavingRangeEurAYear: range } = saving;
  return expected === null || range === null
    ? `${euros(planned)} on the planned weeks`
    : `an expected ${euros(expected)} (range from ${savingRangeInWords(range)})`;
}

export function isExpectedShort({ expectedShare, threshold }: ExpectedShare & { readonly threshold: number }): boolean {
  return expectedShare !== null && threshold - expectedShare >= ROUNDING;
}

/** Where an outcome lies against the range that was stated for it. */
export function againstRange(share: number, range: Range | null): 'Above' | 'Below' | 'Inside' | null {
  if (range === null) return null;
  const [low = 0, high = 0] = range;
  return low - share >= ROUNDING ? 'Below' : share - high >= ROUNDING ? 'Above' : 'Inside';
}

export function lacksEstimate({ fleets }: { readonly fleets: readonly Pick<OwnFleet, 'isEstimated'>[] }): boolean {
  return fleets.some(({ isEstimated }) => isEstimated === false);
}

/** What the reader should know of its own fleets' expected shares in a phase, the gravest first. */
export function expectedCautions(phase: { readonly name: string; readonly fleets: readonly OwnFleet[] }): string[] {
  const own = phase.fleets.filter(({ fleet }) => fleet.isOwn);
  const short = own
    .filter(isExpectedShort)
    .map(
      (part) =>
        `${part.fleet.name} is expected to reach ${percent(leadingShare(part))} in ${phase.name}, which is under its threshold of ${chosenPercent(part.threshold)}.`,
    );
  const missing = `${phase.name} has no estimate for other weeks yet, because its solve was stopped or made by an earlier release. The estimate comes with the next business case, which the administrator can start under Business case.`;
  return [...short, ...(lacksEstimate(phase) ? [missing] : []), ...own.flatMap(({ cautions }) => cautions)];
}
