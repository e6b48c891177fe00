import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { useSession } from '@/shell/session';
import { setView, useView } from '@/shell/view';
import { km } from '@/text/format';
import { ActionButton, attempt } from '@/ui/action-button';
import { Badge } from '@/ui/badge';
import { positionColumns } from '@/ui/columns';
import { Checkbox } from '@/ui/fields';
import { TableCard } from '@/ui/table-card';
import { TextButton } from '@/ui/text-link';
import { type Base, baseId, truckCountAt } from './bases';
import { SET_BASES, SET_CHARGERS } from './mutations';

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

function gradeOf({ isDoubtful }: Base): string {
  return isDoubtful ? 'Doubtful' : 'Sure';
}

function confirm({ lat, lon, pools }: Base): Promise<unknown> {
  const ids = pools.flatMap(({ trucks }) => trucks.map(({ id }) => id));
  return change(SET_BASES, { ids, base: { kind: 'POSITION', lat, lon } });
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
      title="Depots"
      hint="Choose a depot to list its trucks below. If a depot cannot have chargers, its trucks are planned as having no depot."
      rows={bases}
      rowKey={baseId}
      limit={10}
      position={(base) => base}
      empty="The logs show no depot."
      columns={(column) => [
        column.text(
          'Depot',
          ({ name }) => name,
          (base) => (
            <TextButton aria-pressed={baseId(base) === selectedId} onClick={() => setView({ base: baseId(base) })}>
              {base.name}
            </TextButton>
          ),
        ),
        column.count('Trucks', truckCountAt),
        column.text('Grade', gradeOf, (base) => (
          <div className="flex items-center gap-2">
            <Badge tone={base.isDoubtful ? 'warn' : 'good'}>{gradeOf(base)}</Badge>
            {canEdit && base.isDoubtful && (
              <ActionButton small aria-label={`Confirm ${base.name}`} action={() => confirm(base)}>
                Confirm
              </ActionButton>
            )}
          </div>
        )),
        column.text(
          'Reason',
          ({ gradeReason }) => gradeReason,
          ({ gradeReason }) => <p className="max-w-xs min-w-48 whitespace-normal">{gradeReason}</p>,
        ),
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
