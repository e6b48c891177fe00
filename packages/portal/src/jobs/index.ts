export { announce, type Events } from './events.js';
export {
  ALL_JOBS_TOPIC,
  isFinished,
  type Job,
  type JobHandler,
  type JobHandlers,
  jobTopic,
  type RunningJob,
} from './job.js';
export { cancelJob, enqueueJob, stopJobEarly } from './queue.js';
