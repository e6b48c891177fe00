import { type ReactNode, useEffect } from 'react';
import { graphql } from '@/api/graphql';
import { refresh, useData } from '@/api/use-data';
import { useView } from '@/shell/view';
import { Notice } from '@/ui/notice';
import { JOB } from './job';
import { JobProgress } from './job-status';

const ONE_JOB = graphql(`query OneJob($id: ID!) { job(id: $id) { ...Job } }`, [JOB]);

/** Follows the job named in the view: one that takes something away, and so has no screen of its own. */
export function StartedJob({ doing, done }: { readonly doing: string; readonly done: string }): ReactNode {
  const id = useView('job');
  const job = useData(ONE_JOB, id ? { id } : null).data?.job;
  const isDone = job?.status === 'SUCCEEDED';
  // A quick job is over when it is first asked for, though the rest of the screen was read while it ran.
  useEffect(() => void (isDone && refresh()), [isDone]);
  if (!job) return null;
  return isDone ? <Notice tone="good">{done}</Notice> : <JobProgress job={job} doing={doing} cancellable={false} />;
}
