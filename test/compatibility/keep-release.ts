// Run once for each release: npx tsx test/compatibility/keep-release.ts
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Client, haulwatt, join, signIn, startPortal, type TestPortal, tokenOf } from '../support/index.js';
import * as planning from '../support/planning.js';
import { keepFiles } from './keep-files.js';
import { ADMIN, FIXTURES, readAll } from './stored-portal.js';

const { mutate, succeeds } = planning;

async function fill(portal: TestPortal, admin: Client): Promise<void> {
  const site = '{ name: "Hamnen, Göteborg", lat: 57.69, lon: 11.85, kind: CANDIDATE, costEur: 400000 }';
  await mutate(admin, `addListedSite(input: ${site})`, 'ListedSite { id }');
  const networkId = await planning.sampleNetwork(admin, { trucks: 4, days: 3 });
  const planId = await planning.addPlan(admin, networkId, [0.1, 0.4, 0.5]);
  await succeeds(admin, await planning.startSolve(admin, planId));
  const [fleet] = (await admin.query('{ fleets { nodes { id operator { id } } } }')).fleets.nodes;
  const manager = await join(portal, await planning.invite(admin, 'manager@example.com', 'MANAGER', fleet.operator.id));
  await planning.invite(admin, 'viewer@example.com', 'VIEWER', fleet.operator.id);
  await planning.newApiKey(admin);
  const [first, second, third] = (await planning.phasesOf(admin, planId)).map(({ id }) => id);
  const change = async (client: Client, name: string, id: string, more = ''): Promise<void> => {
    const { version } = (await admin.query(`{ phase(id: "${id}") { version } }`)).phase;
    await mutate(client, `${name}(id: "${id}", expectedVersion: ${version} ${more})`, 'Phase { id }');
  };
  for (const id of [first, second]) await change(admin, 'proposePhase', id);
  await change(manager, 'answerPhase', first, 'verdict: ACCEPT');
  await change(admin, 'commitPhase', first);
  await change(manager, 'answerPhase', second, 'verdict: OBJECT, comment: "För tidigt"');
  await mutate(
    manager,
    `requestThreshold(phaseId: "${second}", fleetId: "${fleet.id}", threshold: 0.2)`,
    'Phase { id }',
  );
  await mutate(admin, `scheduleSolve(phaseId: "${third}", at: "2099-01-01T00:00:00Z")`, 'Phase { id }');
  for (const kind of ['SIZING', 'COST_SPLIT']) {
    await succeeds(
      admin,
      await mutate(admin, `startAnalysis(input: { phaseId: "${second}", kind: ${kind} })`, 'Analysis { job { id } }'),
    );
  }
}

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const folder = path.join(FIXTURES, version);
const portal = await startPortal();
try {
  await portal
    .client()
    .post('/api/auth/join', { ...ADMIN, name: 'Administrator', token: tokenOf(portal.setupUrl ?? '') });
  const admin = await signIn(portal, ADMIN.email, ADMIN.password);
  await fill(portal, admin);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'expected.json'), `${JSON.stringify(await readAll(admin))}\n`);
  copyFileSync(new URL('../../apps/api/schema.graphql', import.meta.url), path.join(folder, 'schema.graphql'));
  const backup = haulwatt(['backup', path.join(folder, 'portal.backup'), '--data-dir', portal.dataDir]);
  if ((await backup.exited) !== 0) throw new Error(backup.stderr());
} finally {
  await portal.stop();
}
await keepFiles(folder);
