import { extname } from 'node:path';
import type { PlanSettings } from '@haulwatt/db';
import type { Actor } from '../../core/access/actor.js';
import { found } from '../../core/access/refusals.js';
import { ifAdmin, isOwn } from '../../core/access/visibility.js';
import type { Portal } from '../../core/portal.js';
import { AGREEMENT_FILES } from './agreement-files.js';
import { DECISION_FILES } from './decision-files.js';
import type { FileBody, FileOf, Files } from './file.js';
import { NETWORK_FILES } from './network-files.js';
import { OPERATOR_FILES } from './operator-files.js';
import { PHASE_FILES, PLAN_FILES } from './plan-files.js';
import { SOLVE_FILES } from './solve-files.js';

const FILES = {
  operators: { ...OPERATOR_FILES, ...AGREEMENT_FILES },
  networks: NETWORK_FILES,
  plans: PLAN_FILES,
  phases: PHASE_FILES,
  decisions: DECISION_FILES,
  solves: SOLVE_FILES,
} satisfies Record<string, Files>;

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.csv': 'text/csv; charset=utf-8',
  '.geojson': 'application/geo+json',
  '.json': 'application/json',
  '.xlsx': 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export interface Download {
  readonly label: string;
  readonly fileName: string;
  readonly url: string;
}

function offered(actor: Actor, files: Files = {}): [string, FileOf][] {
  return Object.entries(files).filter(([, file]) => !file.isForAdminOnly || ifAdmin(actor, file));
}

/** The files of something that the caller sees. Those of a plan or phase depend on its settings. */
export function listDownloads(
  actor: Actor,
  folder: keyof typeof FILES,
  id: string,
  settings?: PlanSettings,
): Download[] {
  if (folder === 'operators' && !isOwn(actor, id)) return [];
  const fitting = offered(actor, FILES[folder]).filter(([, file]) => file.existsUnder?.(settings) ?? true);
  return fitting.map(([fileName, { label }]) => ({
    label,
    fileName,
    url: `/downloads/${folder}/${id}/${fileName}`,
  }));
}

/** @param path What follows /downloads/ in one of those links. */
export async function download(
  portal: Portal,
  actor: Actor,
  [folder = '', id = '', ...rest]: readonly string[],
): Promise<{ fileName: string; contentType: string; body: FileBody }> {
  const fileName = rest.join('/');
  const files = new Map(offered(actor, new Map(Object.entries(FILES)).get(folder)));
  const body = await found(files.get(fileName), 'file').write(portal, actor, id);
  return { fileName, contentType: CONTENT_TYPES[extname(fileName)] ?? 'text/plain; charset=utf-8', body };
}
