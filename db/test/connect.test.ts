import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import {
  createDatabase,
  haulwatt,
  removeFolder,
  sql,
  startDatabase,
  startOutsideServer,
  type TestDatabase,
  until,
} from '../../test/support/index.js';
import { migrate, openDatabase, operators } from '../src/index.js';

const NOBODY = 65534;
const IS_ENCRYPTED = 'select ssl from pg_stat_ssl where pid = pg_backend_pid()';
const hasPsql = spawnSync('psql', ['--version']).status === 0;

afterEach(() => vi.unstubAllEnvs());

describe('TLS', () => {
  const folder = fs.mkdtempSync('/tmp/haulwatt-tls-');
  const inFolder = (name: string) => path.join(folder, name);
  let server: TestDatabase;

  /** What comes of an address, which psql must agree with. */
  async function outcome(parameters: string, host = '127.0.0.1') {
    vi.stubEnv('HOME', folder);
    const url = `${server.url.replace(/\?.*/, '').replace('127.0.0.1', host)}?${parameters}`;
    const ours = await openDatabase({ url }).then(
      // Threads and the worker connect anew, by the address that was settled on.
      async (database) => {
        await database.close();
        return (await sql(database.url, IS_ENCRYPTED))[0].ssl ? 'encrypted' : 'plain';
      },
      () => 'refused',
    );
    if (hasPsql) {
      const answer = spawnSync('psql', [url, '-XAtwc', IS_ENCRYPTED], { encoding: 'utf8' }).stdout.trim();
      expect({ t: 'encrypted', f: 'plain', '': 'refused' }[answer], `psql with ${parameters}`).toBe(ours);
    }
    return ours;
  }

  beforeAll(async () => {
    server = await startOutsideServer();
    fs.chmodSync(folder, 0o755);
    for (const name of ['server', 'stranger']) {
      const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost'.split(' ');
      execFileSync('openssl', [...request, '-keyout', `${name}.key`, '-out', `${name}.crt`], {
        cwd: folder,
        stdio: 'ignore',
      });
    }
    if (process.getuid?.() === 0) fs.chownSync(inFolder('server.key'), NOBODY, NOBODY);
  });

  afterAll(async () => {
    await server.stop();
    removeFolder(folder);
  });

  test('is done without where the server has none, unless it is required', async () => {
    expect([await outcome(''), await outcome('sslmode=prefer')]).toEqual(['plain', 'plain']);
    expect(await outcome('sslmode=require')).toBe('refused');
  });

  describe('with a certificate that no public authority has signed', () => {
    const [own, other] = ['server', 'stranger'].map((name) => `sslrootcert=${inFolder(`${name}.crt`)}`);

    beforeAll(async () => {
      const settings = { ssl_cert_file: inFolder('server.crt'), ssl_key_file: inFolder('server.key'), ssl: 'on' };
      for (const [name, value] of Object.entries(settings))
        await sql(server.url, `alter system set ${name} = '${value}'`);
      await sql(server.url, 'select pg_reload_conf()');
      await until(async () => (await sql(server.url, 'show ssl'))[0].ssl === 'on');
    });

    test.each([
      ['', 'encrypted'],
      ['sslmode=disable', 'plain'],
      ['sslmode=allow', 'plain'],
      ['sslmode=prefer', 'encrypted'],
      ['sslmode=require', 'encrypted'],
      ['ssl=true', 'encrypted'],
      [`sslmode=require&${other}`, 'refused'],
      ['sslmode=verify-ca', 'refused'],
      [`sslmode=verify-ca&${own}`, 'encrypted'],
      [`sslmode=verify-ca&${other}`, 'refused'],
      ['sslmode=verify-full', 'refused'],
      [`sslmode=verify-full&${own}`, 'refused'],
      ['sslmode=requrie', 'refused'],
    ])('"%s" is %s', async (parameters, expected) => {
      expect(await outcome(parameters)).toBe(expected);
    });

    test('verify-full takes it under its own name', async () => {
      expect(await outcome(`sslmode=verify-full&${own}`, 'localhost')).toBe('encrypted');
    });

    test("libpq's variables count where the address is silent", async () => {
      vi.stubEnv('PGSSLMODE', 'verify-ca');
      expect([await outcome(''), await outcome('sslmode=disable')]).toEqual(['refused', 'plain']);
      vi.stubEnv('PGSSLROOTCERT', inFolder('server.crt'));
      expect(await outcome('')).toBe('encrypted');
    });

    test('a worker under sslmode=require logs nothing but JSON', async () => {
      const env = { DATABASE_URL: `${await createDatabase(server)}?sslmode=require`, HAULWATT_LOG_LEVEL: 'info' };
      const worker = haulwatt(['worker'], env);
      await until(() => worker.stderr().includes('worker ready'));
      expect(await worker.stop()).toBe(0);
      for (const line of worker.stderr().trim().split('\n')) expect(JSON.parse(line)).toHaveProperty('msg');
    });
  });
});

test("a database's own settings change neither what is read nor how long a transaction may take", async () => {
  const server = await startDatabase();
  const url = await createDatabase(server);
  const settings = [
    "datestyle = 'German'",
    "timezone = 'Asia/Kathmandu'",
    'extra_float_digits = -5',
    "search_path = ''",
  ];
  for (const setting of [...settings, "transaction_timeout = '1s'", "idle_in_transaction_session_timeout = '1s'"]) {
    await sql(server.url, `alter database ${new URL(url).pathname.slice(1)} set ${setting}`);
  }
  const { db, close } = await openDatabase({ url });
  try {
    await migrate(db);
    const createdAt = new Date('2027-02-03T23:30:00Z');
    expect(await db.insert(operators).values({ name: 'A', createdAt }).returning()).toMatchObject([{ createdAt }]);
    const { rows } = await db.execute(
      "select '2027-02-03 23:30Z'::timestamptz::date::text as day, 1 / 3::float8 as third",
    );
    expect(rows).toEqual([{ day: '2027-02-03', third: 1 / 3 }]);
    await expect(db.transaction((tx) => tx.execute('select pg_sleep(1.2)'))).resolves.toMatchObject({ rowCount: 1 });
  } finally {
    await close();
    await server.stop();
  }
});
