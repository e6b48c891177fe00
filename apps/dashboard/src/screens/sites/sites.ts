import { graphql, type ResultOf } from '@/api/graphql';
import { TRAFFIC_LINE } from '@/map/traffic';
import { OWN_PLACE } from '@/plan/own-places';

export const SITES = graphql(
  `
    query Sites {
      listedSites { id name lat lon kind costEur fleet { name } charging { gridCapKw gridUpgradeKw gridUpgradeEur priceEurPerKwh } }
      ownPlaces { ...OwnPlace }
      ownStops { points }
      networks(first: 1) { nodes { traffic { ...TrafficLine } } }
    }
  `,
  [OWN_PLACE, TRAFFIC_LINE],
);

export type Sites = ResultOf<typeof SITES>;

export const PIN_KINDS = { CANDIDATE: 'candidate', EXISTING: 'existing', BANNED: 'banned', DEPOT: 'depot' } as const;

type ListedSite = Sites['listedSites'][number];
type ListedPin = Omit<ListedSite, 'kind' | 'name'> & {
  readonly name: string;
  readonly kind: (typeof PIN_KINDS)[ListedSite['kind']];
};

export function listedPins({ listedSites }: Sites): ListedPin[] {
  return listedSites.map((site) => ({ ...site, name: site.name ?? 'Unnamed', kind: PIN_KINDS[site.kind] }));
}
