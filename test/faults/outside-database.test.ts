import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  type Client,
  type Command,
  clientOf,
  createDatabase,
  haulwatt,
  join,
  sql,
  startOutsideServer,
  startPortal,
  startWorker,
  type TestDatabase,
  type TestPortal,
  until,
} from '../support/index.js';
import * as planning from '../support/planning.js';
import { closeGate } from './gate.js';

/** The plain MILP needs minutes for these, so the solve is still running whenever the test acts. */
const SLOW = { size: { trucks: 60, days: 14 }, thresholds: [0.5], settings: '{ method: MILP, timeLimitSeconds: 600 }' };

let server: TestDatabase;
let databaseUrl: string;
let portals: [TestPortal, TestPortal];
let workers: Command[];
let admins: [Client, Client];
let networkId: string;

const logLines = (command: Command, message: string) =>
  (command.stderr().match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line)).filter((line) => line.msg === message);
const workerOf = (jobId: string, attempt: number) =>
  until(() =>
    workers.find((worker) =>
      logLines(worker, 'job started').some((line) => line.job === jobId && line.attempt === attempt),
    ),
  );

async function slowSolve() {
  const planId = await planning.addPlan(admins[0], networkId, SLOW.thresholds, SLOW.settings);
  const solve = await planning.startSolve(admins[0], planId);
  await until(
    async () => (await admins[0].query(`{ solve(id: "${solve.id}") { progress { stationCount } } }`)).solve.progress,
  );
  return { ...solve, planId };
}

beforeAll(async () => {
  server = await startOutsideServer();
  databaseUrl = await createDatabase(server);
  const serve = () => startPortal({ databaseUrl, args: ['--no-worker'] });
  const work = () => startWorker(databaseUrl, { HAULWATT_CONCURRENT_JOBS: '1' });
  [portals, workers] = await Promise.all([Promise.all([serve(), serve()]), Promise.all([work(), work()])]);
  const first = await portals[0].admin();
  admins = [first, await join(portals[1], await planning.invite(first, 'second@example.com'))];
  networkId = await planning.sampleNetwork(first, SLOW.size);
});

afterAll(async () => {
  await Promise.all([...portals, ...workers].map((process) => process.stop()));
  await server.stop();
});

test('of four processes that start at once, one migrates', () => {
  const commands = [...portals.map((portal) => portal.server), ...workers];
  expect(commands.flatMap((command) => logLines(command, 'database migrated'))).toHaveLength(1);
});

test('a session holds at either server, and the setup link of the second is void', async () => {
  expect((await clientOf(portals[1].url, admins[0].headers).query('{ me { role } }')).me.role).toBe('ADMIN');
  await expect(portals[1].admin()).rejects.toThrow('404');
});

test('each job runs once', async () => {
  const solves = await Promise.all(
    [0, 1, 0, 1, 0, 1].map(async (index) => {
      const admin = admins[index] ?? admins[0];
      return planning.startSolve(admin, await planning.addPlan(admin, networkId, [0.03]));
    }),
  );
  for (const solve of solves) await planning.succeeds(admins[0], solve);
  await planning.checksEnded({ databaseUrl });
  const jobs = await sql(databaseUrl, 'select id from jobs');
  const started = workers.flatMap((worker) => logLines(worker, 'job started').map((line) => line.job));
  expect(started.sort()).toEqual(jobs.map((job) => job.id).sort());
});

test('progress and a cancel reach a client of either server, and the worker lets go', async () => {
  const solve = await slowSolve();
  const query = `subscription { solve(id: "${solve.id}") { job { status } progress { stationCount } } }`;
  const streams = admins.map((admin) => admin.subscribe(query));
  for (const stream of streams) {
    expect((await stream.next()).value.data.solve).toEqual({
      job: { status: 'RUNNING' },
      progress: { stationCount: expect.any(Number) },
    });
  }
  await planning.mutate(admins[1], `cancelSolve(id: "${solve.id}")`, 'Solve { id }');
  for (const stream of streams) {
    const statuses = [];
    for await (const { data } of stream) statuses.push(data.solve.job.status);
    expect(statuses.at(-1)).toBe('CANCELLED');
  }
  const worker = await workerOf(solve.job.id, 1);
  await until(() => logLines(worker, 'job ended').some((line) => line.job === solve.job.id));
  expect((await planning.phasesOf(admins[0], solve.planId))[0].stations).toEqual([]);
});

