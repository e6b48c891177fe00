// Builds the workspace in the current folder: its declarations file by file, and its code joined into few files.
// Node takes about a millisecond over each file that it loads, and pays that anew in every thread.
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { manifestIn } from './workspaces.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck', '--emitDeclarationOnly'], { stdio: 'inherit' });

const { exports, imports } = manifestIn(process.cwd());
const { metafile } = await build({
  entryPoints: Object.values({ ...exports, ...imports }).map((target) =>
    (typeof target === 'string' ? target : target.default).replace(/^\.\/dist\/(.*)\.js$/, 'src/$1.ts'),
  ),
  outbase: 'src',
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  metafile: true,
});

// Shared parts are named by their content, so those of an earlier build would pile up.
const written = new Set(Object.keys(metafile.outputs).map((file) => resolve(file)));
for (const name of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  if (name.endsWith('.js') && !written.has(resolve('dist', name))) rmSync(resolve('dist', name));
}
