import type { ReactNode } from 'react';
import type { Phase, Plan } from '@/plan/plan';
import { type Pool, poolName } from '@/plan/pools';
import { describeDiesel, electricShareOf } from '@/plan/tours';
import { describeTypes } from '@/plan/truck-counts';
import { ifFilled } from '@/ui/columns';
import { OutOf } from '@/ui/out-of';
import { TableCard } from '@/ui/table-card';
import { TextButton } from '@/ui/text-link';

interface PoolTableProps {
  readonly plan: Plan;
  readonly phase: Phase;
  readonly pools: readonly Pool[];
  readonly chosen?: Pool;
  readonly choose: (pool: Pool) => void;
}

export function PoolTable({ plan, phase, pools, chosen, choose }: PoolTableProps): ReactNode {
  return (
    <TableCard
      title={`Pools in ${phase.name}`}
      hint="Over the whole of the logs. Spare diesels are those to keep or hire for the busiest day, beyond the ones that are left."
      rows={pools}
      rowKey={({ id }) => id}
      limit={10}
      columns={(column) => [
        column.text(
          'Pool',
          (pool) => poolName(plan, pool),
          (pool) => (
            <TextButton aria-pressed={pool === chosen} onClick={() => choose(pool)}>
              {poolName(plan, pool)}
            </TextButton>
          ),
        ),
        column.count(
          'Electric trucks',
          (pool) => pool.electricTruckCount,
          (pool) => <OutOf part={pool.electricTruckCount} whole={pool.truckNames.length} />,
        ),
        ...ifFilled(
          pools,
          column.text('Types', ({ truckTypes }) => describeTypes(truckTypes)),
        ),
        column.count('Spare diesels', (pool) => pool.spareDieselCount),
        column.count(
          'Electric tours',
          (pool) => pool.electricTourCount,
          (pool) => <OutOf part={pool.electricTourCount} whole={pool.tourCount} />,
        ),
        column.share('Of its km', electricShareOf),
        column.text(
          'Why the others stay diesel',
          ({ diesel }) => describeDiesel(diesel),
          ({ diesel }) => <span className="block min-w-64 text-muted">{describeDiesel(diesel)}</span>,
        ),
      ]}
    />
  );
}