test('two administrators who commit at once make one commit and one conflict', async () => {
  const planned = await planning.proposedPhase(admins[0], networkId);
  const gate = await closeGate(databaseUrl, 'commit');
  const answers = Promise.all(admins.map((admin) => admin.query(planned.commit)));
  await gate.reached(2);
  await gate.open();
  const results = (await answers).map(({ result }) => result.status ?? result.code);
  expect(results.sort()).toEqual(['COMMITTED', 'CONFLICT']);
  expect(await sql(databaseUrl, "select from audit_entries where action = 'phase.commit'")).toHaveLength(1);
});

test('when a worker is killed in mid-solve, the other finishes the job, with one result', async () => {
  const solve = await slowSolve();
  const [{ version }] = await planning.phasesOf(admins[0], solve.planId);
  const first = await workerOf(solve.job.id, 1);
  await first.stop('SIGKILL');
  expect(await workerOf(solve.job.id, 2)).not.toBe(first);
  await planning.mutate(admins[0], `cancelSolve(id: "${solve.id}", keepBest: true)`, 'Solve { id }');
  await planning.succeeds(admins[0], solve);
  const [phase] = await planning.phasesOf(admins[0], solve.planId);
  expect(phase.version).toBe(version + 1);
  for (const fleet of phase.fleets) expect(fleet.electrifiedShare).toBeGreaterThanOrEqual(fleet.threshold);
});

test('a solve that runs out of memory midway fails with that reason, once, and its worker goes on', async () => {
  const [admin] = admins;
  await planning.checksEnded({ databaseUrl });
  await Promise.all(workers.map((worker) => worker.stop()));
  const worker = await startWorker(databaseUrl, { HAULWATT_JOB_MEMORY_MB: '40' });
  workers = [worker];
  // Foresight solves each phase by itself, which fits, and then sets up all of them as one, which does not.
  const thresholds = Array.from({ length: 22 }, (_, phase) => (phase + 1) / 400);
  const planId = await planning.addPlan(admin, networkId, thresholds, '{ strategy: FORESIGHT, timeLimitSeconds: 60 }');
  const solve = await planning.startSolve(admin, planId);
  expect(await planning.endOfJob(admin, solve.job.id)).toMatchObject({
    status: 'FAILED',
    error: expect.stringContaining('ran out of memory at 40 MB'),
  });
  const { progress } = (await admin.query(`{ solve(id: "${solve.id}") { progress { stationCount } } }`)).solve;
  expect(progress.stationCount, 'it had found a plan by then').toBeGreaterThan(0);
  expect((await planning.phasesOf(admin, planId)).flatMap(({ stations }) => stations)).toEqual([]);

  await planning.succeeds(admin, await planning.startSolve(admin, await planning.addPlan(admin, networkId, [0.03])));
  expect(await worker.stop()).toBe(0);
  expect(logLines(worker, 'job started').filter((line) => line.job === solve.job.id)).toHaveLength(1);
});

test('while the database is away the servers live, say so, and are not ready', async () => {
  await server.stop();
  const stranger = portals[0].client();
  expect((await stranger.fetch('/healthz')).status).toBe(200);
  expect((await stranger.fetch('/readyz')).status).toBe(503);
  expect(await admins[0].request('{ me { id } }')).toMatchObject({
    status: 503,
    errors: [{ extensions: { code: 'UNAVAILABLE' } }],
  });
  expect(await portals[0].server.stop()).toBe(0);
});

test.each(['serve', 'worker'])('%s says in one sentence, with no password, that the database is away', async (name) => {
  const command = haulwatt([name], { DATABASE_URL: databaseUrl, PORT: '0' });
  expect(await command.exited).toBe(1);
  expect(command.stderr()).toMatch(/^The database at 127\.0\.0\.1:\d+ cannot be reached: [^\n]+\.\n$/);
  expect(command.stderr()).not.toContain(new URL(databaseUrl).password);
});
