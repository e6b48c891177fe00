import type { ReactNode } from 'react';
import { useSubscription } from 'urql';
import { change } from '@/api/change';
import { graphql } from '@/api/graphql';
import { useIsInSight } from '@/api/live';
import { JOB, type Job, useRefreshAtEnd } from '@/jobs/job';
import { ProofBadge } from '@/plan/badges';
import type { Plan } from '@/plan/plan';
import { count, euros } from '@/text/format';
import { ActionButton } from '@/ui/action-button';
import { ProgressBar } from '@/ui/states';
import { CANCEL_SOLVE } from './mutations';

const FOLLOW_SOLVE = graphql(
  `subscription FollowSolve($id: ID!) { solve(id: $id) { job { ...Job } progress { phasePosition stationCount lowerBound investmentEur investmentLowerBoundEur savingEurAYear savingGap } } }`,
  [JOB],
);

interface RunningSolveProps {
  readonly plan: Plan;
  readonly id: string;
  readonly job: Job;
}

export function RunningSolve({ plan, id, job }: RunningSolveProps): ReactNode {
  const pause = !useIsInSight();
  const [{ data, error }] = useSubscription({ query: FOLLOW_SOLVE, variables: { id }, pause });
  useRefreshAtEnd(job, data?.solve.job, !error);
  const live = data?.solve.job ?? job;
  const progress = data?.solve.progress;
  const phase = plan.phases.find(({ position }) => position === progress?.phasePosition);
  const isBounded =
    progress?.savingGap ??
    progress?.investmentLowerBoundEur ??
    (plan.settings.objective === 'STATIONS' && progress?.lowerBound);
  return (
    <div data-busy className="space-y-3 rounded-lg bg-accent-soft p-4">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <p role="status" className="flex flex-1 basis-64 flex-wrap items-center gap-x-3 gap-y-1">
          <span className="font-medium">
            {live.status === 'QUEUED' ? 'Waiting for its turn' : `Solving ${phase?.name ?? 'the plan'}`}
          </span>
          {progress && (
            <span>
              Best so far:{' '}
              {progress.savingEurAYear === null
                ? count(progress.stationCount, 'station')
                : `an estimated yearly saving of ${euros(progress.savingEurAYear)}`}
            </span>
          )}
          {progress && Boolean(isBounded) && <ProofBadge of={progress} />}
        </p>
        {progress && (
          <ActionButton small action={() => change(CANCEL_SOLVE, { id, keepBest: true })}>
            Stop and keep the best
          </ActionButton>
        )}
        <ActionButton small action={() => change(CANCEL_SOLVE, { id })}>
          Cancel
        </ActionButton>
      </div>
      <ProgressBar label="Solving" fraction={live.progress} />
    </div>
  );
}
