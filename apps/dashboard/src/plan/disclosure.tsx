import { type ReactNode, useState } from 'react';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { count } from '@/text/format';
import { positionColumns } from '@/ui/columns';
import { byName, Select } from '@/ui/fields';
import { Loaded } from '@/ui/loaded';
import { Notice } from '@/ui/notice';
import { Table } from '@/ui/table';
import { StationName } from './badges';
import { expectedShareColumns } from './expected-columns';
import { NO_STATIONS } from './stations';

const DISCLOSURE = graphql(`
  query Disclosure($id: ID!) {
    phase(id: $id) {
      stations { siteId name }
      ownPlaces { site { id } operator { name } choice }
      previews {
        operator { id name }
        stations { name lat lon isApproximate }
        fleets { fleet { name isOwn operator { id } } threshold electrifiedShare expectedShare expectedShareRange electricTruckCount stationsUsedCount }
      }
    }
  }
`);

type Phase = NonNullable<ResultOf<typeof DISCLOSURE>['phase']>;

function Shown({ phase }: { readonly phase: Phase }): ReactNode {
  const [operatorId, setOperatorId] = useState<string>();
  const preview = phase.previews.find(({ operator }) => operator.id === operatorId) ?? phase.previews[0];
  if (!preview) return null;
  const rows = preview.stations
    .map((shown, index) => {
      const station = phase.stations[index];
      const owners = phase.ownPlaces.filter(({ site }) => site.id === station?.siteId);
      const whose = owners.map(
        ({ operator, choice }) => `${operator.name}${choice === 'RELEASED' ? ' (released)' : ''}`,
      );
      return { ...shown, trueName: station?.name, whose: whose.join(', ') || null };
    })
    .sort((a, b) => Number(b.isApproximate) - Number(a.isApproximate));
  const rough = rows.filter(({ isApproximate }) => isApproximate).length;
  const { name } = preview.operator;
  return (
    <>
      <Select
        label="What is shown to"
        options={byName(phase.previews.map(({ operator }) => operator))}
        value={preview.operator.id}
        onChange={setOperatorId}
        hint={
          rows.length > 0 &&
          (rough === 0
            ? `${name} sees every station where it is.`
            : `${name} sees ${rough} of ${count(rows.length, 'station')} only by town and on a grid of 5 km, until released.`)
        }
      />
      <Table
        label={`Stations as ${name} sees them`}
        rows={rows}
        limit={4}
        empty={NO_STATIONS}
        columns={(column) => [
          column.text('Station', ({ trueName }) => trueName),
          column.text('Own place of', ({ whose }) => whose),
          column.text(
            'Shown as',
            (row) => row.name,
            (row) => <StationName site={row} />,
          ),
          ...positionColumns(column),
        ]}
      />
      <Table
        label={`Fleets as ${name} sees them`}
        rows={preview.fleets}
        limit={6}
        columns={(column) => [
          column.text('Fleet', ({ fleet }) => `${fleet.name}${fleet.isOwn ? ' (its own)' : ''}`),
          column.threshold('Threshold', ({ threshold }) => threshold),
          ...expectedShareColumns(column, preview.fleets),
          column.share('On the planned weeks', (part) => part.electrifiedShare),
          column.count('Electric trucks', (part) => part.electricTruckCount),
          column.count('Stations used', (part) => part.stationsUsedCount),
        ]}
      />
      <p className="text-xs text-muted">
        Every operator also sees which fleets use each station, and the phase's cost. Trucks, routes, km and dependency
        are shown only to their own operator.
      </p>
      {new Set(preview.fleets.map(({ fleet }) => fleet.operator.id)).size === 2 && (
        <Notice tone="neutral">With two operators, each can work out the other's part of the cost.</Notice>
      )}
    </>
  );
}

/** For the administrator: a phase as each operator will get it. */
export function Disclosure({ phaseId }: { readonly phaseId: string }): ReactNode {
  return (
    <section aria-label="What the operators will see" className="flex min-w-0 flex-col gap-3">
      <Loaded from={useData(DISCLOSURE, { id: phaseId })}>{({ phase }) => phase && <Shown phase={phase} />}</Loaded>
    </section>
  );
}
