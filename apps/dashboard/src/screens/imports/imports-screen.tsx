'use client';

import { Building2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { change } from '@/api/change';
import { graphql, type ResultOf } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { isActive, JOB } from '@/jobs/job';
import { JOB_STATES, JobBadge } from '@/jobs/job-status';
import { StartedJob } from '@/jobs/started-job';
import { Page } from '@/shell/page';
import { PAGE_INFO, Pages } from '@/shell/pages';
import { useSession } from '@/shell/session';
import { href, setView, useView } from '@/shell/view';
import { number } from '@/text/format';
import { Badge } from '@/ui/badge';
import { LinkButton } from '@/ui/button';
import { Loaded } from '@/ui/loaded';
import { RemoveButton } from '@/ui/remove-button';
import { Empty } from '@/ui/states';
import { TableCard } from '@/ui/table-card';
import { TextLink } from '@/ui/text-link';
import { REMOVE_IMPORT } from './mutations';
import { OlderRules } from './older-rules';
import { UploadCard } from './upload-card';

const IMPORTS = graphql(
  `
    query Imports($after: String) {
      imports(first: 25, after: $after) {
        nodes { id createdAt hasOlderRules fleet { name } files { name } job { ...Job } report { rowsRead rowsKept rowsNew } }
        pageInfo { ...PageInfo }
      }
    }
  `,
  [JOB, PAGE_INFO],
);

type Import = ResultOf<typeof IMPORTS>['imports']['nodes'][number];

function nameOf({ files: [first, ...more] }: Import): string {
  return `${first?.name ?? 'No file'}${more.length > 0 ? ` and ${number(more.length)} more` : ''}`;
}

function RemoveImport({ row }: { readonly row: Import }): ReactNode {
  return (
    <RemoveButton
      verb="Remove"
      what={nameOf(row)}
      consequence="Its positions are taken out of the trucks' tracks. Networks that were already built from them stay as they are."
      remove={async () => setView({ job: (await change(REMOVE_IMPORT, { id: row.id })).id })}
    />
  );
}

function NoFleet(): ReactNode {
  return (
    <Empty
      icon={Building2}
      title="There is no fleet to upload to"
      action={
        <LinkButton tone="primary" href="/fleets/">
          Go to fleets
        </LinkButton>
      }
    >
      Logs belong to an operator's fleet, so add one first.
    </Empty>
  );
}

export function ImportsScreen(): ReactNode {
  const { canEdit, ownFleets } = useSession();
  const answer = useData(IMPORTS, { after: useView('after') });
  return (
    <Page title="Imports" lead="The GPS logs that the trucks already produce are all that a plan needs.">
      {canEdit && (ownFleets.length > 0 ? <UploadCard /> : <NoFleet />)}
      <StartedJob doing="Removing the import" done="The import has been removed." />
      <Loaded from={answer}>
        {({ imports }) => (
          <>
            {imports.nodes.some((row) => row.hasOlderRules) && <OlderRules what="the imports marked below" />}
            <TableCard
              title="Earlier imports"
              hint="Open one for its data-quality report."
              rows={imports.nodes}
              rowKey={({ id }) => id}
              empty="No logs have been imported yet."
              columns={(column) => [
                column.text('Files', nameOf, (row) => (
                  <TextLink href={href('/imports/import/', { id: row.id })}>{nameOf(row)}</TextLink>
                )),
                column.text('Fleet', ({ fleet }) => fleet.name),
                column.time('Imported', ({ createdAt }) => createdAt),
                column.text(
                  'State',
                  ({ job, hasOlderRules }) => (hasOlderRules ? 'Import again' : JOB_STATES[job.status].label),
                  ({ job, hasOlderRules }) =>
                    hasOlderRules ? <Badge tone="warn">Import again</Badge> : <JobBadge job={job} />,
                ),
                column.count('Rows read', ({ report }) => report?.rowsRead),
                column.count('Kept', ({ report }) => report?.rowsKept),
                column.count('New', ({ report }) => report?.rowsNew),
                column.actions((row) => canEdit && !isActive(row.job) && <RemoveImport row={row} />),
              ]}
            />
            <Pages info={imports.pageInfo} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
