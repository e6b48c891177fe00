'use client';

import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { isActive, JOB } from '@/jobs/job';
import { JobBadge } from '@/jobs/job-status';
import { Page } from '@/shell/page';
import { PAGE_INFO, Pages } from '@/shell/pages';
import { useSession } from '@/shell/session';
import { href, useView } from '@/shell/view';
import { list, period } from '@/text/format';
import { Badge } from '@/ui/badge';
import { Loaded } from '@/ui/loaded';
import { RemoveButton } from '@/ui/remove-button';
import { TableCard } from '@/ui/table-card';
import { TextLink } from '@/ui/text-link';
import { BuildNetwork } from './build-network';
import { DELETE_NETWORK } from './mutations';

const NETWORKS = graphql(
  `
    query Networks($after: String) {
      networks(first: 25, after: $after) {
        nodes { id name createdAt isReady isOutdated hasOlderRules from to job { ...Job } fleets { fleet { name } } }
        pageInfo { ...PageInfo }
      }
    }
  `,
  [JOB, PAGE_INFO],
);

function State({ network }: { readonly network: ResultOf<typeof NETWORKS>['networks']['nodes'][number] }): ReactNode {
  if (network.job && !network.isReady) return <JobBadge job={network.job} />;
  if (network.hasOlderRules) return <Badge tone="warn">Build again: older rules</Badge>;
  return network.isOutdated ? <Badge tone="warn">Newer data exists</Badge> : <Badge tone="good">Up to date</Badge>;
}

export function NetworksScreen(): ReactNode {
  const { isAdmin } = useSession();
  return (
    <Page
      title="Networks"
      lead="A network is the sites and routes drawn from a period of logs. It never changes, so a plan can always be traced to its data."
      actions={isAdmin && <BuildNetwork />}
    >
      <Loaded from={useData(NETWORKS, { after: useView('after') })}>
        {({ networks }) => (
          <>
            <TableCard
              title="Built networks"
              hint="Open one to see its stops, sites and traffic on the map."
              rows={networks.nodes}
              rowKey={({ id }) => id}
              empty={
                isAdmin
                  ? 'Build the first once the operators have uploaded their logs.'
                  : 'The administrator has not built a network with your fleet yet.'
              }
              columns={(column) => [
                column.text(
                  'Network',
                  ({ name }) => name,
                  ({ id, name }) => <TextLink href={href('/networks/network/', { id })}>{name}</TextLink>,
                ),
                column.text('Period', period),
                column.text('Fleets', ({ fleets }) => list(fleets.map(({ fleet }) => fleet.name))),
                column.time('Built', ({ createdAt }) => createdAt),
                { header: 'State', cell: (network) => <State network={network} /> },
                column.actions(
                  ({ id, name, job }) =>
                    isAdmin &&
                    !isActive(job) && (
                      <RemoveButton
                        verb="Delete"
                        what={name}
                        consequence="The logs stay. A network that a plan uses cannot be deleted."
                        remove={() => change(DELETE_NETWORK, { id })}
                      />
                    ),
                ),
              ]}
            />
            <Pages info={networks.pageInfo} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
