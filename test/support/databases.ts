import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { connect, type Database, disconnect, openDatabase } from '@haulwatt/db';
import { freePort } from '../../db/src/embedded/free-port.js';
import type { Data } from './client.js';
import { removeFolder, temporaryFolder } from './folders.js';
import { until } from './until.js';

const DEBIAN_ROOT = '/usr/lib/postgresql';
const NOBODY = 65534;

export interface TestDatabase {
  readonly url: string;
  stop(): Promise<void>;
}

const keptPools = new Map<string, Database>();

/** For a database that lasts as long as this process. Connecting takes far longer than a test's statement. */
export function keepConnections(url: string): void {
  keptPools.set(url, connect(url));
}

/** Runs one statement, on a connection of its own unless some are kept, and gives its rows. */
export async function sql(url: string, text: string, values: unknown[] = []): Promise<Data[]> {
  const db = keptPools.get(url) ?? connect(url, 1);
  try {
    return (await db.$client.query(text, values)).rows;
  } finally {
    if (!keptPools.has(url)) await disconnect(db);
  }
}

/** An empty embedded database. */
export async function startDatabase(): Promise<TestDatabase> {
  const dataDir = temporaryFolder();
  const { url, close } = await openDatabase({ dataDir });
  return { url, stop: () => close().finally(() => removeFolder(dataDir)) };
}

/** A new database on the server, and an owner who is no superuser, as a hosted server gives. Returns its URL. */
export async function createDatabase(server: TestDatabase): Promise<string> {
  const name = `portal_${randomUUID().slice(0, 8)}`;
  const password = randomUUID();
  await sql(server.url, `create role ${name} login password '${password}'`);
  await sql(server.url, `create database ${name} owner ${name}`);
  return `postgres://${name}:${password}@${new URL(server.url).host}/${name}`;
}

/** A cluster of Debian's PostgreSQL. Where that is not installed, and only outside CI, an embedded one stands in. */
export async function startOutsideServer(): Promise<TestDatabase> {
  const versions = fs.existsSync(DEBIAN_ROOT) ? fs.readdirSync(DEBIAN_ROOT).filter((name) => Number(name) >= 15) : [];
  const bin = versions.map((name) => `${DEBIAN_ROOT}/${name}/bin`).find((folder) => fs.existsSync(`${folder}/initdb`));
  if (bin !== undefined) return startCluster(bin);
  if (process.env.CI === 'true') throw new Error("CI needs Debian's PostgreSQL: apt-get install postgresql.");
  console.warn("Debian's PostgreSQL is not installed, so a second embedded cluster stands in as the outside server.");
  return startDatabase();
}

async function startCluster(bin: string): Promise<TestDatabase> {
  const folder = fs.mkdtempSync('/tmp/haulwatt-outside-');
  const [data, passwordFile] = [path.join(folder, 'data'), path.join(folder, 'password')];
  const password = randomUUID();
  fs.writeFileSync(passwordFile, password, { mode: 0o644 });
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (user) fs.chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { LC_ALL: 'C' }, stdio: 'ignore' } as const;
  const init = [
    '-D',
    data,
    '-U',
    'postgres',
    '-E',
    'UTF8',
    '--no-sync',
    '-A',
    'scram-sha-256',
    '--pwfile',
    passwordFile,
  ];
  execFileSync(`${bin}/initdb`, init, options);
  const port = await freePort();
  const server = spawn(`${bin}/postgres`, ['-D', data, '-h', '127.0.0.1', '-p', String(port), '-k', ''], options);
  const url = `postgres://postgres:${password}@127.0.0.1:${port}/postgres`;
  await until(() => sql(url, 'select 1').catch(() => false));
  return {
    url,
    async stop() {
      if (server.kill('SIGQUIT')) await once(server, 'exit');
      removeFolder(folder);
    },
  };
}
