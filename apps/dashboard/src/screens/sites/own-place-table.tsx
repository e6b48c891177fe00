import type { ReactNode } from 'react';
import { type OwnPlace, PlaceButtons, phaseTitles, StateBadge, stateLabel, stateOf } from '@/plan/own-places';
import { useSession } from '@/shell/session';
import { setView, useView } from '@/shell/view';
import { TableCard } from '@/ui/table-card';
import { TextButton } from '@/ui/text-link';

const KINDS = { STOP: 'No other stops there', BASE: 'Base', DEPOT: 'Depot' };

export function OwnPlaceTable({ places }: { readonly places: readonly OwnPlace[] }): ReactNode {
  const { isAdmin } = useSession();
  const selectedId = useView('place');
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
      rows={places}
      rowKey={({ site, operator }) => site.id + operator.id}
      position={({ site }) => site}
      limit={10}
      empty="There is none yet. They are found when a network is built."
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
        column.text('Why', ({ kind }) => KINDS[kind]),
        column.text('A station from', ({ wantedBy }) => phaseTitles(wantedBy) || null),
        ...(isAdmin ? [] : [column.actions((place) => <PlaceButtons place={place} />)]),
      ]}
    />
  );
}
