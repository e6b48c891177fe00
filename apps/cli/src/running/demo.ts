import { rmSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { describeError } from '@haulwatt/db';
import type { Portal } from '@haulwatt/portal';
import { analyseDemo, type DemoAccount, seedDemo } from '@haulwatt/portal/demo';
import { SAMPLE_TIME_ZONE, sampleLogs } from '@haulwatt/sample';
import type { Lifetime } from './lifetime.js';

const ROLE_NAMES = { admin: 'Administrator', manager: 'Manager', viewer: 'Viewer' } as const;

/** Makes the demo unless it is there, and gives the lines that say how to sign in. */
export async function prepareDemo(portal: Portal, dataDir: string, { log, stopping }: Lifetime): Promise<string[]> {
  const file = path.resolve(dataDir, 'demo-accounts.json');
  const accounts = await seedDemo({
    portal,
    signal: stopping,
    logs: sampleLogs,
    timeZone: SAMPLE_TIME_ZONE,
    onStep(step) {
      // Scripts take the file as the sign that the demo is ready, so one from an earlier database must go.
      rmSync(file, { force: true });
      console.error(`${step} ...`);
    },
  });
  await writeAccounts(file, accounts);
  analyseDemo({ portal, signal: stopping }).catch((error: unknown) => {
    if (!stopping.aborted) log.warn({ error: describeError(error) }, 'analyses of the demo left undone');
  });
  const width = Math.max(...accounts.map(({ email }) => email.length));
  return [
    'Its fleets are synthetic. Sign in as:',
    ...accounts.map(
      ({ role, email, password }) => `  ${ROLE_NAMES[role].padEnd(13)}  ${email.padEnd(width)}  ${password}`,
    ),
    `The API keys are in ${file}. Stop with Ctrl-C.`,
  ];
}

async function writeAccounts(file: string, accounts: readonly DemoAccount[]): Promise<void> {
  const draft = `${file}.${process.pid}`;
  await mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
  await writeFile(draft, `${JSON.stringify(accounts, null, 2)}\n`, { mode: 0o600 });
  await rename(draft, file);
}
