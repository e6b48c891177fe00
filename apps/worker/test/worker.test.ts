import { connect, type Database, disconnect, migrate } from '@haulwatt/db';
import { cancelJob, enqueueJob, isFinished, jobTopic, openPortal, stopJobEarly } from '@haulwatt/portal';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDatabase, type TestDatabase, until } from '../../../test/support/index.js';
import { type RunningWorker, startWorker } from '../src/index.js';

let server: TestDatabase;
let db: Database;
let worker: RunningWorker;

/** With one slot, a job that follows another proves that the first has let go of its thread. */
const start = () =>
  startWorker({
    database: { db, url: server.url },
    concurrentJobs: 1,
    jobMemoryMb: 128,
    log: pino({ level: 'silent' }),
    handlersUrl: new URL('./misbehaving-jobs.mjs', import.meta.url).href,
  });
const rows = async (text: string, ...values: unknown[]) => (await db.$client.query(text, values)).rows;
const enqueue = async (kind: string, runAt?: Date) => (await enqueueJob(db, { kind, payload: {}, runAt })).id;
const jobOf = async (id: string) => (await rows('select * from jobs where id = $1', id))[0];
const notesOf = async (id: string) => (await rows('select text from notes where job = $1', id)).map((row) => row.text);
const underWay = (id: string) => until(async () => (await jobOf(id)).progress);
const finished = async (id: string) => {
  await until(async () => isFinished(await jobOf(id)));
  return jobOf(id);
};

beforeAll(async () => {
  server = await startDatabase();
  db = connect(server.url);
  await migrate(db);
  await rows('create table notes (job uuid, text text)');
  worker = await start();
});

afterAll(async () => {
  await worker.stop();
  await disconnect(db);
  await server.stop();
});

test('a job exists only if its transaction commits', async () => {
  const undone = db.transaction(async (tx) => {
    await enqueueJob(tx, { kind: 'note', payload: {} });
    tx.rollback();
  });
  await expect(undone).rejects.toThrow();
  const id = await enqueue('note');
  expect(await finished(id)).toMatchObject({ status: 'succeeded', attempt: 1, error: null });
  expect(await rows('select job from notes')).toEqual([{ job: id }]);
});

test('a thread that never yields reports progress, and a cancel ends it', async () => {
  const id = await enqueue('spin');
  await until(async () => (await jobOf(id)).progress?.step === 2);
  expect(await cancelJob(db, id)).toBe(true);
  expect(await cancelJob(db, id)).toBe(false);
  expect(await finished(await enqueue('note'))).toMatchObject({ status: 'succeeded' });
  expect(await jobOf(id)).toMatchObject({ status: 'cancelled', attempt: 1 });
});

test('nothing that a cancelled job writes is kept', async () => {
  const id = await enqueue('write after abort');
  await underWay(id);
  await cancelJob(db, id);
  await finished(await enqueue('note'));
  expect(await notesOf(id)).toEqual([]);
});

test('a job that is stopped early keeps what it has, and watchers hear of it', async () => {
  const { events } = await openPortal({ db, url: server.url }, 'http://localhost', { signInAttempts: 1 });
  const id = await enqueue('write after abort');
  const seen: string[] = [];
  for await (const job of events.watch(jobTopic(id), () => jobOf(id), isFinished)) {
    seen.push(job.status);
    if (job.progress === 'waiting') await stopJobEarly(db, id);
  }
  await events.close();
  expect(seen.slice(-2)).toEqual(['running', 'succeeded']);
  expect(await notesOf(id)).toEqual(['written', 'done']);
});

test.each([
  ['throw', 'The job could not finish: the sum is wrong.'],
  ['exit', "The job's thread died: it exited with code 7."],
  ['eat memory', "The job ran out of memory at 128 MB, the worker's HAULWATT_JOB_MEMORY_MB."],
  ['unheard of', 'The job could not finish: this worker does not know jobs of the kind "unheard of".'],
])('a job that does "%s" fails once, with its reason, and leaves nothing', async (kind, error) => {
  const id = await enqueue(kind);
  expect(await finished(id)).toMatchObject({ status: 'failed', attempt: 1, error });
  expect(await notesOf(id)).toEqual([]);
});

test.each([
  ['note', 1],
  ['refuse', 1],
  ['throw', 2],
  ['keep memory', 2],
  ['keep connection', 2],
])('the jobs before and after one that does "%s" run in %i threads', async (kind, threads) => {
  const ids = [];
  for (const each of ['name thread', kind, 'name thread']) ids.push((await finished(await enqueue(each))).id);
  expect(new Set((await Promise.all(ids.map(notesOf))).flat().filter(Number)).size).toBe(threads);
});

test('a job that keeps losing its connection is given up after three attempts', async () => {
  const job = await finished(await enqueue('lose connection'));
  expect(job).toMatchObject({ status: 'failed', attempt: 3, error: expect.stringContaining('lost in 3 attempts') });
});

test('an attempt that was taken over cannot write its result', async () => {
  const id = await enqueue('wait in first attempt');
  await underWay(id);
  await rows('update jobs set attempt = 2 where id = $1', id);
  // Attempt 2 belongs to a worker that never beats, so the reaper makes a third.
  await rows("update jobs set heartbeat_at = now() - interval '1 hour' where id = $1", id);
  expect(await finished(id)).toMatchObject({ status: 'succeeded', attempt: 3, lost_attempts: 1 });
  expect(await notesOf(id)).toEqual(['attempt 3']);
});

test('a clean stop hands the job back at no cost, and a time set for later survives it', async () => {
  const interrupted = await enqueue('wait in first attempt');
  await underWay(interrupted);
  const runAt = new Date(Date.now() + 1500);
  const [soon, tomorrow] = [await enqueue('note', runAt), await enqueue('note', new Date(Date.now() + 86_400_000))];
  await worker.stop();
  expect(await jobOf(interrupted)).toMatchObject({ status: 'queued', lost_attempts: 0 });
  // As after a restore, which brings the jobs and not their deliveries.
  await rows('select graphile_worker.remove_job($1)', soon);
  worker = await start();
  await finished(interrupted);
  expect(await notesOf(interrupted)).toEqual(['attempt 2']);
  expect((await finished(soon)).started_at.getTime()).toBeGreaterThanOrEqual(runAt.getTime());
  expect(await jobOf(tomorrow)).toMatchObject({ status: 'queued', attempt: 0 });
  await until(async () => (await rows('select key from graphile_worker.jobs')).length === 1);
});
