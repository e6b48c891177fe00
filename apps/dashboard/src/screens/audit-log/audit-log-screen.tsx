'use client';

import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { Page } from '@/shell/page';
import { PAGE_INFO, Pages } from '@/shell/pages';
import { useSession } from '@/shell/session';
import { useView } from '@/shell/view';
import { Loaded } from '@/ui/loaded';
import { TableCard } from '@/ui/table-card';

const PAGE_SIZE = 100;

const AUDIT_LOG = graphql(
  `
    query AuditLog($first: Int!, $after: String) {
      auditLog(first: $first, after: $after) { nodes { at actorName summary } pageInfo { ...PageInfo } }
    }
  `,
  [PAGE_INFO],
);

export function AuditLogScreen(): ReactNode {
  return (
    <Page
      title="Audit log"
      lead={
        useSession().isAdmin ? 'Who changed what, and when.' : 'Who changed what, as far as it concerns your operator.'
      }
    >
      <Loaded from={useData(AUDIT_LOG, { first: PAGE_SIZE, after: useView('after') })}>
        {({ auditLog }) => (
          <>
            <TableCard
              title="Changes"
              rows={auditLog.nodes}
              limit={PAGE_SIZE}
              empty="Nothing has been changed yet."
              columns={(column) => [
                column.time('When', ({ at }) => at),
                column.text('Who', ({ actorName }) => actorName),
                column.text('What', ({ summary }) => summary),
              ]}
            />
            <Pages info={auditLog.pageInfo} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
