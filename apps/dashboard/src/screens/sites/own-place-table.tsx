import { type ReactNode, useState } from 'react';
import { type OwnPlace, PlaceButtons, phaseTitles, StateBadge, stateLabel, stateOf } from '@/plan/own-places';
import { useSession } from '@/shell/session';
import { setView, useView } from '@/shell/view';
import { Input } from '@/ui/fields';
import { TableCard } from '@/ui/table-card';
import { TextButton } from '@/ui/text-link';

const ROWS_AT_FIRST = 10;

export function OwnPlaceTable({ places }: { readonly places: readonly OwnPlace[] }): ReactNode {
  const { isAdmin } = useSession();
  const selectedId = useView('place');
  const [sought, setSought] = useState('');
  const kinds = { STOP: isAdmin ? 'Only it stops there' : 'Only you stop there', BASE: 'Base', DEPOT: 'Depot' };
  const search = places.length > ROWS_AT_FIRST && (
    <Input
      bare
      type="search"
      label="Find a place"
      placeholder="Find a place"
      value={sought}
      onChange={({ target }) => setSought(target.value)}
    />
  );
  function showOnMap(place: string): void {
    setView({ place });
    window.scrollTo({ top: 0 });
  }
  return (
    <TableCard
      title={isAdmin ? "The operators' own places" : 'Your own places'}
      hint={
        isAdmin
          ? 'Bases, depots, and sites where only one operator stops. Its rivals see a station there only by town and on a grid of 5 km, until its manager releases it. No solve builds on one that is kept private.'
          : 'Your bases and depots, and the sites where no other operator stops. The others see a station there only by town and on a grid of 5 km, until you release it. Keep a place private, and no plan builds there.'
      }
      actions={search}
      rows={
        search ? places.filter(({ site }) => site.name.toLowerCase().includes(sought.trim().toLowerCase())) : places
      }
      rowKey={({ site, operator }) => site.id + operator.id}
      position={({ site }) => site}
      limit={ROWS_AT_FIRST}
      empty={search ? 'None has that name.' : 'There is none yet. They are found when a network is built.'}
      columns={(column) => [
        column.text(
          'Place',
          ({ site }) => site.name,
          ({ site }) => (
            <TextButton aria-pressed={site.id === selectedId} onClick={() => showOnMap(site.id)}>
              {site.name}
            </TextButton>
          ),
        ),
        ...(isAdmin ? [column.text('Operator', ({ operator }) => operator.name)] : []),
        column.text(
          'State',
          (place) => stateLabel(stateOf(place)),
          (place) => <StateBadge place={place} />,
        ),
        column.text('Why', ({ kind }) => kinds[kind]),
        column.text('A station from', ({ wantedBy }) => phaseTitles(wantedBy) || null),
        ...(isAdmin ? [] : [column.actions((place) => <PlaceButtons place={place} />)]),
      ]}
    />
  );
}
