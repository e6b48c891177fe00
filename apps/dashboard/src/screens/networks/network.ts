import { graphql, type ResultOf } from '@/api/graphql';
import { JOB } from '@/jobs/job';
import { TRAFFIC_LINE } from '@/map/traffic';
import { DOWNLOAD } from '@/ui/download-menu';
import { NETWORK_SITE } from './network-site';

export const NETWORK = graphql(
  `
    query Network($id: ID!) {
      network(id: $id) {
        name isReady synthetic from to accessKm warnings
        job { ...Job }
        fleets { fleet { id name isOwn } truckCount km }
        sites { ...NetworkSite }
        stops { fleetId points }
        traffic { ...TrafficLine }
        downloads { ...Download }
      }
    }
  `,
  [JOB, NETWORK_SITE, TRAFFIC_LINE, DOWNLOAD],
);

export type Network = NonNullable<ResultOf<typeof NETWORK>['network']>;
