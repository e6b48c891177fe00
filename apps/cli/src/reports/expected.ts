import type { Expected, ExpectedSaving } from '@haulwatt/domain';
import { figure } from '@haulwatt/domain/wording';
import { euros, share } from '../terminal/format.js';

export const RANGE_NOTE = 'About four outcomes in five fall inside the range.';

const EXPLANATION = [
  `"Expected" is the share to expect on other weeks. ${RANGE_NOTE}`,
  '"Planned" is the share on the logged weeks, to which the plan was fitted.',
];

export function hasExpected(phases: readonly { readonly fleets: readonly Expected[] }[]): boolean {
  return phases.some(({ fleets }) => fleets.some(({ expectedShare }) => expectedShare !== undefined));
}

/** The columns of a table that give a fleet's share, and the lines that explain them. With no estimate there is one column. */
export function shareColumns(phases: readonly { readonly fleets: readonly Expected[] }[]): {
  readonly header: string[];
  readonly cells: (fleet: Expected & { readonly share: number }) => string[];
  readonly notes: string[];
} {
  if (!hasExpected(phases)) return { header: ['Share'], cells: (fleet) => [share(fleet.share)], notes: [] };
  return {
    header: ['Expected', 'Range', 'Planned'],
    cells: (fleet) => [...expectedCells(fleet), share(fleet.share)],
    notes: EXPLANATION,
  };
}

export function expectedCells({ expectedShare, expectedShareRange }: Expected): [string, string] {
  if (expectedShare === undefined || expectedShareRange === undefined) return ['-', '-'];
  const [low, high] = expectedShareRange;
  return [share(expectedShare), `${figure(100 * low, 1)} to ${share(high)}`];
}

/** An estimate is shown to the nearest thousand euros, or to the nearest hundred where it is small. */
function roundEstimate(amountEur: number): number {
  const stepEur = Math.abs(amountEur) < 10_000 ? 100 : 1000;
  return Math.round(amountEur / stepEur) * stepEur + 0;
}

export function expectedSavingCells(expected: ExpectedSaving): [string, string] {
  const { expectedSavingEurAYear: savingEur, expectedSavingRangeEurAYear: range } = expected;
  if (savingEur === undefined || range === undefined) return ['-', '-'];
  return [figure(roundEstimate(savingEur)), range.map((eur) => figure(roundEstimate(eur))).join(' to ')];
}

/** "save EUR 5,000 a year", with a sentence on the range. Gives nothing where there is no estimate. */
export function expectedSavingText(expected: ExpectedSaving): { saving: string; range: string } | undefined {
  const { expectedSavingEurAYear: savingEur, expectedSavingRangeEurAYear: range } = expected;
  if (savingEur === undefined || range === undefined) return undefined;
  const [low, high] = range.map(roundEstimate) as [number, number];
  const end = (eur: number): string => `a ${eur < 0 ? 'loss' : 'saving'} of ${euros(Math.abs(eur))}`;
  return {
    saving: `${savingEur < 0 ? 'lose' : 'save'} ${euros(Math.abs(roundEstimate(savingEur)))} a year`,
    range: `The likely range is from ${end(low)} to ${end(high)}.`,
  };
}
