'use client';

import type { ReactNode } from 'react';
import { graphql } from '@/api/graphql';
import { useData } from '@/api/use-data';
import { JOB } from '@/jobs/job';
import { JOB_STATES, JobBadge } from '@/jobs/job-status';
import { PlanPage } from '@/plan/plan-page';
import { PAGE_INFO, Pages } from '@/shell/pages';
import { setView, useView } from '@/shell/view';
import { moment } from '@/text/format';
import { Loaded } from '@/ui/loaded';
import { TableCard } from '@/ui/table-card';
import { TextButton } from '@/ui/text-link';
import { SolveDetail } from './solve-detail';

const SOLVES = graphql(
  `
    query Solves($id: ID!, $after: String) {
      plan(id: $id) {
        solves(first: 10, after: $after) { nodes { id startedBy seconds job { ...Job createdAt } } pageInfo { ...PageInfo } }
      }
    }
  `,
  [JOB, PAGE_INFO],
);

function Solves({ planId }: { readonly planId: string }): ReactNode {
  const answer = useData(SOLVES, { id: planId, after: useView('after') });
  const solves = answer.data?.plan?.solves;
  const shownId = useView('solve') ?? solves?.nodes[0]?.id;
  return (
    <Loaded from={answer}>
      {() => (
        <>
          <TableCard
            title="Solves"
            rows={solves?.nodes ?? []}
            rowKey={({ id }) => id}
            empty="This plan has not been solved yet."
            columns={(column) => [
              column.text(
                'Started',
                ({ job }) => job.createdAt,
                ({ id, job }) => (
                  <TextButton aria-pressed={id === shownId} onClick={() => setView({ solve: id })}>
                    {moment(job.createdAt)}
                  </TextButton>
                ),
              ),
              column.text('By', ({ startedBy }) => startedBy),
              column.text(
                'State',
                ({ job }) => JOB_STATES[job.status].label,
                ({ job }) => <JobBadge job={job} />,
              ),
              column.seconds('Took', (solve) => solve.seconds),
            ]}
          />
          {solves && <Pages info={solves.pageInfo} />}
          {shownId && <SolveDetail id={shownId} />}
        </>
      )}
    </Loaded>
  );
}

export function SolvesScreen(): ReactNode {
  return (
    <PlanPage
      title="Past solves"
      lead="Every run of the solver: what it was asked, and what came of it."
      back={{ path: '/phases/', label: 'Phases' }}
      adminOnly
      worksUnsolved
    >
      {(plan) => <Solves planId={plan.id} />}
    </PlanPage>
  );
}
