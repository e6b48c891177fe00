import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

function startOn(version: string, script: string) {
  const pretend = `data:text/javascript,Object.defineProperty(process.versions,"node",{value:"${version}"})`;
  const file = fileURLToPath(new URL(`../../scripts/${script}`, import.meta.url));
  const { status, stderr } = spawnSync(process.execPath, ['--import', pretend, file], { encoding: 'utf8' });
  return { status, stderr };
}

test.each(['18.20.4', '20.11.1', '21.7.3', '22.11.0'])('Node %s is turned away in one sentence', (version) => {
  for (const script of ['haulwatt.mjs', 'build.mjs']) {
    expect(startOn(version, script)).toEqual({
      status: 1,
      stderr: `Haulwatt needs Node 20.19 or a later 20, or 22.12 or later, and this is Node ${version}.\n`,
    });
  }
});

test.each(['20.19.0', '22.12.0', '24.0.0'])('Node %s is let in', (version) => {
  expect(startOn(version, 'check-node.mjs')).toEqual({ status: 0, stderr: '' });
});
