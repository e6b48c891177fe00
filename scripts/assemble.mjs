// Gathers the built workspaces into dist/, which is all that the published package holds.
import { cpSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeReady } from './ready.mjs';
import { ROOT, workspaces } from './workspaces.mjs';

// npm calls this on `npm pack` and on an install from git, but also on a plain install in a checkout, which needs none of it.
const { npm_command: command = '', npm_config_local_prefix: project = ROOT } = process.env;
if (['install', 'ci'].includes(command) && realpathSync(project) === realpathSync(ROOT)) process.exit(0);

await makeReady({ dashboard: true });

const dist = join(ROOT, 'dist');
rmSync(dist, { recursive: true, force: true });
for (const { folder, manifest } of workspaces()) {
  // In a node_modules folder the workspaces find each other by name, just as they do in a checkout.
  const target = join(dist, 'node_modules', manifest.name);
  mkdirSync(target, { recursive: true });
  for (const file of ['package.json', ...(manifest.files ?? [])])
    cpSync(join(folder, file), join(target, file), { recursive: true });
}
for (const file of ['index.js', 'index.d.ts']) writeFileSync(join(dist, file), "export * from '@haulwatt/cli';\n");
cpSync(join(ROOT, 'scripts', 'check-node.mjs'), join(dist, 'check-node.mjs'));
const starter = "#!/usr/bin/env node\nimport './check-node.mjs';\nawait import('@haulwatt/cli/main');\n";
writeFileSync(join(dist, 'haulwatt.js'), starter, { mode: 0o755 });
