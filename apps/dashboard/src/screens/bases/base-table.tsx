import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { useSession } from '@/shell/session';
import { setView, useView } from '@/shell/view';
import { km } from '@/text/format';
import { attempt } from '@/ui/action-button';
import { positionColumns } from '@/ui/columns';
import { Checkbox } from '@/ui/fields';
import { TableCard } from '@/ui/table-card';
import { TextButton } from '@/ui/text-link';
import { type Base, baseId, truckCountAt } from './bases';
import { SET_CHARGERS } from './mutations';

interface BaseTableProps {
  readonly fleetId: string;
  readonly bases: readonly Base[];
  /** The map. */
  readonly children: ReactNode;
}

function describePools({ pools }: Base): string {
  return pools
    .map(
      ({ name, rangeKm, trucks }) => `${trucks.length}\u00a0×\u00a0${km(rangeKm)}${name === null ? '' : ` (${name})`}`,
    )
    .join(', ');
}

export function BaseTable({ fleetId, bases, children }: BaseTableProps): ReactNode {
  const { canEdit } = useSession();
  const selectedId = useView('base');
  const chargers = ({ name, lat, lon, canHaveChargers }: Base): ReactNode => (
    <Checkbox
      label={canHaveChargers ? 'Yes' : 'No'}
      aria-label={`${name} can have chargers`}
      checked={canHaveChargers}
      onChange={() => attempt(() => change(SET_CHARGERS, { fleetId, lat, lon, canHaveChargers: !canHaveChargers }))}
    />
  );
  return (
    <TableCard
      title="Bases"
      hint="Choose a base to list its trucks below. Where a base cannot have chargers, its trucks are planned as having none."
      rows={bases}
      rowKey={baseId}
      limit={10}
      position={(base) => base}
      empty="No truck rests 3 times in one yard."
      columns={(column) => [
        column.text(
          'Base',
          ({ name }) => name,
          (base) => (
            <TextButton aria-pressed={baseId(base) === selectedId} onClick={() => setView({ base: baseId(base) })}>
              {base.name}
            </TextButton>
          ),
        ),
        column.count('Trucks', truckCountAt),
        column.text(
          'Can have chargers',
          (base) => (base.canHaveChargers ? 'Yes' : 'No'),
          canEdit ? chargers : undefined,
        ),
        column.text('Pools, by range', describePools),
        ...positionColumns(column),
      ]}
    >
      {children}
    </TableCard>
  );
}
