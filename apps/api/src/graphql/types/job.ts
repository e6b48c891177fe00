import { findJobs, watchJob } from '@haulwatt/portal';
import { builder } from '../builder.js';
import { JobType } from '../refs.js';

const JobStatusEnum = builder.enumType('JobStatus', {
  description: 'All but QUEUED and RUNNING are final.',
  values: {
    QUEUED: { value: 'queued', description: 'It waits for a worker, or for its time.' },
    RUNNING: { value: 'running', description: 'A worker has it.' },
    SUCCEEDED: { value: 'succeeded', description: 'Its result is stored.' },
    FAILED: { value: 'failed', description: 'It changed nothing, and `error` says why.' },
    CANCELLED: { value: 'cancelled', description: 'It changed nothing.' },
  } as const,
});

JobType.implement({
  description: 'Work that a worker does in the background.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    status: t.expose('status', { type: JobStatusEnum, description: 'How far it has come.' }),
    progress: t.exposeFloat('progress', { nullable: true, description: 'From 0 to 1, where known.' }),
    message: t.exposeString('message', { nullable: true, description: 'What it is doing.' }),
    error: t.exposeString('error', { nullable: true, description: 'Why it failed.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was queued.' }),
    startedAt: t.expose('startedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When its latest attempt began.',
    }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true, description: 'When it ended.' }),
  }),
});

builder.queryFields((t) => ({
  job: t.field({
    type: JobType,
    nullable: true,
    description: 'One job. An operator sees those of its own imports.',
    args: {
      id: t.arg.id({ required: true, description: 'The job.' }),
    },
    resolve: (_root, { id }, { find }) => find(findJobs, id),
  }),
}));

builder.subscriptionFields((t) => ({
  job: t.field({
    type: JobType,
    description: 'The job as it is now, and then at each change until it ends.',
    args: {
      id: t.arg.id({ required: true, description: 'The job.' }),
    },
    subscribe: (_root, { id }, { portal, actor }) => watchJob(portal, actor, id),
    resolve: (job) => job,
  }),
}));
