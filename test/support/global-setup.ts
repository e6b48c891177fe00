import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { removeFolder, temporaryFolder } from './folders.js';
import { until } from './until.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** Holds the data folders of the portals that test files borrow. */
    sharedPortals: string;
  }
}

export default function setUp(project: TestProject): () => Promise<void> {
  const folder = temporaryFolder();
  project.provide('sharedPortals', folder);
  const isRunning = (portal: string): boolean => existsSync(path.join(folder, portal, 'postgres', 'postmaster.pid'));
  return async () => {
    // Each stops by itself, once the process that ran its tests has ended.
    await until(() => !readdirSync(folder).some(isRunning));
    removeFolder(folder);
  };
}
