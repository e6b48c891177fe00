'use client';

import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { JOB } from '@/jobs/job';
import { JobProgress } from '@/jobs/job-status';
import { Missing } from '@/plan/plan-page';
import { Page } from '@/shell/page';
import { Synthetic } from '@/shell/synthetic';
import { href, useView } from '@/shell/view';
import { count, list, moment } from '@/text/format';
import { LinkButton } from '@/ui/button';
import { Loaded } from '@/ui/loaded';
import { OlderRules } from './older-rules';
import { IMPORT_REPORT, QualityReport } from './quality-report';

const IMPORT = graphql(
  `query Import($id: ID!) { import(id: $id) { createdAt hasOlderRules fleet { id name } files { name } job { ...Job } report { ...ImportReport } } }`,
  [JOB, IMPORT_REPORT],
);

const MOST_NAMED_FILES = 4;

export function ImportScreen(): ReactNode {
  const answer = useData(IMPORT, { id: useView('id') ?? '' });
  const known = answer.data?.import;
  const names = known?.files.map(({ name }) => name) ?? [];
  const files = names.length > MOST_NAMED_FILES ? count(names.length, 'file') : list(names);
  return (
    <Synthetic value={known?.report?.synthetic}>
      <Page
        title="Data-quality report"
        lead={known && `${files}, imported for ${known.fleet.name} on ${moment(known.createdAt)}.`}
        back={{ path: '/imports/', label: 'Imports' }}
        actions={
          known?.report && (
            <LinkButton href={href('/trucks/', { fleet: known.fleet.id })}>
              See the trucks and set their range
            </LinkButton>
          )
        }
      >
        <Loaded from={answer}>
          {() =>
            known ? (
              <>
                <JobProgress job={known.job} doing="Reading the logs" />
                {known.hasOlderRules && <OlderRules what="this import" />}
                {known.report && <QualityReport report={known.report} />}
              </>
            ) : (
              <Missing what="import" path="/imports/" />
            )
          }
        </Loaded>
      </Page>
    </Synthetic>
  );
}
