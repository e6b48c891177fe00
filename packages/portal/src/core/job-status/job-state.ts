import { jobs, type SolveLogLine } from '@haulwatt/db';
import { and } from 'drizzle-orm';
import { hasId } from '../access/id.js';
import { visibleJob } from '../access/visibility.js';
import { isFinished, type Job } from '../job-queue/job.js';
import { byId, getter, type Lookup } from '../lookups/lookup.js';

export type JobKind =
  | 'import'
  | 'remove_import'
  | 'recount_days'
  | 'network'
  | 'solve'
  | 'schedule'
  | 'analysis'
  | 'erase_operator'
  | 'mail'
  | 'follow_up'
  | 'reminder'
  | 'report_failure';

/** What the body of a job reports as it goes. */
export interface Progress {
  readonly message: string;
  readonly fraction?: number;
  readonly log?: readonly SolveLogLine[];
}

export interface JobState
  extends Pick<Job, 'id' | 'kind' | 'status' | 'error' | 'createdAt' | 'startedAt' | 'finishedAt'> {
  readonly progress: number | null;
  readonly message: string | null;
}

export function progressOf(job: Job): Progress | null {
  return job.progress as Progress | null;
}

export function jobState(job: Job): JobState {
  const { id, kind, status, error, createdAt, startedAt, finishedAt } = job;
  return {
    id,
    kind,
    status,
    error,
    createdAt,
    startedAt,
    finishedAt,
    progress: status === 'succeeded' ? 1 : (progressOf(job)?.fraction ?? null),
    message: isFinished(job) ? null : (progressOf(job)?.message ?? null),
  };
}

export const findJobs: Lookup<JobState> = async ({ db }, actor, ids) => {
  const rows = await db
    .select()
    .from(jobs)
    .where(and(hasId(jobs.id, ids), visibleJob(actor)));
  return byId(rows.map(jobState));
};

export const getJob = getter(findJobs, 'job');
