import { percent } from '@/text/format';
import { Badge } from '@/ui/badge';
import { type Column, type ColumnKinds, ifFilled, NO_VALUE } from '@/ui/columns';
import {
  againstRange,
  type ExpectedSaving,
  type ExpectedShare,
  isExpectedShort,
  savingRange,
  shareRange,
} from './expected';

function rangeColumn<Row>(header: string, text: (row: Row) => string | null | undefined): Column<Row> {
  return {
    header,
    align: 'right',
    value: (row) => text(row) ?? null,
    cell(row) {
      const [low, high] = text(row)?.split(' to ') ?? [NO_VALUE];
      // A narrow table may break the line between the two ends, but not after a minus sign.
      return (
        <>
          <span className="whitespace-nowrap">{high ? `${low} to` : low}</span>{' '}
          <span className="whitespace-nowrap">{high}</span>
        </>
      );
    },
  };
}

/** The expected share and its range, unless none of the rows has an estimate. */
export function expectedShareColumns<Row extends ExpectedShare & { readonly threshold: number }>(
  column: ColumnKinds<Row>,
  rows: readonly Row[],
): Column<Row>[] {
  return [
    column.share(
      'Expected',
      (row) => row.expectedShare,
      (row) => {
        const text = percent(row.expectedShare ?? 0);
        return isExpectedShort(row) ? <Badge tone="warn">{text}</Badge> : text;
      },
    ),
    rangeColumn<Row>('Range', ({ expectedShareRange: range }) => range && shareRange(range)),
  ].flatMap((each) => ifFilled(rows, each));
}

/** The same for the saving, followed by the saving on the planned weeks. */
export function savingColumns<Row extends Partial<ExpectedSaving>>(
  column: ColumnKinds<Row>,
  rows: readonly Row[],
  planned: (row: Row) => number | null | undefined,
): Column<Row>[] {
  return [
    column.euros('Expected yearly saving', (row) => row.expectedSavingEurAYear),
    rangeColumn<Row>('Range of the saving', ({ expectedSavingRangeEurAYear: range }) => range && savingRange(range)),
    column.euros('Yearly saving on the planned weeks', planned),
  ].flatMap((each) => ifFilled(rows, each));
}

/** Whether each outcome fell inside the range that was stated. */
export function inRangeColumns<Row>(
  column: ColumnKinds<Row>,
  rows: readonly Row[],
  outcome: (row: Row) => Parameters<typeof againstRange>,
): Column<Row>[] {
  const where = (row: Row): ReturnType<typeof againstRange> => againstRange(...outcome(row));
  return ifFilled(
    rows,
    column.text('Against the range', where, (row) => (
      <Badge tone={where(row) === 'Below' ? 'warn' : 'neutral'}>{where(row)}</Badge>
    )),
  );
}
