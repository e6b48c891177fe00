import { graphql, type ResultOf } from '@/api/graphql';
import type { Position } from '@/map/camera';
import { TRAFFIC_LINE } from '@/map/traffic';
import { PAGE_INFO } from '@/shell/pages';

export const BASES = graphql(
  `
    query Bases($fleetId: ID!, $after: String) {
      fleet(id: $fleetId) {
        truckCount
        bases { name lat lon canHaveChargers isDoubtful gradeReason pools { name rangeKm trucks { id } } }
        trucks(first: 1000, after: $after) {
          nodes { id name rangeKm pool base { kind name lat lon restCount isLoggedInService restsInSilences restPlaces { name lat lon restCount } } }
          pageInfo { ...PageInfo }
        }
      }
    }
  `,
  [PAGE_INFO],
);

export const LATEST_TRAFFIC = graphql(
  `query LatestTraffic { networks(first: 1) { nodes { traffic { ...TrafficLine } } } }`,
  [TRAFFIC_LINE],
);

export type FleetBases = NonNullable<ResultOf<typeof BASES>['fleet']>;
export type Base = FleetBases['bases'][number];
export type BasedTruck = FleetBases['trucks']['nodes'][number];

export const NO_BASE = 'none';

/** A base is known by where it lies. */
export function baseId(place: { readonly [Axis in keyof Position]: number | null } | null): string {
  return place?.lat == null ? NO_BASE : `${place.lat},${place.lon}`;
}

export function truckCountAt({ pools }: Base): number {
  return pools.reduce((sum, { trucks }) => sum + trucks.length, 0);
}
