import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { removeFolder, sql, temporaryFolder, until } from '../../test/support/index.js';
import { isOutage, openDatabase } from '../src/index.js';

const parent = temporaryFolder();
const dataDir = path.join(parent, 'it\'s "$HOME" å');
const pidFile = path.join(dataDir, 'postgres', 'postmaster.pid');
const serverPid = () => Number.parseInt(fs.readFileSync(pidFile, 'utf8'), 10);
const notes = async (url: string) => (await sql(url, 'select text from notes order by 1')).map((row) => row.text);

beforeAll(async () => {
  const database = await openDatabase({ dataDir });
  await sql(database.url, "create table notes as select 'Borås' as text");
  await database.close();
});
afterAll(() => removeFolder(parent));

test('keeps its data in the data folder, below a private folder and whatever its name', async () => {
  expect(fs.existsSync(pidFile)).toBe(false);
  expect(fs.readdirSync(dataDir).sort()).toEqual(['postgres', 'postgres.log']);
  const { url, close } = await openDatabase({ dataDir });
  expect(await sql(url, 'select upper(text) from notes')).toEqual([{ upper: 'BORÅS' }]);
  await close();
});

test('takes only loopback connections with its password, which others cannot read', async () => {
  const { url, close } = await openDatabase({ dataDir });
  await expect(sql(url.replace(/:\w+@/, ':wrong@'), 'select 1')).rejects.toThrow('password authentication failed');
  expect(await sql(url, 'select distinct auth_method from pg_hba_file_rules')).toEqual([
    { auth_method: 'scram-sha-256' },
  ]);
  expect(await sql(url, 'show listen_addresses')).toEqual([{ listen_addresses: '127.0.0.1' }]);
  expect(await sql(url, 'show unix_socket_directories')).toEqual([{ unix_socket_directories: '' }]);
  expect(fs.statSync(path.join(dataDir, 'postgres', 'haulwatt-password')).mode & 0o077).toBe(0);
  await close();
});

test('is shared by its users, and stopped by the last', async () => {
  const [first, second] = await Promise.all([openDatabase({ dataDir }), openDatabase({ dataDir })]);
  expect(second.url).toBe(first.url);
  await first.close();
  expect(await notes(second.url)).toEqual(['Borås']);
  await second.close();
  expect(fs.existsSync(pidFile)).toBe(false);
});

test('can be opened while its last user closes it', async () => {
  let database = await openDatabase({ dataDir });
  for (let round = 0; round < 3; round++) {
    [, database] = await Promise.all([database.close(), openDatabase({ dataDir })]);
    expect(await notes(database.url)).toEqual(['Borås']);
  }
  await database.close();
});

test('comes back after kill -9, and the pool with it', async () => {
  const { db, close } = await openDatabase({ dataDir });
  const count = () => db.transaction(async (tx) => (await tx.execute('select * from notes')).rowCount);
  await Promise.all(Array.from({ length: 10 }, count));
  const killed = serverPid();
  const underWay = db.execute('select pg_sleep(60)').catch((error) => error);
  process.kill(killed, 'SIGKILL');
  expect(isOutage(await underWay)).toBe(true);
  expect(await until(() => count().catch(() => false))).toBe(1);
  expect(serverPid()).not.toBe(killed);
  expect(db.$client.idleCount).toBe(db.$client.totalCount);
  await close();
});

test('a transaction that cannot begin gives its connection back', async () => {
  const { db, close } = await openDatabase({ dataDir });
  await expect(db.transaction(async () => {}, { isolationLevel: 'none' as never })).rejects.toThrow();
  expect(db.$client.idleCount).toBe(db.$client.totalCount);
  await close();
});

test('starts although its pid file names a live process that is no server', async () => {
  const { uid, gid } = fs.statSync(path.dirname(pidFile));
  const bystander = spawn('/bin/sleep', ['100'], { uid, gid });
  fs.writeFileSync(pidFile, `${bystander.pid}\n${dataDir}\n0\n1\n\n127.0.0.1\n0 0\nready\n`);
  const { url, close } = await openDatabase({ dataDir });
  expect(await notes(url)).toEqual(['Borås']);
  await close();
  expect(bystander.exitCode ?? bystander.signalCode).toBeNull();
  bystander.kill();
  await once(bystander, 'exit');
});

test('a copy of a running folder is a database of its own', async () => {
  const original = await openDatabase({ dataDir });
  execFileSync('cp', ['-R', dataDir, path.join(parent, 'copy')]);
  const copy = await openDatabase({ dataDir: path.join(parent, 'copy') });
  await sql(copy.url, 'delete from notes');
  await copy.close();
  expect(await notes(original.url)).toEqual(['Borås']);
  await original.close();
});

test('a data folder that cannot be made gets one sentence', async () => {
  fs.writeFileSync(path.join(parent, 'file'), '');
  await expect(openDatabase({ dataDir: path.join(parent, 'file') })).rejects.toThrow(
    /^The embedded database in .* cannot start: .*\.$/,
  );
});
