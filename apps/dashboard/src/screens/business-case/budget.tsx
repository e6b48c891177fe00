import type { ReactNode } from 'react';
import { ShareBar } from '@/charts/share-bar';
import { ThresholdBadge } from '@/plan/badges';
import { NotDrivable } from '@/plan/investment';
import { electricTrucksIn } from '@/plan/plan';
import { count, euros, percent } from '@/text/format';
import { type Column, NO_VALUE, positionColumns } from '@/ui/columns';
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

export function Budget({ outcome }: { readonly outcome: BudgetOutcome }): ReactNode {
  const { budgetEur, maxStations, stations, totalInvestmentEur, isDrivable, attainment, savingEurAYear } = outcome;
  const forSavings = savingEurAYear !== null;
  const rows = outcome.fleets.map((fleet) => ({ ...fleet, share: fleet.share ?? 0 }));
  type Row = (typeof rows)[number];
  return (
    <>
      <NotDrivable among={[{ name: 'This result', isDrivable }]} />
      <Stats>
        <Stat
          label="Budget"
          value={budgetEur === null ? count(maxStations ?? 0, 'station') : euros(budgetEur)}
          note={budgetEur === null && !forSavings && EVERY_USEFUL_TRUCK}
        />
        <Stat
          label="Investment"
          value={totalInvestmentEur === null ? NO_VALUE : euros(totalInvestmentEur)}
          note="For all operators, beyond the committed phases."
        />
        <Stat
          label="The plan then has"
          value={count(electricTrucksIn(outcome), 'electric truck')}
          note={
            stations.length === 0
              ? 'It needs no station.'
              : `It uses ${count(stations.length, 'station')}, including any public chargers.`
          }
        />
        {forSavings ? (
          <Stat label="Yearly saving" value={euros(savingEurAYear)} note="For all operators, compared with diesel." />
        ) : (
          <Stat
            label="Every fleet gets at least"
            value={percent(attainment)}
            note={`Of its threshold. ${proofInWords(outcome)}`}
          />
        )}
      </Stats>
      <div className="grid items-start gap-5 xl:grid-cols-[3fr_2fr]">
        <TableCard
          title="What each fleet gets"
          rows={rows}
          columns={(column) => [
            column.text('Fleet', ({ name }) => name),
            {
              header: 'Share against threshold',
              bare: true,
              cell: ({ share, threshold }) => <ShareBar share={share} threshold={threshold} />,
            },
            column.share('Share on the planned weeks', ({ share }) => share),
            column.count('Electric trucks', (fleet) => fleet.electricTruckCount),
            ...(forSavings
              ? []
              : [
                  column.threshold('Threshold', ({ threshold }) => threshold),
                  {
                    header: 'Threshold met',
                    align: 'right',
                    cell: ({ share, threshold }) => <ThresholdBadge {...{ share, threshold, isDrivable }} />,
                  } satisfies Column<Row>,
                ]),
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
