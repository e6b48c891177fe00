import { Readable, Writable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { MigrationMeta } from 'drizzle-orm/migrator';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { createDatabase, sql, startDatabase, type TestDatabase } from '../../test/support/index.js';
import { connect, type Database, disconnect, migrate, restoreBackup, writeBackup } from '../src/index.js';

const AWKWARD_NAME = 'Åkeri\t"A"\n\\.\n\\N 🚚';

/** What is pushed here makes the code a later release. */
const laterMigrations = vi.hoisted((): MigrationMeta[] => []);
vi.mock(import('drizzle-orm/migrator'), async (importOriginal) => {
  const { readMigrationFiles } = await importOriginal();
  return { readMigrationFiles: (config) => [...readMigrationFiles(config), ...laterMigrations] };
});

let server: TestDatabase;
let source: string;
let backup: Buffer;

async function using<Result>(url: string, work: (db: Database) => Promise<Result>) {
  const db = connect(url);
  return work(db).finally(() => disconnect(db));
}

async function backUp(url: string, onChunk = async () => {}) {
  const chunks: Buffer[] = [];
  const sink = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      onChunk().then(() => done(), done);
    },
  });
  await using(url, (db) => writeBackup(db, sink));
  return Buffer.concat(chunks);
}

const restore = (url: string, bytes: Buffer) => using(url, (db) => restoreBackup(db, Readable.from([bytes])));
const tableCount = async (url: string) => (await sql(url, "select from pg_tables where schemaname = 'public'")).length;
const addOperator = (name: string) =>
  sql(
    source,
    `with operator as (insert into operators (name) values ($1) returning id)
     insert into users (name, email, role, operator_id) select $1, id || '@example.com', 'viewer', id from operator`,
    [name],
  );

beforeAll(async () => {
  server = await startDatabase();
  source = await createDatabase(server);
  await using(source, migrate);
  await addOperator(AWKWARD_NAME);
  await sql(
    source,
    `with fleet as (insert into fleets (operator_id, name, bases_without_chargers)
       select id, name, '[{"lat":57.7,"lon":12.9}]' from operators returning id)
     insert into trucks (fleet_id, name, base, pool) select id, '007', '{"kind":"none"}', $1 from fleet`,
    [AWKWARD_NAME],
  );
  await sql(source, "insert into secrets values ('cookie', 'not for backups')");
  await sql(source, "create table not_ours as select 'of other software' as text");
  await sql(
    source,
    `insert into jobs (kind, payload) select 'large', jsonb_agg(gen_random_uuid()) from generate_series(1, 60000)`,
  );
  backup = await backUp(source);
});
afterAll(() => server.stop());

test('processes that migrate at once apply each migration once', async () => {
  const url = await createDatabase(server);
  const applied = await Promise.all([1, 2, 3].map(() => using(url, migrate)));
  const ledger = await sql(url, 'select from drizzle.__drizzle_migrations');
  expect(applied.sort()).toEqual([0, 0, ledger.length]);
  await sql(url, "insert into drizzle.__drizzle_migrations (hash, created_at) values ('', 4102444800000)");
  await expect(using(url, migrate)).rejects.toThrow('newer Haulwatt');
});

test('restores any text and large values exactly, as an owner who is no superuser', async () => {
  const url = await createDatabase(server);
  await restore(url, backup);
  for (const table of ['operators', 'users', 'fleets', 'trucks', 'jobs']) {
    expect(await sql(url, `select * from ${table}`)).toEqual(await sql(source, `select * from ${table}`));
  }
  const constraints = "select conname from pg_constraint where contype = 'f' order by 1";
  expect(await sql(url, constraints)).toEqual(await sql(source, constraints));
});

test('holds neither the secret that signs cookies nor the tables of other software', () => {
  const text = gunzipSync(backup).toString();
  expect(text).toContain('Åkeri');
  expect(text).not.toMatch(/not for backups|of other software/);
});

test('is of one instant, although the portal goes on changing', async () => {
  let added = 0;
  const taken = await backUp(source, async () => void (await addOperator(`Operator ${added++}`)));
  const url = await createDatabase(server);
  await restore(url, taken);
  expect(added).toBeGreaterThan(1);
  expect(await sql(url, 'select name from users')).toEqual([{ name: AWKWARD_NAME }]);
});

test('refuses a damaged file, and leaves the database empty', async () => {
  const url = await createDatabase(server);
  const flipped = Buffer.from(backup);
  flipped.writeUInt8(flipped.readUInt8(backup.length >> 1) ^ 1, backup.length >> 1);
  const damaged = [
    Buffer.alloc(0),
    Buffer.from('vehicle,time,lat,lon\n'),
    gzipSync('vehicle,time,lat,lon\n'),
    backup.subarray(0, backup.length >> 1),
    backup.subarray(0, -4),
    gzipSync(gunzipSync(backup).subarray(0, -4)),
    flipped,
  ];
  for (const bytes of damaged) await expect(restore(url, bytes)).rejects.toThrow('not a whole Haulwatt backup');
  expect(await tableCount(url)).toBe(0);
});

test('refuses a backup of a later release, and a database that holds a portal', async () => {
  const later = gunzipSync(backup).toString('latin1').replace('"formatVersion":1', '"formatVersion":2');
  await expect(restore(source, gzipSync(Buffer.from(later, 'latin1')))).rejects.toThrow('newer Haulwatt');
  const before = await sql(source, 'select * from users');
  await expect(restore(source, backup)).rejects.toThrow('holds a portal already');
  expect(await sql(source, 'select * from users')).toEqual(before);
});

test('a later release loads the rows in their old shape, and migrates them', async () => {
  const statements = ['alter table operators rename name to title', 'alter table operators add number serial unique'];
  laterMigrations.push({ sql: statements, folderMillis: 4102444800000, hash: '', bps: true });
  const [upgraded, moved] = [await createDatabase(server), await createDatabase(server)];
  await restore(upgraded, backup);
  expect(await sql(upgraded, 'select title, number from operators')).toEqual([{ title: AWKWARD_NAME, number: 1 }]);
  await using(moved, migrate);
  await expect(restore(moved, backup)).rejects.toThrow('earlier release');
  await restore(moved, await backUp(upgraded));
  expect(await sql(moved, "insert into operators (title) values ('Next') returning number")).toEqual([{ number: 2 }]);
});
