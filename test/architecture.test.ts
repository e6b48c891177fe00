import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { manifestIn, ROOT, workspaces } from '../scripts/workspaces.mjs';

/** A workspace may import only from the rows below its own. */
const LAYERS = [
  ['cli'],
  ['api', 'worker'],
  ['portal', 'dashboard'],
  ['db', 'analysis'],
  ['telematics', 'network', 'solver', 'sample'],
  ['domain'],
];
const CORE = ['analysis', 'telematics', 'network', 'solver', 'sample', 'domain'];

const shortName = (name) => name.replace('@haulwatt/', '');
const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(shortName(name)));
const isOurs = (name) => name.startsWith('@haulwatt/');
/** The dashboard is built to static files, so it alone may import its development dependencies. */
const declaredIn = (manifest) => ({
  ...manifest.dependencies,
  ...manifest.optionalDependencies,
  ...(shortName(manifest.name) === 'dashboard' && manifest.devDependencies),
});

function importsIn(folder) {
  return readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, 'src', name))
    .flatMap((file) =>
      ts
        .preProcessFile(readFileSync(file, 'utf8'))
        .importedFiles.map(({ fileName }) => ({ file, specifier: fileName })),
    );
}

/** The top-level folders of a workspace's source, each with those that it imports. A file beside them counts as one. */
function folderImports(folder) {
  const partOf = (path) =>
    relative(join(folder, 'src'), path)
      .split(sep)[0]
      .replace(/\.[jt]sx?$/, '');
  const graph = new Map();
  for (const { file, specifier } of importsIn(folder)) {
    if (!/^(\.|@\/)/.test(specifier)) continue;
    const target = specifier.startsWith('@/')
      ? join(folder, 'src', specifier.slice(2))
      : resolve(dirname(file), specifier);
    const [from, to] = [partOf(file), partOf(target)];
    if (from !== to) graph.set(from, new Set([...(graph.get(from) ?? []), to]));
  }
  return graph;
}

/** For each part that can reach itself, a shortest way. */
function cyclesIn(graph) {
  return [...graph.keys()].flatMap((start) => {
    const ways = new Map([[start, [start]]]);
    for (const [part, way] of ways) {
      for (const next of graph.get(part) ?? []) {
        if (next === start) return [...way, next].join(' > ');
        if (!ways.has(next)) ways.set(next, [...way, next]);
      }
    }
    return [];
  });
}

it('a cycle among folders is found, however long', () => {
  const graph = new Map(Object.entries({ a: ['b'], b: ['c', 'd'], c: ['a'], e: ['a'] }));
  expect(cyclesIn(graph)).toEqual(['a > b > c > a', 'b > c > a > b', 'c > a > b > c']);
});

describe.each(workspaces().map((workspace) => [shortName(workspace.manifest.name), workspace]))(
  '%s',
  (name, { folder, manifest }) => {
    const declared = Object.keys(declaredIn(manifest));

    it('depends on lower layers only', () => {
      expect(layerOf(name)).toBeGreaterThanOrEqual(0);
      const allowed = (other) =>
        layerOf(other) > layerOf(name) && (!CORE.includes(name) || CORE.includes(shortName(other)));
      expect(declared.filter(isOurs).filter((other) => !allowed(other))).toEqual([]);
    });

    it('has folders that import one way, types included', () => {
      expect(cyclesIn(folderImports(folder))).toEqual([]);
    });

    it('imports only its own files and what it declares', () => {
      const imports = importsIn(folder);
      const strays = imports.filter(({ file, specifier }) => {
        if (specifier.startsWith('.')) return relative(folder, resolve(dirname(file), specifier)).startsWith('..');
        if (isBuiltin(specifier) || /^(#|@\/)/.test(specifier)) return false;
        return ![specifier, `@types/${specifier}`].some((wanted) =>
          declared.some((known) => `${wanted}/`.startsWith(`${known}/`)),
        );
      });
      expect(imports.length).toBeGreaterThan(0);
      expect(strays).toEqual([]);
    });
  },
);

it.each(['dependencies', 'optionalDependencies'])("the published package has just the workspaces' %s", (kind) => {
  const needed = workspaces().flatMap(({ manifest }) =>
    Object.entries(manifest[kind] ?? {}).filter(([name]) => !isOurs(name)),
  );
  const listed = (entries) => [...new Set(entries.map(([name, range]) => `${name}@${range}`))].sort();
  expect(listed(Object.entries(manifestIn(ROOT)[kind] ?? {}))).toEqual(listed(needed));
});
