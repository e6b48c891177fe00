import { once } from 'node:events';
import { threadId } from 'node:worker_threads';
import { InputError } from '@haulwatt/domain';

const note = (job, text) => (tx) => tx.execute(`insert into notes values ('${job.id}', '${text}')`);

const kept = [];

export const jobHandlers = {
  'name thread': (job) => job.finish(note(job, threadId)),
  refuse: () => Promise.reject(new InputError('No.')),
  'keep memory': async () => void kept.push(new Uint8Array(100 * 2 ** 20)),
  'keep connection': async (job) => void kept.push(await job.db.$client.connect()),
  note: (job) => job.finish(note(job, 'done')),
  async spin(job) {
    job.report({ step: 1 });
    job.report({ step: 2 });
    for (;;);
  },
  async 'write after abort'(job) {
    job.report('waiting');
    await once(job.signal, 'abort');
    await job.write(note(job, 'written')).catch(() => {});
    await job.finish(note(job, 'done'));
  },
  async 'wait in first attempt'(job) {
    job.report('waiting');
    if (job.attempt === 1) await once(job.signal, 'abort');
    await job.finish(note(job, `attempt ${job.attempt}`));
  },
  throw: (job) =>
    job.finish(async (tx) => {
      await note(job, 'half')(tx);
      throw new Error('the sum is wrong');
    }),
  exit: async () => process.exit(7),
  async 'eat memory'() {
    for (const hoard = []; ; ) hoard.push(new Array(10_000).fill(hoard.length));
  },
  'lose connection': (job) => job.db.execute('select pg_terminate_backend(pg_backend_pid())'),
};
