import { mkdtempSync } from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';
import { keepConnections, sql } from './databases.js';
import { join, type Member } from './members.js';
import { jobsEnded } from './planning.js';
import { startPortal, type TestPortal } from './portal.js';

const forEachTable = (statement: string): string => `
  for each_table in select tablename from pg_tables where schemaname = 'public' loop
    execute format('${statement}', each_table);
  end loop`;

const KEEP_FIRST_ROWS = `do $$ declare each_table text; begin
  create schema at_start;
  ${forEachTable('create table at_start.%1$I as table %1$I')};
end $$`;

/** As a replica, so that foreign keys ask for no order. */
const PUT_FIRST_ROWS_BACK = `do $$ declare each_table text; begin
  set local session_replication_role = replica;
  ${forEachTable('delete from %1$I; insert into %1$I overriding system value table at_start.%1$I')};
  delete from graphile_worker._private_jobs where locked_at is null;
end $$`;

let spare: TestPortal | undefined;

async function startShared(): Promise<TestPortal> {
  const dataDir = mkdtempSync(path.join(inject('sharedPortals'), 'portal-'));
  const portal = await startPortal({ dataDir, endsWithParent: true });
  keepConnections(portal.databaseUrl);
  await sql(portal.databaseUrl, KEEP_FIRST_ROWS);
  return portal;
}

/**
 * A portal with the default settings, whose database is as after its first start. Its processes serve one test file
 * after another, since starting them takes longer than most files' tests. `stop` hands it back.
 * A test of the processes themselves, their log or their limits needs `startPortal`.
 */
export async function borrowPortal(): Promise<TestPortal> {
  const portal = spare ?? (await startShared());
  spare = undefined;
  let admin: Promise<Member> | undefined;
  return {
    ...portal,
    admin: () => (admin ??= join(portal, portal.setupUrl ?? '', { name: 'Administrator' })),
    async stop() {
      await jobsEnded(portal);
      await sql(portal.databaseUrl, PUT_FIRST_ROWS_BACK);
      spare = portal;
    },
  };
}
