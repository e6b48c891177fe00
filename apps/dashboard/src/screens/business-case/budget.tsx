import type { ReactNode } from 'react';
import { ShareBar } from '@/charts/share-bar';
import { ThresholdBadge } from '@/plan/badges';
import { electricTrucksIn } from '@/screens/plans/like-for-like';
import { count, euros, percent } from '@/text/format';
import { positionColumns } from '@/ui/columns';
import { Stat, Stats } from '@/ui/stat';
import { TableCard } from '@/ui/table-card';
import type { BudgetOutcome } from './analysis';
import { EVERY_USEFUL_TRUCK } from './assumptions';

function proofInWords({ isOptimal, attainment, attainmentUpperBound: bound }: BudgetOutcome): string {
  if (isOptimal) return 'Proven best.';
  if (bound === null) return 'Not proven best.';
  return bound > attainment
    ? `No plan gives more than ${percent(bound)}.`
    : 'No plan gives more; the rest is not proven best.';
}

export function Budget({
  outcome,
  byTours,
}: {
  readonly outcome: BudgetOutcome;
  readonly byTours: boolean;
}): ReactNode {
  const { budgetEur, maxStations, stations, costEur, attainment } = outcome;
  return (
    <>
      <Stats>
        <Stat
          label="The budget"
          value={budgetEur === null ? count(maxStations ?? 0, 'station') : euros(budgetEur)}
          note={byTours && budgetEur === null && EVERY_USEFUL_TRUCK}
        />
        <Stat
          label="It gives"
          value={`${count(stations.length, 'station')}${byTours ? `, ${count(electricTrucksIn(outcome), 'truck')}` : ''}`}
          note={`${euros(costEur)} for those not yet committed, at assumed costs`}
        />
        <Stat
          label="Every fleet gets at least"
          value={percent(attainment)}
          note={`Of its threshold. ${proofInWords(outcome)}`}
        />
      </Stats>
      <div className="grid items-start gap-5 xl:grid-cols-[3fr_2fr]">
        <TableCard
          title="What each fleet gets"
          rows={outcome.fleets.map((fleet) => ({ ...fleet, share: fleet.share ?? 0 }))}
          columns={(column) => [
            column.text('Fleet', ({ name }) => name),
            {
              header: 'Share against threshold',
              bare: true,
              cell: ({ share, threshold }) => <ShareBar share={share} threshold={threshold} />,
            },
            column.share('Electric share', ({ share }) => share),
            ...(byTours ? [column.count('Electric trucks', (fleet) => fleet.electricTruckCount)] : []),
            column.threshold('Threshold', ({ threshold }) => threshold),
            {
              header: 'Threshold met',
              align: 'right',
              cell: ({ share, threshold }) => <ThresholdBadge share={share} threshold={threshold} />,
            },
          ]}
        />
        <TableCard
          title="Its stations"
          rows={stations}
          position={(station) => station}
          empty="The budget buys no station."
          columns={(column) => [column.text('Station', ({ name }) => name), ...positionColumns(column)]}
        />
      </div>
    </>
  );
}
