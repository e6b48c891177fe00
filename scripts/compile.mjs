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

/** Every thread loads these, of a hundred files or more. So each is joined into one workspace, whose export the others use. */
const JOINED = [
  { library: 'zod', holder: '@haulwatt/domain', exportedAs: 'zod' },
  { library: 'drizzle-orm', holder: '@haulwatt/db', exportedAs: 'drizzle' },
];

/** @type {import('esbuild').Plugin} */
const joinedLibraries = {
  name: 'joined-libraries',
  setup({ onResolve }) {
    for (const { library, holder, exportedAs } of JOINED) {
      onResolve({ filter: new RegExp(`^${library}(/|$)`) }, ({ path }) => {
        if (name === holder) return { path: fileURLToPath(import.meta.resolve(path)) };
        if (path === library) return { path: `${holder}/${exportedAs}`, external: true };
        return { errors: [{ text: `Only ${holder} may import a part of ${library}.` }] };
      });
    }
    // Of zod's messages, only the English ones.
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
  plugins: [joinedLibraries],
});
if (name === '@haulwatt/domain') cpSync(new URL('LICENSE', import.meta.resolve('zod')), 'dist/zod.LICENSE');

// Shared parts are named by their content, so those of an earlier build would pile up.
const written = new Set(Object.keys(metafile.outputs).map((file) => resolve(file)));
for (const file of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  if (file.endsWith('.js') && !written.has(resolve('dist', file))) rmSync(resolve('dist', file));
}
