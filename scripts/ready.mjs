// Plain JavaScript with no dependencies, because it runs before anything is installed.
import './check-node.mjs';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT, workspaces } from './workspaces.mjs';

const STATE = join(ROOT, '.turbo');
const DASHBOARD = '@haulwatt/dashboard';
const OUTPUTS = new Set(['dist', 'out']);
const NOT_SOURCE = new Set(['node_modules', 'test', '.turbo', '.next']);

export const NO_TELEMETRY = { TURBO_TELEMETRY_DISABLED: '1', NEXT_TELEMETRY_DISABLED: '1' };
export const TURBO = join(ROOT, 'node_modules', 'turbo', 'bin', 'turbo');

/**
 * Installs and builds whatever is missing or out of date. It writes only to standard error.
 * @param {{ dashboard: boolean }} wanted The dashboard takes longest, and only `serve` needs it.
 * @returns {Promise<void>}
 */
export async function makeReady({ dashboard }) {
  const isReady = () => isInstalled() && readText(stampFile(dashboard)) === fingerprint(dashboard);
  if (isReady()) return;
  const unlock = await lock();
  try {
    if (isReady()) return;
    if (!isInstalled()) {
      run('Installing dependencies', 'npm', [
        'ci',
        '--include=dev',
        '--include=optional',
        '--ignore-scripts',
        '--global=false',
        '--dry-run=false',
      ]);
    }
    const filter = dashboard ? [] : [`--filter=!${DASHBOARD}`];
    run('Building', process.execPath, [TURBO, 'run', 'build', '--output-logs=errors-only', '--only', ...filter]);
    for (const covered of new Set([dashboard, false])) writeFileSync(stampFile(covered), fingerprint(covered));
  } finally {
    unlock();
  }
}

/** @param {boolean} dashboard @returns {string} */
function stampFile(dashboard) {
  return join(STATE, dashboard ? 'built-all' : 'built-without-dashboard');
}

/** @param {string} file @returns {string | undefined} */
function readText(file) {
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
}

/** @returns {boolean} */
function isInstalled() {
  /** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packagesIn = (file) => JSON.parse(readText(join(ROOT, file)) ?? '{}').packages ?? {};
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || optional || (path in installed && installed[path]?.version === version),
  );
}

/** Changes when a source file does, or when a build's output is removed. Far quicker than asking turbo.
 * @param {boolean} dashboard @returns {string} */
function fingerprint(dashboard) {
  const hash = createHash('sha1');
  /** @type {(path: string) => void} */
  const add = (path) => {
    const stats = statSync(path);
    if (!stats.isDirectory()) return void hash.update(`${path} ${stats.size} ${stats.mtimeMs}\n`);
    for (const name of readdirSync(path)) {
      if (OUTPUTS.has(name)) hash.update(join(path, name));
      else if (!NOT_SOURCE.has(name)) add(join(path, name));
    }
  };
  for (const file of ['package-lock.json', 'tsconfig.base.json', 'scripts/compile.mjs']) add(join(ROOT, file));
  for (const { folder, manifest } of workspaces()) if (dashboard || manifest.name !== DASHBOARD) add(folder);
  return hash.digest('hex');
}

/** Two commands started at once must not install over each other. @returns {Promise<() => void>} */
async function lock() {
  const file = join(STATE, 'build.lock');
  mkdirSync(STATE, { recursive: true });
  for (;;) {
    try {
      writeFileSync(file, String(process.pid), { flag: 'wx' });
      return () => rmSync(file, { force: true });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
      await sleep(250);
      if (!isRunning(Number(readText(file)))) rmSync(file, { force: true });
    }
  }
}

/** @param {number} pid @returns {boolean} */
function isRunning(pid) {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** @param {string} what @param {string} command @param {string[]} args @returns {void} */
function run(what, command, args) {
  console.error(`${what}...`);
  const { status } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: ['ignore', 2, 2],
    // `npm run -s` hands its silence down, which would hide the reason for a failure.
    env: { ...process.env, ...NO_TELEMETRY, npm_config_loglevel: 'error' },
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`${what} failed.`);
  process.exit(1);
}
