import { readFileSync } from 'node:fs';
import path from 'node:path';
import { sampleLogs } from '@haulwatt/sample';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  type Client,
  removeFolder,
  sql,
  startPortal,
  type TestPortal,
  temporaryFolder,
  until,
} from '../support/index.js';
import * as planning from '../support/planning.js';
import { closeGate } from './gate.js';

const dataDir = temporaryFolder();
const [log] = sampleLogs({ trucks: 4, days: 3 });
let portal: TestPortal;
let admin: Client;
let apiKey: string;
let networkId: string;
/** What an undisturbed import and solve give. */
let expected: { imported: unknown; stations: unknown };

/** The pid in the worker's newest line of the log. */
async function workerPid() {
  await portal.server.printed(/worker ready/);
  const lines = portal.server.stderr().match(/^.*worker ready.*$/gm) ?? [];
  return JSON.parse(lines.at(-1) ?? '').pid;
}

const VICTIMS = {
  async server() {
    process.kill(portal.server.pid, 'SIGKILL');
    // This also waits for its worker, which shares its output and must leave by itself.
    // Until it has, an open gate would let it finish the very jobs that the kill is to interrupt.
    await portal.server.exited;
    return async () => {
      const { databaseUrl } = portal;
      portal = await startPortal({ dataDir });
      expect(portal.databaseUrl, 'the database that was left running is adopted').toBe(databaseUrl);
      admin = portal.client(apiKey);
    };
  },
  async worker() {
    const pid = await workerPid();
    process.kill(pid, 'SIGKILL');
    return () => until(async () => (await workerPid()) !== pid);
  },
  async database() {
    const pid = () => Number.parseInt(readFileSync(path.join(dataDir, 'postgres', 'postmaster.pid'), 'utf8'), 10);
    const others = await sql(portal.databaseUrl, 'select pid from pg_stat_activity where pid <> pg_backend_pid()');
    // With all its children, as in a power cut. The postmaster goes first, or it would tidy up after them.
    for (const victim of [pid(), ...others.map((row) => row.pid)]) {
      try {
        process.kill(victim, 'SIGKILL');
      } catch {
        // It saw the postmaster die, and left.
      }
    }
    return () => until(async () => (await admin.request('{ me { id } }')).data);
  },
};

async function importOf(fleetId: string) {
  const [stored] = await sql(
    portal.databaseUrl,
    `select (select count(*)::int from trucks where fleet_id = $1) as trucks,
            (select count(*)::int from track_blocks join trucks on id = truck_id where fleet_id = $1) as blocks,
            (select sum(km order by name) from trucks where fleet_id = $1) as km,
            (select json_agg(report) from imports where fleet_id = $1) as reports`,
    [fleetId],
  );
  return stored;
}

async function newImport(name: string) {
  const fleetId = await planning.addFleet(admin, name);
  return {
    fleetId,
    ...(await planning.startImport(admin, fleetId, await planning.uploadFile(admin, log?.open() ?? ''))),
  };
}

const stationsOf = async (planId: string) => (await planning.phasesOf(admin, planId)).map((phase) => phase.stations);
const commitsAudited = async () =>
  (await sql(portal.databaseUrl, "select from audit_entries where action = 'phase.commit'")).length;

beforeAll(async () => {
  portal = await startPortal({ dataDir });
  apiKey = (await planning.newApiKey(await portal.admin())).secret;
  admin = portal.client(apiKey);
  networkId = await planning.sampleNetwork(admin);
  const started = await newImport('Undisturbed');
  await planning.succeeds(admin, started);
  const planId = await planning.addPlan(admin, networkId, [0.2, 0.5]);
  await planning.succeeds(admin, await planning.startSolve(admin, planId));
  expected = { imported: await importOf(started.fleetId), stations: await stationsOf(planId) };
});

afterAll(async () => {
  await portal.stop();
  removeFolder(dataDir);
});

// All three are under way at each kill, which spares two restarts and is no easier on the portal.
describe.each(['server', 'worker', 'database'] as const)('kill -9 of the %s', (victim) => {
  let imported: { fleetId: string; job: { id: string } };
  let solve: { planId: string; job: { id: string } };
  let phase: { planId: string; commit: string };
  let halfway: unknown;
  let acknowledged: boolean;
  let commitsBefore: number;
  let versionsBefore: number[];

  beforeAll(async () => {
    phase = await planning.proposedPhase(admin, networkId);
    const planId = await planning.addPlan(admin, networkId, [0.2, 0.5]);
    versionsBefore = (await planning.phasesOf(admin, planId)).map(({ version }) => version);
    commitsBefore = await commitsAudited();
    const url = portal.databaseUrl;
    const gates = [await closeGate(url, 'import'), await closeGate(url, 'solve'), await closeGate(url, 'commit')];
    imported = await newImport(`Import at the kill of the ${victim}`);
    solve = { planId, ...(await planning.startSolve(admin, planId)) };
    const answer = admin.request(phase.commit).catch(() => undefined);
    await gates[0]?.reached(3);
    halfway = { imported: await importOf(imported.fleetId), stations: await stationsOf(planId) };
    const recovered = await VICTIMS[victim]();
    for (const gate of gates) await gate.open();
    acknowledged = (await answer)?.data?.result.status === 'COMMITTED';
    await recovered();
  });

  test('shows nothing half done', () => {
    expect(halfway).toEqual({ imported: { trucks: 0, blocks: 0, km: null, reports: [null] }, stations: [[], []] });
  });

  test('in an import: it is run again, and stored once', async () => {
    await planning.succeeds(admin, imported);
    expect(await importOf(imported.fleetId)).toEqual(expected.imported);
    expect(await sql(portal.databaseUrl, 'select attempt from jobs where id = $1', [imported.job.id])).toEqual([
      { attempt: 2 },
    ]);
  });

  test('in a solve: it is run again, and has one result', async () => {
    await planning.succeeds(admin, solve);
    expect(await stationsOf(solve.planId)).toEqual(expected.stations);
    const versions = (await planning.phasesOf(admin, solve.planId)).map(({ version }) => version);
    expect(versions).toEqual(versionsBefore.map((version) => version + 1));
  });

  test('in a commit: it holds if it was acknowledged, and otherwise can be made again', async () => {
    expect(acknowledged).toBe(victim === 'worker');
    expect((await planning.phasesOf(admin, phase.planId))[0].status).toBe(acknowledged ? 'COMMITTED' : 'PROPOSED');
    expect(await commitsAudited()).toBe(commitsBefore + Number(acknowledged));
    const { result } = await admin.query(phase.commit);
    expect(result).toEqual(acknowledged ? { code: 'CONFLICT' } : { status: 'COMMITTED' });
    expect(await commitsAudited()).toBe(commitsBefore + 1);
  });
});

test('a commit acknowledged just before the database is killed is there afterwards', async () => {
  const { planId, commit } = await planning.proposedPhase(admin, networkId);
  expect((await admin.query(commit)).result).toEqual({ status: 'COMMITTED' });
  await (await VICTIMS.database())();
  expect((await planning.phasesOf(admin, planId))[0].status).toBe('COMMITTED');
});

test('SIGTERM stops the server, its worker and its database, with exit code 0', async () => {
  expect(await portal.server.stop('SIGTERM')).toBe(0);
  await expect(sql(portal.databaseUrl, 'select 1')).rejects.toThrow('ECONNREFUSED');
});
