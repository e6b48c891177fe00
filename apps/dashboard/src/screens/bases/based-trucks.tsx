import type { ReactNode } from 'react';
import type { Position } from '@/map/camera';
import { ImportTruckList } from '@/screens/trucks/set-range';
import { useTicks } from '@/screens/trucks/ticks';
import { TruckLink } from '@/screens/trucks/truck-link';
import { useSession } from '@/shell/session';
import { setView, useView } from '@/shell/view';
import { number } from '@/text/format';
import { Badge } from '@/ui/badge';
import { Select } from '@/ui/fields';
import { TableCard } from '@/ui/table-card';
import { type Base, type BasedTruck, baseId, NO_BASE } from './bases';
import { SetBase } from './set-base';
import { SetPool } from './set-pool';

interface BasedTrucksProps {
  readonly fleetId: string;
  readonly bases: readonly Base[];
  readonly trucks: readonly BasedTruck[];
  readonly picked?: Position;
  readonly onMoved: () => void;
}

function describeRests(base: BasedTruck['base']): ReactNode {
  if (base?.restsInSilences) return 'While not logged';
  return base?.restCount ? number(base.restCount) : <Badge tone="warn">Never</Badge>;
}

export function BasedTrucks({ fleetId, bases, trucks, picked, onMoved }: BasedTrucksProps): ReactNode {
  const { canEdit } = useSession();
  const options = [
    { value: '', label: 'All trucks' },
    ...bases.map((base) => ({ value: baseId(base), label: base.name })),
    { value: NO_BASE, label: 'No depot' },
  ];
  const asked = useView('base');
  const shown = options.find(({ value }) => value === asked)?.value ?? '';
  const rows = trucks.filter(({ base }) => shown === '' || baseId(base) === shown);
  const { chosen, clear, ...ticks } = useTicks(rows);
  const edits = (
    <>
      <ImportTruckList fleetId={fleetId} of="Depots" />
      <SetBase
        {...{ bases, picked }}
        trucks={chosen}
        onDone={() => {
          clear();
          onMoved();
        }}
      />
      <SetPool trucks={chosen} bases={bases} onDone={clear} />
    </>
  );
  return (
    <TableCard
      title="Each truck's depot and pool"
      hint={canEdit && 'Tick trucks to correct their depot, or to split them from their pool.'}
      actions={canEdit && edits}
      rows={rows}
      rowKey={({ id }) => id}
      empty="No truck matches."
      columns={(column) => [
        ...(canEdit ? [ticks.column] : []),
        column.text(
          'Truck',
          ({ name }) => name,
          (truck) => <TruckLink {...truck} />,
        ),
        column.text('Depot', ({ base }) => base?.name ?? 'No depot'),
        column.count(
          'Rests there',
          ({ base }) => (base?.name ? base.restCount : null),
          ({ base }) => describeRests(base),
        ),
        column.text('Given by', ({ base }) => (base?.kind === 'AUTO' ? 'The logs' : 'A correction')),
        column.km('Usable range', (truck) => truck.rangeKm),
        column.text('Pool', ({ pool }) => pool),
      ]}
    >
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <Select bare label="Show" options={options} value={shown} onChange={(base) => setView({ base })} />
        {canEdit && ticks.selectAll}
      </div>
    </TableCard>
  );
}
