import type { ReactNode } from 'react';
import { FleetName, ThresholdBadge } from '@/plan/badges';
import { fleetsOf, type Plan, partOf, reaches, solvedPhases, truckCountOf } from '@/plan/plan';
import { number } from '@/text/format';
import { TableCard } from '@/ui/table-card';

function outOf(part: number | null, whole: number | null): ReactNode {
  return (
    <>
      {number(part ?? 0)}
      {whole !== null && <span className="text-muted"> of {number(whole)}</span>}
    </>
  );
}

/** The paper's Table I. */
export function ShareTable({ plan }: { readonly plan: Plan }): ReactNode {
  const rows = fleetsOf(plan).flatMap(({ id }) =>
    solvedPhases(plan).flatMap((phase) => {
      const part = partOf(phase, id);
      return part ? [{ ...part, phase, share: part.electrifiedShare ?? 0 }] : [];
    }),
  );
  return (
    <TableCard
      title="Results by fleet and phase"
      hint="A fleet uses a station when one of its electric trucks visits it."
      rows={rows}
      limit={Number.POSITIVE_INFINITY}
      columns={(column) => [
        column.text(
          'Fleet',
          ({ fleet }) => fleet.name,
          ({ fleet }) => <FleetName fleet={fleet} />,
        ),
        column.text('Phase', ({ phase }) => phase.name),
        column.threshold('Threshold', ({ threshold }) => threshold),
        column.share('Electric share', ({ share }) => share),
        column.count(
          'Electric trucks',
          (row) => row.electricTruckCount,
          (row) => outOf(row.electricTruckCount, truckCountOf(plan, row.fleet.id)),
        ),
        column.count(
          'Stations used',
          (row) => row.stationsUsedCount,
          (row) => outOf(row.stationsUsedCount, row.phase.stations.length),
        ),
        {
          ...column.text(
            'Threshold met',
            (row) => (reaches(row.share, row.threshold) ? 'Yes' : 'No'),
            (row) => <ThresholdBadge share={row.share} threshold={row.threshold} />,
          ),
          align: 'right',
        },
      ]}
    />
  );
}
