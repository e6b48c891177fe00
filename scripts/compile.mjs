// Builds the workspace in the current folder: its declarations file by file, and its code joined into few files.
// Node takes about a millisecond over each file that it loads, and pays that anew in every thread.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { manifestIn } from './workspaces.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck', '--emitDeclarationOnly'], { stdio: 'inherit' });

const { name, exports, imports } = manifestIn(process.cwd());
const holdsZod = name === '@haulwatt/domain';
const zodFile = fileURLToPath(import.meta.resolve('zod'));

/** Every command and thread loads zod, so it is joined once for all workspaces, with its English messages only.
 * @type {import('esbuild').Plugin} */
const joinedZod = {
  name: 'joined-zod',
  setup({ onResolve }) {
    onResolve({ filter: /^zod$/ }, () =>
      holdsZod ? { path: zodFile } : { path: '@haulwatt/domain/zod', external: true },
    );
    onResolve({ filter: /^\.\.\/locales\/index\.js$/ }, ({ resolveDir }) => ({
      path: resolve(resolveDir, '../locales/en.js'),
    }));
  },
};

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
  plugins: [joinedZod],
});
if (holdsZod) cpSync(resolve(zodFile, '../LICENSE'), 'dist/zod.LICENSE');

// Shared parts are named by their content, so those of an earlier build would pile up.
const written = new Set(Object.keys(metafile.outputs).map((file) => resolve(file)));
for (const file of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  if (file.endsWith('.js') && !written.has(resolve('dist', file))) rmSync(resolve('dist', file));
}
