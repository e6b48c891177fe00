import type { ReactNode } from 'react';
import { change, REFUSAL } from '@/api/change';
import { graphql } from '@/api/graphql';
import { useSession } from '@/shell/session';
import { ActionButton } from '@/ui/action-button';
import { Badge } from '@/ui/badge';
import { Notice } from '@/ui/notice';
import { ProgressBar } from '@/ui/states';
import { isActive, type Job, useLiveJob } from './job';

const CANCEL = graphql(`mutation CancelJob($id: ID!) { result: cancelJob(id: $id) { __typename ...Refusal } }`, [
  REFUSAL,
]);

export const JOB_STATES = {
  QUEUED: { label: 'Waiting', tone: 'neutral' },
  RUNNING: { label: 'Running', tone: 'info' },
  SUCCEEDED: { label: 'Done', tone: 'good' },
  FAILED: { label: 'Failed', tone: 'bad' },
  CANCELLED: { label: 'Cancelled', tone: 'neutral' },
} as const;

export function JobBadge({ job }: { readonly job: Job }): ReactNode {
  const { label, tone } = JOB_STATES[useLiveJob(job, false).status];
  return <Badge tone={tone}>{label}</Badge>;
}

interface JobProgressProps {
  readonly job: Job;
  /** "Reading the files". */
  readonly doing: string;
  readonly cancellable?: boolean;
}

/** A job's live progress, then why it gave no result, if it did not. */
export function JobProgress({ job: shown, doing, cancellable = true }: JobProgressProps): ReactNode {
  const { canEdit } = useSession();
  const job = useLiveJob(shown, true);
  if (shown.status === 'FAILED') return <Notice tone="bad">{shown.error}</Notice>;
  if (shown.status === 'CANCELLED') return <Notice tone="neutral">This was cancelled, and changed nothing.</Notice>;
  if (!isActive(shown)) return null;
  return (
    <div data-busy className="flex items-center gap-4 rounded-xl border bg-surface p-4">
      <div className="min-w-0 flex-1 space-y-2">
        <p role="status" className="flex flex-wrap justify-between gap-x-4">
          <span className="font-medium">{doing}</span>
          <span className="text-muted">{job.status === 'QUEUED' ? 'Waiting for its turn' : job.message}</span>
        </p>
        <ProgressBar label={doing} fraction={job.progress} />
      </div>
      {canEdit && cancellable && (
        <ActionButton small action={() => change(CANCEL, { id: job.id })}>
          Cancel
        </ActionButton>
      )}
    </div>
  );
}
