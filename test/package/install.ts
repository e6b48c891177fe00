// Installs the package as a user would, in both ways, and uses it. It needs the npm registry, so `npm test` leaves it out.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { ROOT } from '../../scripts/workspaces.mjs';

const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;
const scratch = mkdtempSync(join(tmpdir(), 'haulwatt install '));
chmodSync(scratch, 0o755);
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// The npm that runs the tests hands down settings that would point a new one back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|NODE_ENV|VITEST)/.test(name),
  ),
);
const run = async (command, args, options) =>
  (await promisify(execFile)(command, args, { env, maxBuffer: 2 ** 28, ...options })).stdout;

async function tarball() {
  const name = await run('npm', ['pack', '--silent', '--pack-destination', scratch], { cwd: ROOT });
  return join(scratch, name.trim());
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await once(server.close(), 'close');
  return port;
}

async function stop(server: ChildProcess) {
  if (server.exitCode === null && server.kill('SIGTERM')) await once(server, 'exit');
}

describe.each([
  { from: 'a tarball', source: tarball, user: isRoot ? { uid: NOBODY, gid: NOBODY } : {} },
  { from: 'a git URL', source: async () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`, user: {} },
])('installed from $from', ({ from, source, user }) => {
  const folder = join(scratch, from);
  const work = join(folder, 'my work');
  const command = join(folder, 'node_modules', '.bin', 'haulwatt');
  const asUser = { cwd: work, env: { ...env, HOME: work }, ...user };

  beforeAll(async () => {
    mkdirSync(work, { recursive: true });
    if ('uid' in user) chownSync(work, NOBODY, NOBODY);
    await run('npm', ['install', '--prefer-offline', await source()], { cwd: folder });
  });

  it('plans from logs', async () => {
    await run(command, ['sample', '--out', 'logs', '--trucks', '8', '--days', '7'], asUser);
    for (const method of ['auto', 'milp']) {
      const plan = await run(
        command,
        ['plan', '--fleet', 'All=logs', '--targets', '30', '--method', method, '--json'],
        asUser,
      );
      expect(JSON.parse(plan).phases[0].status).toBe('optimal');
    }
  });

  it('gives the planning core, with types', async () => {
    const trucks = [{ id: 'T', rangeKm: 100, route: [null, 0, null], legKm: [60, 60] }];
    const network = { sites: [{ name: 'S', lat: 57, lon: 12 }], fleets: [{ name: 'A', trucks }] };
    writeFileSync(
      join(folder, 'use.mts'),
      `import { parseNetwork, solve } from 'haulwatt';
      const plan = await solve(parseNetwork(${JSON.stringify(network)}), { phases: [{ thresholds: [1] }] });
      // @ts-expect-error: this compiles only if the types are lost
      plan.noSuchField;
      console.log(JSON.stringify(plan.phases[0]?.sites));`,
    );
    await run(
      join(ROOT, 'node_modules', '.bin', 'tsc'),
      ['--strict', '--module', 'nodenext', '--target', 'es2023', 'use.mts'],
      { cwd: folder },
    );
    expect(await run(process.execPath, ['use.mjs'], { cwd: folder })).toBe('[0]\n');
  });

  it('serves the demo and its dashboard', async () => {
    const port = await freePort();
    const server = spawn(command, ['serve', '--demo', '--port', String(port), '--data-dir', 'demo data'], {
      ...asUser,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    onTestFinished(() => stop(server));
    const accountsFile = join(work, 'demo data', 'demo-accounts.json');
    await vi.waitUntil(() => existsSync(accountsFile) || server.exitCode !== null, { timeout: 300_000, interval: 500 });
    const [{ apiKey }] = JSON.parse(readFileSync(accountsFile, 'utf8'));

    const answer = await fetch(`http://127.0.0.1:${port}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${apiKey}` },
      body: JSON.stringify({ query: '{ plans { nodes { phases { stations { name } } } } }' }),
    });
    expect((await answer.json()).data.plans.nodes[0].phases).toHaveLength(4);
    const page = await (await fetch(`http://127.0.0.1:${port}/`)).text();
    const script = /src="(\/_next\/[^"]+\.js)"/.exec(page)?.[1];
    expect((await fetch(`http://127.0.0.1:${port}${script}`)).status).toBe(200);
  });
});
