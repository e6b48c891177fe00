import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { BarChart } from '@/charts/bar-chart';
import { ThresholdBadge } from '@/plan/badges';
import { shareInWords } from '@/plan/expected';
import { inRangeColumns } from '@/plan/expected-columns';
import { reaches } from '@/plan/plan';
import { chosenPercent, day, month as monthName, percent } from '@/text/format';
import { Badge } from '@/ui/badge';
import { ifFilled } from '@/ui/columns';
import { TableCard } from '@/ui/table-card';

export const FOLLOW_UP = graphql(`
  fragment FollowUp on FollowUp {
    fleet { id name } threshold promisedShare expectedShare expectedShareRange promisedTruckCount plannedUntil
    months { month share byDayShare km drivenDays truckCount electricTruckCount hasFewLogs isUnderThreshold }
  }
`);

const MONTHS_IN_CHART = 12;

export function FleetMonths({ followUp }: { readonly followUp: ResultOf<typeof FOLLOW_UP> }): ReactNode {
  const { fleet, threshold, promisedShare, promisedTruckCount, plannedUntil, months } = followUp;
  const { expectedShare, expectedShareRange } = followUp;
  const [stated, statedShare] = [
    expectedShare === null ? 'On the planned weeks' : 'Expected',
    expectedShare ?? promisedShare,
  ];
  const charted = months.slice(-MONTHS_IN_CHART);
  return (
    <TableCard
      title={`${fleet.name}, month by month`}
      hint={`The plan stated ${shareInWords(followUp, promisedShare)}${threshold > 0 ? `, against a threshold of ${chosenPercent(threshold)}` : ''}. It was made from the logs up to ${day(plannedUntil)}.`}
      rows={months.toReversed()}
      columns={(column) => [
        column.text(
          'Month',
          (row) => row.month,
          (row) => <span className="whitespace-nowrap">{monthName(row.month)}</span>,
        ),
        ...ifFilled(
          months,
          column.share('Expected', () => expectedShare),
        ),
        column.share('On the planned weeks', () => promisedShare),
        column.share('Would get', (row) => row.share),
        ...inRangeColumns(column, months, (row) => [row.share, row.hasFewLogs ? null : expectedShareRange]),
        column.text(
          'Threshold',
          (row) => (row.hasFewLogs ? 'Few logs' : row.isUnderThreshold ? 'Under' : 'Met'),
          (row) =>
            row.hasFewLogs ? <Badge>Few logs</Badge> : <ThresholdBadge share={row.share} threshold={threshold} />,
        ),
        ...(months.some((row) => !reaches(row.share, row.byDayShare))
          ? [column.share('With diesel backup', (row) => row.byDayShare)]
          : []),
        column.km('Driven', (row) => row.km),
        column.count('Days', (row) => row.drivenDays),
        column.count('Trucks', (row) => row.truckCount),
        column.count(
          'Electric trucks',
          (row) => row.electricTruckCount,
          (row) => `${row.electricTruckCount} of ${promisedTruckCount}`,
        ),
      ]}
    >
      <BarChart
        label={`${fleet.name}: the share that was stated, and that of each month`}
        groups={charted.map((row) => `${monthName(row.month)}${row.hasFewLogs ? '*' : ''}`)}
        series={[
          {
            label: stated,
            colour: 'var(--diesel)',
            values: charted.map(() => statedShare),
            ranges: charted.map(() => expectedShareRange),
          },
          { label: 'Would get', colour: 'var(--accent)', values: charted.map((row) => row.share) },
        ].map((series) => ({ ...series, marks: charted.map(() => threshold) }))}
        y={{ format: chosenPercent }}
        formatValue={percent}
        markLabel="Threshold"
        height={200}
      />
    </TableCard>
  );
}
