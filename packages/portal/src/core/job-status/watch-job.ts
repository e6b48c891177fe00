import type { Actor } from '../access/actor.js';
import { isFinished, jobTopic } from '../job-queue/job.js';
import type { Portal } from '../portal.js';
import { getJob, type JobState } from './job-state.js';

export async function watchJob({ db, events }: Portal, actor: Actor, id: string): Promise<AsyncIterable<JobState>> {
  const read = (): Promise<JobState> => getJob(db, actor, id);
  return events.watch(jobTopic((await read()).id), read, isFinished);
}
