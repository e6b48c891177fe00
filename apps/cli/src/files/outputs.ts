import { rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { loadCsv, loadTables, type Planned, type SizingOptions } from '@haulwatt/analysis';
import type { Network } from '@haulwatt/domain';
import { onPath } from './file-faults.js';
import { prepareFolder } from './plan-folder.js';

export const LOAD_FLAG = [
  '--load <folder>',
  "write each site's load by quarter hour there, a CSV file a phase",
] as const;

/** An earlier file stays until the new one is whole. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  await onPath('write', path, async () => {
    await writeFile(`${path}.part`, content);
    await rename(`${path}.part`, path);
  });
}

export async function writeLoads(
  folder: string,
  network: Network,
  plan: Planned,
  options: SizingOptions,
): Promise<void> {
  await prepareFolder(folder);
  for (const [phase, table] of loadTables(network, plan, options).entries()) {
    await writeWhole(join(folder, `load-phase-${phase + 1}.csv`), loadCsv(network, table));
  }
}
