export type { Events } from './events.js';
export {
  isFinished,
  type Job,
  type JobHandler,
  type JobHandlers,
  jobTopic,
  type RunningJob,
} from './job.js';
export { cancelJob, enqueueJob, stopJobEarly } from './queue.js';
