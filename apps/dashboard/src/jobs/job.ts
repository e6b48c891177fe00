import { useEffect } from 'react';
import { useSubscription } from 'urql';
import { graphql, type ResultOf } from '@/api/graphql';
import { useIsInSight } from '@/api/live';
import { refresh } from '@/api/use-data';

export const JOB = graphql(`
  fragment Job on Job {
    id status progress message error
  }
`);

const FOLLOW_JOB = graphql(`subscription FollowJob($id: ID!) { job(id: $id) { ...Job } }`, [JOB]);

export type Job = ResultOf<typeof JOB>;

const POLL_MS = 3000;

export function isActive(job: Pick<Job, 'status'> | null | undefined): boolean {
  return job?.status === 'QUEUED' || job?.status === 'RUNNING';
}

/**
 * Refreshes the screen when a job that it shows as active has ended, and keeps asking while no stream tells. The
 * queries of one refresh run apart, so the one that shows the end may be newer than the rest, and one more follows.
 */
export function useRefreshAtEnd(shown: Job, streamed: Job | undefined, streaming: boolean): void {
  const waiting = isActive(shown);
  const ended = streamed?.id === shown.id && !isActive(streamed);
  useEffect(() => {
    if (!waiting) return;
    if (ended) void refresh();
    if (streaming && !ended) return;
    const timer = setInterval(refresh, POLL_MS);
    return () => clearInterval(timer);
  }, [waiting, ended, streaming]);
  useEffect(() => (waiting && !ended ? () => void refresh() : undefined), [waiting, ended]);
}

/** A browser opens only six connections to a host, so a list of jobs must not stream them all. */
export function useLiveJob(shown: Job, stream: boolean): Job {
  const pause = !useIsInSight() || !stream || !isActive(shown);
  const [{ data, error }] = useSubscription({ query: FOLLOW_JOB, variables: { id: shown.id }, pause });
  const streaming = !pause && !error;
  useRefreshAtEnd(shown, data?.job, streaming);
  return streaming && data?.job.id === shown.id ? data.job : shown;
}
