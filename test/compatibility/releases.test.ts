import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { buildClientSchema, buildSchema, findBreakingChanges, getIntrospectionQuery } from 'graphql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  type Client,
  clientOf,
  createDatabase,
  type Data,
  haulwatt,
  removeFolder,
  signIn,
  sql,
  startOutsideServer,
  startPortal,
  type TestPortal,
  temporaryFolder,
  until,
} from '../support/index.js';
import * as planning from '../support/planning.js';
import { ADMIN, answerToday, type Expected, FIXTURES, firstPlanOf, readAll } from './stored-portal.js';

async function run(args: string[], databaseUrl?: string) {
  const command = haulwatt(args, { DATABASE_URL: databaseUrl });
  return { code: await command.exited, complaint: command.stderr() };
}

const DONE = { code: 0, complaint: '' };

describe.each(readdirSync(FIXTURES))('what release %s left behind', (release) => {
  const fixture = (name: string) => path.join(FIXTURES, release, name);
  const expected: Expected = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));
  const firstPlan = firstPlanOf(expected);
  const folder = temporaryFolder();
  const dataDir = path.join(folder, 'portal');
  let portal: TestPortal;
  let admin: Client;

  beforeAll(async () => {
    expect(await run(['restore', fixture('portal.backup'), '--data-dir', dataDir])).toEqual(DONE);
    portal = await startPortal({ dataDir });
    admin = await signIn(portal, ADMIN.email, ADMIN.password);
  });

  afterAll(async () => {
    await portal.stop();
    removeFolder(folder);
  });

  test('its GraphQL schema is broken nowhere', async () => {
    const served = buildClientSchema(await admin.query(getIntrospectionQuery()));
    expect(findBreakingChanges(buildSchema(readFileSync(fixture('schema.graphql'), 'utf8')), served)).toEqual([]);
  });

  test('its backup opens whole, with its schedule still set', async () => {
    // An invitation is listed only until it expires.
    await sql(portal.databaseUrl, "update account_links set expires_at = now() + interval '1 day'");
    expect(await admin.query(expected.query)).toEqual(answerToday(expected));
    const deliveries = await until(
      async () => (await sql(portal.databaseUrl, 'select run_at from graphile_worker.jobs order by run_at'))[0],
    );
    expect(deliveries.run_at).toEqual(new Date(firstPlan.phases[2].schedule.at));
  });

  test('its imports ask to be made again if the rules have changed since', async () => {
    const { imports } = await admin.query('{ imports { nodes { hasOlderRules report { trucks { odometerKm } } } } }');
    expect(new Set(imports.nodes.map((it: Data) => it.hasOlderRules))).toEqual(new Set([release === '0.1.0']));
  });

  test('its tracks make a network again, and its network a plan', async () => {
    const rebuilt = await planning.startBuild(admin);
    await planning.succeeds(admin, rebuilt);
    const [now, then] = (await admin.query('{ networks { nodes { id hasOlderRules fleets { truckCount km } } } }'))
      .networks.nodes;
    expect(now.id).toBe(rebuilt.id);
    expect([now.hasOlderRules, then.hasOlderRules]).toEqual([false, release === '0.1.0']);
    // A later release may clean tracks a little differently, but not lose a day of them.
    then.fleets.forEach((fleet: Data, index: number) => {
      expect(now.fleets[index].truckCount).toBe(fleet.truckCount);
      expect(now.fleets[index].km / fleet.km).toBeCloseTo(1, 1);
    });
    const planId = await planning.addPlan(admin, then.id, [0.1]);
    await planning.succeeds(admin, await planning.startSolve(admin, planId));
    const [phase] = await planning.phasesOf(admin, planId);
    expect(phase.stations).toHaveLength(firstPlan.phases[0].solution.stationCount);
  });

  test('it moves, while it runs, to an outside database and back, with its API keys', async () => {
    const { secret } = await planning.newApiKey(admin);
    await planning.checksEnded(portal);
    const before = await readAll(admin);
    const server = await startOutsideServer();
    try {
      const [out, back, returned] = ['out', 'back', 'returned'].map((name) => path.join(folder, name)) as [
        string,
        string,
        string,
      ];
      const databaseUrl = await createDatabase(server);
      expect(await run(['backup', out, '--data-dir', dataDir])).toEqual(DONE);
      expect(await run(['restore', out], databaseUrl)).toEqual(DONE);
      expect(await run(['restore', out], databaseUrl)).toMatchObject({ code: 2 });
      expect(await run(['backup', back], databaseUrl)).toEqual(DONE);
      expect(await run(['restore', back, '--data-dir', returned])).toEqual(DONE);
      expect(await readAll(admin), 'the original is still served').toEqual(before);
      await portal.stop();
      portal = await startPortal({ dataDir: returned, args: ['--no-worker'] });
      expect(await readAll(portal.client(secret))).toEqual(before);
      expect((await clientOf(portal.url, admin.headers).request('{ me { id } }')).status).toBe(401);
    } finally {
      await server.stop();
    }
  });
});

test('backup and restore refuse what is not there, and make nothing', async () => {
  const folder = temporaryFolder();
  const [file, dataDir] = [path.join(folder, 'portal.backup'), path.join(folder, 'portal')];
  for (const command of ['backup', 'restore']) {
    expect(await run([command, file, '--data-dir', dataDir])).toEqual({
      code: 2,
      complaint: expect.stringMatching(/^.+\.\n$/),
    });
  }
  expect(readdirSync(folder)).toEqual([]);
  removeFolder(folder);
});
