import type { ReactNode } from 'react';
import { PinSign, pinLabel } from '@/map/pins';
import { type Phase, type Plan, truckCountOf } from '@/plan/plan';
import { NO_STATIONS } from '@/plan/stations';
import { describeTypes } from '@/plan/truck-counts';
import { setView } from '@/shell/view';
import { list } from '@/text/format';
import { ifFilled, positionColumns } from '@/ui/columns';
import { Checkbox } from '@/ui/fields';
import { TableCard } from '@/ui/table-card';
import { TextButton } from '@/ui/text-link';
import { useClosedStations } from './closed-stations';
import { depotsIn } from './depots';
import { stationPins } from './station-pins';

/** All that the map shows, for those who cannot use a map or want the figures. */
export function MapTables({ plan, phase }: { readonly plan: Plan; readonly phase: Phase }): ReactNode {
  const { closed, toggle } = useClosedStations(phase);
  const depots = depotsIn(phase).flatMap(({ parts, ...depot }) => parts.map((part) => ({ ...depot, ...part })));
  const rows = stationPins(plan, phase).map((pin) => ({
    ...pin,
    users: phase.stations.find(({ siteId }) => siteId === pin.id)?.fleets.map(({ name }) => name),
  }));
  return (
    <div className="flex-1 space-y-4 overflow-y-auto p-4">
      <TableCard
        title={`Stations in ${phase.name}`}
        rows={rows}
        rowKey={({ id }) => id}
        position={(row) => row}
        empty={NO_STATIONS}
        columns={(column) => [
          column.text(
            'Station',
            ({ name }) => name,
            ({ id, name }) => <TextButton onClick={() => setView({ station: id })}>{name}</TextButton>,
          ),
          column.text(
            'State',
            ({ kind }) => pinLabel(kind),
            ({ kind }) => (
              <span className="flex items-center gap-2 whitespace-nowrap">
                <PinSign kind={kind} small />
                {pinLabel(kind)}
              </span>
            ),
          ),
          column.text('Used by', ({ users }) => users && list(users)),
          ...positionColumns(column),
          ...(rows.some((row) => row.isApproximate)
            ? [column.text('Position', (row) => (row.isApproximate ? 'Approximate' : 'Exact'))]
            : []),
          column.actions(
            ({ id, name, users }) =>
              users && (
                <Checkbox
                  label="Close"
                  aria-label={`Close ${name}`}
                  checked={closed.includes(id)}
                  onChange={() => toggle(id)}
                />
              ),
          ),
        ]}
      />
      {depots.length > 0 && (
        <TableCard
          title={`Depots with electric trucks in ${phase.name}`}
          rows={depots}
          position={(depot) => depot}
          columns={(column) => [
            column.text(
              'Depot',
              ({ name }) => name,
              ({ id, name }) => <TextButton onClick={() => setView({ station: id })}>{name}</TextButton>,
            ),
            column.text('Fleet', ({ fleet }) => fleet.name),
            column.count('Electric trucks', (depot) => depot.electricTruckCount),
            ...ifFilled(
              depots,
              column.text('Types', ({ truckTypes }) => describeTypes(truckTypes)),
            ),
            ...positionColumns(column),
          ]}
        />
      )}
      <TableCard
        title={`Traffic in ${phase.name}`}
        hint="On the planned weeks, over the period of the logs."
        rows={phase.fleets}
        columns={(column) => [
          column.text('Fleet', ({ fleet }) => fleet.name),
          column.share('Electric', (part) => part.electrifiedShare),
          column.share('Diesel', (part) => 1 - (part.electrifiedShare ?? 0)),
          column.km('Electric distance', (part) => part.electricKm),
          column.count('Electric trucks', (part) => part.electricTruckCount),
          column.count('All trucks', ({ fleet }) => truckCountOf(plan, fleet.id)),
        ]}
      />
    </div>
  );
}
