'use client';

import { sum } from 'd3-array';
import { type ReactNode, useState } from 'react';
import { useData } from '@/api/use-data';
import type { Position } from '@/map/camera';
import { FleetPicker } from '@/plan/pickers';
import { useFleet } from '@/plan/plan';
import { NoTrucks } from '@/screens/trucks/no-trucks';
import { Page } from '@/shell/page';
import { Pages } from '@/shell/pages';
import { useSession } from '@/shell/session';
import { useView } from '@/shell/view';
import { count, number, someOf } from '@/text/format';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { Stat, Stats } from '@/ui/stat';
import { BaseMap } from './base-map';
import { BaseTable } from './base-table';
import { BasedTrucks } from './based-trucks';
import { BASES, type FleetBases, truckCountAt } from './bases';
import { DepotDoubts } from './depot-doubts';

function Bases({ fleetId, fleet }: { readonly fleetId: string; readonly fleet: FleetBases }): ReactNode {
  const { canEdit } = useSession();
  const [picked, setPicked] = useState<Position>();
  const { bases, truckCount } = fleet;
  const trucks = fleet.trucks.nodes;
  const charging = bases.filter(({ canHaveChargers }) => canHaveChargers);
  const basedCount = sum(charging, truckCountAt);
  const strays = trucks
    .filter(({ base }) => base?.name && base.restCount === 0 && !base.restsInSilences)
    .map(({ name }) => name);
  return (
    <>
      <Stats>
        <Stat
          label="Depots"
          value={number(bases.length)}
          note={charging.length < bases.length && `${number(bases.length - charging.length)} cannot have chargers`}
        />
        <Stat label="Can charge at a depot" value={number(basedCount)} note={`Of ${count(truckCount ?? 0, 'truck')}`} />
        <Stat
          label="Pools"
          value={number(sum(charging, ({ pools }) => pools.length))}
          note="Of one depot and one range"
        />
      </Stats>
      <DepotDoubts {...{ fleetId, fleet, picked }} onNamed={() => setPicked(undefined)} />
      {basedCount === 0 && (
        <Notice tone="warn">
          No truck of this fleet has a depot to charge at. A plan then counts on each electric truck driving its whole
          log again, and its promise may not hold on other weeks.
        </Notice>
      )}
      {strays.length > 0 && (
        <Notice tone="warn">
          In the logs, {someOf(strays)} never {strays.length === 1 ? 'rests' : 'rest'} at the depot that was given, so a
          plan by tours has no night on a charger there. Check the depot, or let it be found from the logs.
        </Notice>
      )}
      <BaseTable fleetId={fleetId} bases={bases}>
        <BaseMap
          {...{ fleetId, bases, picked }}
          restPlaces={trucks.flatMap(({ base }) => base?.restPlaces ?? [])}
          onPick={canEdit ? setPicked : undefined}
        />
      </BaseTable>
      <BasedTrucks {...{ fleetId, bases, trucks, picked }} onMoved={() => setPicked(undefined)} />
      <Pages info={fleet.trucks.pageInfo} />
    </>
  );
}

export function BasesScreen(): ReactNode {
  const { ownFleets } = useSession();
  const chosen = useFleet(ownFleets);
  const after = useView('after');
  const answer = useData(BASES, chosen ? { fleetId: chosen.id, after } : null);
  return (
    <Page
      title="Depots and pools"
      lead="Where the trucks can charge between tours, and which can stand in for each other. A plan by tours rests on this, and no other operator sees it."
      actions={chosen && <FleetPicker among={ownFleets} chosen={chosen} />}
    >
      {chosen ? (
        <Loaded from={answer}>
          {({ fleet }) =>
            fleet?.truckCount ? <Bases key={chosen.id} fleetId={chosen.id} fleet={fleet} /> : <NoTrucks />
          }
        </Loaded>
      ) : (
        <NoTrucks />
      )}
    </Page>
  );
}
