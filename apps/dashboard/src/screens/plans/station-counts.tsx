import type { ReactNode } from 'react';
import { BarChart } from '@/charts/bar-chart';
import type { Phase } from '@/plan/plan';
import { proofOf } from '@/plan/proof';
import { number } from '@/text/format';
import { TableCard } from '@/ui/table-card';
import type { Side } from './investments';
import type { Step } from './like-for-like';

/** Two plans by trucks. */
export function StationCounts({
  sides,
  steps,
}: {
  readonly sides: readonly Side[];
  readonly steps: readonly Step<Phase>[];
}): ReactNode {
  return (
    <TableCard
      title="Stations and cost"
      hint="All so far. The cost is that of the sites, without chargers."
      rows={steps}
      columns={(column) => [
        column.text('Phase', ({ name }) => name),
        ...sides.map(({ letter }, side) =>
          column.count(`Stations in ${letter}`, ({ phases }) => phases[side]?.solution?.stationCount),
        ),
        ...sides.map(({ letter }, side) =>
          column.euros(`Cost of ${letter}`, ({ phases }) => phases[side]?.solution?.costEur),
        ),
        ...sides.map(({ letter }, side) =>
          column.text(`Proof for ${letter}`, ({ phases }) => {
            const solution = phases[side]?.solution;
            return solution && proofOf(solution).text;
          }),
        ),
      ]}
    >
      <BarChart
        label="Stations in each phase of the two plans"
        groups={steps.map(({ name }) => name)}
        series={sides.map(({ letter, plan, colour }, side) => ({
          label: `${letter}: ${plan.name}`,
          colour,
          values: steps.map(({ phases }) => phases[side]?.solution?.stationCount ?? null),
        }))}
        y={{ format: number, whole: true }}
      />
    </TableCard>
  );
}
