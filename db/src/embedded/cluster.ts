import { type SpawnOptions, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** `nobody`. PostgreSQL refuses to run as root. */
const UNPRIVILEGED_ID = 65534;
const PASSWORD_FILE = 'haulwatt-password';
export const ROLE = 'haulwatt';

function isRoot(): boolean {
  return process.getuid?.() === 0;
}

/**
 * An unprivileged user cannot walk through a private folder such as root's home. Started inside its own folder,
 * it can still name that folder through Linux's /proc, so the data stays where it was asked for.
 */
function entersThroughProc(): boolean {
  return isRoot() && process.platform === 'linux';
}

/** How to run one of PostgreSQL's programs on a cluster's folder. */
export interface Invocation {
  readonly dataArgument: string;
  readonly options: Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'>;
}

export function clusterFolder(dataDir: string): string {
  return path.resolve(dataDir, 'postgres');
}

export function hasEmbeddedDatabase(dataDir: string): boolean {
  return fs.existsSync(clusterFolder(dataDir));
}

export function readPassword(folder: string): string {
  return fs.readFileSync(path.join(folder, PASSWORD_FILE), 'utf8');
}

/** Also repairs the owner and mode of a folder that was copied or unpacked. */
export function invocationIn(folder: string): Invocation {
  if (isRoot() && fs.statSync(folder).uid === 0) {
    for (const entry of ['.', ...fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })]) {
      fs.lchownSync(path.join(folder, entry), UNPRIVILEGED_ID, UNPRIVILEGED_ID);
    }
  }
  fs.chmodSync(folder, 0o700);
  const { uid, gid } = fs.statSync(folder);
  return {
    dataArgument: entersThroughProc() ? '/proc/self/cwd' : folder,
    options: { cwd: folder, env: { LC_ALL: 'C', TZ: 'UTC', PATH: '/usr/bin:/bin' }, ...(isRoot() && { uid, gid }) },
  };
}

/** Builds the cluster beside its place and moves it in whole, so that a kill leaves none half made. */
export function createCluster(dataDir: string, programsFor: (invocation: Invocation) => string): void {
  requireUserName();
  fs.mkdirSync(dataDir, { recursive: true, mode: isRoot() && !entersThroughProc() ? 0o711 : 0o700 });
  const draft = fs.mkdtempSync(`${clusterFolder(dataDir)}-draft-`);
  const passwordFile = `${draft}.password`;
  try {
    const invocation = invocationIn(draft);
    fs.writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
    if (isRoot()) fs.chownSync(passwordFile, UNPRIVILEGED_ID, UNPRIVILEGED_ID);
    initialise(path.join(programsFor(invocation), 'initdb'), invocation, passwordFile);
    fs.renameSync(passwordFile, path.join(draft, PASSWORD_FILE));
    fs.renameSync(draft, clusterFolder(dataDir));
  } catch (error) {
    const anotherProcessWasFirst = hasEmbeddedDatabase(dataDir);
    if (!anotherProcessWasFirst) throw error;
  } finally {
    for (const leftover of [draft, passwordFile]) fs.rmSync(leftover, { recursive: true, force: true });
  }
}

/** initdb looks its user up, though it is told what to call the role. A cluster that is there already runs without. */
function requireUserName(): void {
  try {
    if (!isRoot()) os.userInfo();
  } catch {
    const help = 'add one, start once as a user who has one and hand the folder over, or set DATABASE_URL';
    throw new Error(
      `PostgreSQL makes none for user id ${process.getuid?.()}, which has no entry in /etc/passwd: ${help}`,
    );
  }
}

function initialise(initdb: string, { dataArgument, options }: Invocation, passwordFile: string): void {
  const password = fs.openSync(passwordFile, 'r');
  const result = spawnSync(
    initdb,
    [
      ...['-D', dataArgument, '-U', ROLE, '--auth=scram-sha-256', '--pwfile=/dev/fd/3'],
      ...['-E', 'UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'],
    ],
    { ...options, stdio: ['ignore', 'ignore', 'pipe', password], encoding: 'utf8' },
  );
  fs.closeSync(password);
  if (result.status !== 0) throw result.error ?? new Error(result.stderr.trim().split('\n')[0] || 'initdb was stopped');
}
