import type { Actor } from '../../core/access/actor.js';
import { isFinished, jobTopic } from '../../core/job-queue/job.js';
import type { Portal } from '../../core/portal.js';
import { getSolve, type Solve } from './read-solves.js';

export async function watchSolve({ db, events }: Portal, actor: Actor, id: string): Promise<AsyncIterable<Solve>> {
  const read = (): Promise<Solve> => getSolve(db, actor, id);
  return events.watch(jobTopic((await read()).jobId), read, (solve) => isFinished(solve.job));
}
