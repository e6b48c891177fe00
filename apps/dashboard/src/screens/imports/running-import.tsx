import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import type { Job } from '@/jobs/job';
import { JobProgress } from '@/jobs/job-status';
import { href } from '@/shell/view';

/** Leads on to the report only once there is one. After a failure the files and choices are still there for another try. */
export function RunningImport({ id, job }: { readonly id: string; readonly job: Job }): ReactNode {
  const router = useRouter();
  const succeeded = job.status === 'SUCCEEDED';
  useEffect(() => {
    if (succeeded) router.push(href('/imports/import/', { id }));
  }, [succeeded, id, router]);
  return <JobProgress job={job} doing="Reading the logs" />;
}
