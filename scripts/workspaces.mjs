import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string[]} [files]
 * @property {string[]} [workspaces]
 * @property {Record<string, string | { default: string }>} [exports]
 * @property {Record<string, string>} [imports]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [optionalDependencies]
 * @property {Record<string, string>} [devDependencies]
 */

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** @param {string} folder @returns {Manifest} */
export function manifestIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** @returns {{ folder: string, manifest: Manifest }[]} */
export function workspaces() {
  return (manifestIn(ROOT).workspaces ?? [])
    .flatMap((pattern) => {
      const folder = join(ROOT, pattern.replace(/\/\*$/, ''));
      return pattern.endsWith('/*') ? readdirSync(folder).map((name) => join(folder, name)) : [folder];
    })
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: manifestIn(folder) }));
}
