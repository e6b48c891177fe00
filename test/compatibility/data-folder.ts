import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { type Data, haulwatt, removeFolder, signIn, startPortal, temporaryFolder } from '../support/index.js';
import { addPlan, newApiKey, startSolve } from '../support/planning.js';
import { ADMIN, type Expected, FIXTURES } from './stored-portal.js';

/** The thresholds of the solve that is left in the queue. The fixture's first plan starts with the same. */
export const QUEUED_THRESHOLDS = [0.1, 0.4];

export interface KeptFolder extends Expected {
  readonly dataDir: string;
  readonly apiKey: string;
  readonly planId: string;
  readonly solve: Data;
}

function archiveOf(release: string): string {
  return fileURLToPath(new URL(`data-folders/${release}.tar.br`, import.meta.url));
}

/** Keeps the data folder of the release's portal, as that release left it with a solve in the queue. */
export async function keepDataFolder(release: string): Promise<void> {
  const fixture = (name: string): string => path.join(FIXTURES, release, name);
  const folder = temporaryFolder();
  const dataDir = path.join(folder, 'portal');
  const restore = haulwatt(['restore', fixture('portal.backup'), '--data-dir', dataDir]);
  if ((await restore.exited) !== 0) throw new Error(restore.stderr());
  const portal = await startPortal({ dataDir, args: ['--no-worker'] });
  try {
    const admin = await signIn(portal, ADMIN.email, ADMIN.password);
    const { query }: Expected = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));
    const { networks } = await admin.query('{ networks { nodes { id } } }');
    const planId = await addPlan(admin, networks.nodes.at(-1).id, QUEUED_THRESHOLDS);
    const solve = await startSolve(admin, planId);
    const { secret: apiKey } = await newApiKey(admin);
    const kept = { apiKey, planId, solve, query, answer: await admin.query(query) };
    writeFileSync(path.join(folder, 'expected.json'), JSON.stringify(kept));
  } finally {
    await portal.stop();
  }
  // These two tell only of the machine that it was made on.
  for (const name of ['postgres.log', 'postgres/postmaster.opts']) rmSync(path.join(dataDir, name));
  const tar = execFileSync('tar', ['-cf', '-', '--numeric-owner', '-C', folder, '.'], { maxBuffer: 2 ** 30 });
  // A window this wide sees that PostgreSQL's three databases are nearly the same.
  const params = { [constants.BROTLI_PARAM_LGWIN]: 24, [constants.BROTLI_PARAM_QUALITY]: 9 };
  mkdirSync(path.dirname(archiveOf(release)), { recursive: true });
  writeFileSync(archiveOf(release), brotliCompressSync(tar, { params }));
  removeFolder(folder);
}

export function unpackDataFolder(release: string, folder: string): KeptFolder {
  const input = brotliDecompressSync(readFileSync(archiveOf(release)));
  execFileSync('tar', ['-xf', '-', '--no-same-owner', '-C', folder], { input });
  const kept = JSON.parse(readFileSync(path.join(folder, 'expected.json'), 'utf8'));
  return { ...kept, dataDir: path.join(folder, 'portal') };
}
