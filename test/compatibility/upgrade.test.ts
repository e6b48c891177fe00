import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  type Client,
  type Command,
  removeFolder,
  signIn,
  sql,
  startPortal,
  startWorker,
  type TestPortal,
  temporaryFolder,
} from '../support/index.js';
import * as planning from '../support/planning.js';
import { type KeptFolder, QUEUED_THRESHOLDS, unpackDataFolder } from './data-folder.js';
import { ADMIN, answerToday, FIXTURES, firstPlanOf } from './stored-portal.js';

describe.each(readdirSync(FIXTURES))('the data folder of release %s', (release) => {
  const folder = temporaryFolder();
  let kept: KeptFolder;
  let portal: TestPortal;
  let worker: Command | undefined;
  let admin: Client;

  beforeAll(async () => {
    kept = unpackDataFolder(release, folder);
    portal = await startPortal({ dataDir: kept.dataDir, args: ['--no-worker'] });
    admin = portal.client(kept.apiKey);
  });

  afterAll(async () => {
    await worker?.stop();
    await portal?.stop();
    removeFolder(folder);
  });

  test('starts with everything in it, and its key and password hold', async () => {
    // An invitation is listed only until it expires.
    await sql(portal.databaseUrl, "update account_links set expires_at = now() + interval '1 day'");
    expect(await admin.query(kept.query)).toEqual(answerToday(kept));
    const member = await signIn(portal, ADMIN.email, ADMIN.password);
    expect(await member.query('{ me { role } }')).toEqual({ me: { role: 'ADMIN' } });
  });

  test('has its queued solve done by the new worker, and its schedule left waiting', async () => {
    const statusOf = async (id: string) => (await admin.query(`{ job(id: "${id}") { status } }`)).job.status;
    expect(await statusOf(kept.solve.job.id)).toBe('QUEUED');
    worker = await startWorker(portal.databaseUrl);
    await planning.succeeds(admin, kept.solve);
    const phases = await planning.phasesOf(admin, kept.planId);
    const before = firstPlanOf(kept).phases;
    expect(phases.map(({ stations }) => stations.length)).toEqual(
      QUEUED_THRESHOLDS.map((_, phase) => before[phase].solution.stationCount),
    );
    phases.forEach(({ fleets }, phase) => {
      for (const fleet of fleets) expect(fleet.electrifiedShare).toBeGreaterThanOrEqual(QUEUED_THRESHOLDS[phase]);
    });
    await planning.checksEnded(portal);
    expect(await sql(portal.databaseUrl, "select kind, error from jobs where status = 'failed'")).toEqual([]);
    expect(await sql(portal.databaseUrl, "select status from jobs where kind = 'schedule'")).toEqual([
      { status: 'queued' },
    ]);
  });
});
