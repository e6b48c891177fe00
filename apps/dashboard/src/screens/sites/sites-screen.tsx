'use client';

import { type ReactNode, useState } from 'react';
import { change } from '@/api/change';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { Legend } from '@/charts/legend';
import { boundsOf, type Position } from '@/map/camera';
import { MapFrame } from '@/map/map-frame';
import { type Pin, PinKeys, Pins, pinLabel } from '@/map/pins';
import { endsOf, TRAFFIC_LINE } from '@/map/traffic';
import { TrafficLayer } from '@/map/traffic-layer';
import { Page } from '@/shell/page';
import { useSession } from '@/shell/session';
import { Card } from '@/ui/card';
import { positionColumns } from '@/ui/columns';
import { Loaded } from '@/ui/loaded';
import { RemoveButton } from '@/ui/remove-button';
import { TableCard } from '@/ui/table-card';
import { AddSite, ImportSites } from './add-site';
import { REMOVE_SITE } from './mutations';

const LISTED_SITES = graphql(
  `
    query ListedSites {
      listedSites { id name lat lon kind costEur fleet { name } }
      networks(first: 1) { nodes { traffic { ...TrafficLine } } }
    }
  `,
  [TRAFFIC_LINE],
);

const PIN_KINDS = { CANDIDATE: 'candidate', EXISTING: 'existing', BANNED: 'banned', DEPOT: 'depot' } as const;

interface ListedSitesProps {
  readonly data: ResultOf<typeof LISTED_SITES>;
  readonly picked?: Position;
  readonly onPick: (position: Position) => void;
}

function ListedSites({ data, picked, onPick }: ListedSitesProps): ReactNode {
  const { canEdit, isAdmin } = useSession();
  const lines = data.networks.nodes[0]?.traffic ?? [];
  const sites = data.listedSites.map((site) => ({ ...site, name: site.name ?? 'Unnamed', kind: PIN_KINDS[site.kind] }));
  const pins: Pin[] = picked ? [...sites, { ...picked, id: 'picked', name: 'Here', kind: 'new' }] : sites;
  return (
    <>
      <Card title="On the map" hint={canEdit && 'Click the map to put a pin where you want to add one.'}>
        <MapFrame
          label="Map of the listed sites"
          bounds={boundsOf([...sites, ...endsOf(lines)])}
          className="h-[50dvh] rounded-lg border"
          onClickPlace={canEdit ? onPick : undefined}
        >
          <TrafficLayer lines={lines} />
          <Pins pins={pins} />
        </MapFrame>
        <Legend keys={[]}>
          <PinKeys kinds={isAdmin ? Object.values(PIN_KINDS) : ['depot']} />
        </Legend>
      </Card>
      <TableCard
        title={isAdmin ? 'Listed sites' : 'Your depot chargers'}
        rows={sites}
        rowKey={({ id }) => id}
        position={(site) => site}
        empty="None is listed. A plan needs none: sites are also found from where the trucks stop."
        columns={(column) => [
          column.text('Name', ({ name }) => name),
          column.text('Kind', ({ kind }) => pinLabel(kind)),
          column.text('Fleet', ({ fleet }) => fleet?.name),
          column.euros('Cost', (site) => site.costEur),
          ...positionColumns(column),
          column.actions(
            ({ id, name }) =>
              canEdit && (
                <RemoveButton
                  verb="Remove"
                  what={name}
                  consequence="Networks that are already built keep it."
                  remove={() => change(REMOVE_SITE, { id })}
                />
              ),
          ),
        ]}
      />
    </>
  );
}

export function SitesScreen(): ReactNode {
  const { canEdit, isAdmin } = useSession();
  const [picked, setPicked] = useState<Position>();
  const lead = isAdmin
    ? "Places that every new network should know of: your own candidates, existing stations, banned places and the operators' depot chargers."
    : 'Chargers at your own depots serve your fleet alone, and cost the plan nothing.';
  const actions = canEdit && (
    <>
      <ImportSites />
      <AddSite at={picked} onAdded={() => setPicked(undefined)} />
    </>
  );
  return (
    <Page title="Sites and depots" lead={lead} actions={actions}>
      <Loaded from={useData(LISTED_SITES, {})}>
        {(data) => <ListedSites data={data} picked={picked} onPick={setPicked} />}
      </Loaded>
    </Page>
  );
}
