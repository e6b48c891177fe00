// Run once for each release: npx tsx test/compatibility/keep-release.ts
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { haulwatt, signIn, startPortal, tokenOf } from '../support/index.js';
import { keepDataFolder } from './data-folder.js';
import { fillPortal } from './fill-portal.js';
import { keepFiles } from './keep-files.js';
import { ADMIN, FIXTURES, readAll } from './stored-portal.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const folder = path.join(FIXTURES, version);
const portal = await startPortal();
try {
  await portal
    .client()
    .post('/api/auth/join', { ...ADMIN, name: 'Administrator', token: tokenOf(portal.setupUrl ?? '') });
  const admin = await signIn(portal, ADMIN.email, ADMIN.password);
  await fillPortal(portal, admin);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'expected.json'), `${JSON.stringify(await readAll(admin))}\n`);
  copyFileSync(new URL('../../apps/api/schema.graphql', import.meta.url), path.join(folder, 'schema.graphql'));
  const backup = haulwatt(['backup', path.join(folder, 'portal.backup'), '--data-dir', portal.dataDir]);
  if ((await backup.exited) !== 0) throw new Error(backup.stderr());
} finally {
  await portal.stop();
}
await keepFiles(folder);
await keepDataFolder(version);
