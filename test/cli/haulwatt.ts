import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const MAIN = fileURLToPath(new URL('../../apps/cli/dist/main.js', import.meta.url));
export const fixture = (path) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));

/** The built command, run in an empty folder that is removed after the file's tests. */
export function commandLine() {
  const folder = mkdtempSync(join(tmpdir(), 'haulwatt cli '));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  const run = (...args) =>
    new Promise((resolve) => {
      execFile(process.execPath, [MAIN, ...args], { cwd: folder, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, stdout, stderr }),
      );
    });
  const text = async (...args) => {
    const { code, stdout, stderr } = await run(...args);
    expect(code, stderr).toBe(0);
    return stdout;
  };
  const json = async (...args) => JSON.parse(await text(...args, '--json'));
  const write = (name, content) => {
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    return name;
  };
  return { folder, run, text, json, write };
}

const truck = (id, route, legKm) => ({ id, rangeKm: 100, route, legKm });

/** North needs site 0 for half its km and site 1 for the rest. South needs site 0, and can never electrify S2. */
export const SMALL_NETWORK = {
  sites: [
    { name: 'Borås', lat: 57.721, lon: 12.94 },
    { name: '=1+1', lat: 57.78, lon: -14.16 },
    { name: 'Skara', lat: 58.39, lon: 13.44 },
  ],
  fleets: [
    { name: 'North', trucks: [truck('N1', [null, 0, null], [60, 60]), truck('N2', [null, 1, null], [60, 60])] },
    { name: 'South', trucks: [truck('S1', [null, 0, null], [75, 75]), truck('S2', [0, 2], [150])] },
  ],
};
