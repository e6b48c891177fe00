// The demo portal, reloading on change: turbo rebuilds the packages, Node restarts the server, and Next serves the pages.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { makeReady, NO_TELEMETRY, TURBO } from './ready.mjs';
import { ROOT } from './workspaces.mjs';

const DASHBOARD_PORT = process.env.DASHBOARD_PORT ?? '3001';

await makeReady({ dashboard: false });

const env = { ...process.env, ...NO_TELEMETRY, HAULWATT_DASHBOARD_DEV_URL: `http://127.0.0.1:${DASHBOARD_PORT}` };
const children = [
  [TURBO, 'watch', 'build', '--only', '--filter=!@haulwatt/dashboard', '--output-logs=errors-only'],
  [
    TURBO,
    'run',
    'dev',
    '--only',
    '--filter=@haulwatt/dashboard',
    '--',
    '--hostname',
    '127.0.0.1',
    '--port',
    DASHBOARD_PORT,
  ],
  [
    '--watch',
    '--watch-preserve-output',
    join('apps', 'cli', 'dist', 'main.js'),
    'serve',
    '--demo',
    ...process.argv.slice(2),
  ],
].map((args) => spawn(process.execPath, args, { cwd: ROOT, env, stdio: ['ignore', 'inherit', 'inherit'] }));

/** @returns {void} */
function stopAll() {
  for (const child of children) child.kill('SIGTERM');
}

for (const child of children) child.on('exit', stopAll);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, stopAll);
