import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';
import { LongFilesFirst } from './test/support/sequencer.js';

const { resolve } = createRequire(import.meta.url);

/** These replace a module, the clock or the environment, so each gets a process of its own. */
const MOCKING = [
  'db/test/{backup,connect}.test.ts',
  'packages/solver/test/stalling.test.ts',
  'packages/telematics/test/binary-formats.test.ts',
];
const ALL = ['{apps,packages}/*/test/**/*.test.ts', 'db/test/**/*.test.ts', 'test/**/*.test.ts'];

export default defineConfig({
  resolve: {
    // graphql ships two builds, and refuses a schema made by the other one.
    alias: [{ find: /^graphql$/, replacement: resolve('graphql') }],
  },
  test: {
    projects: [
      { extends: true, test: { name: 'shared', include: ALL, exclude: MOCKING, isolate: false } },
      { extends: true, test: { name: 'apart', include: MOCKING } },
    ],
    globalSetup: 'test/support/global-setup.ts',
    sequence: { sequencer: LongFilesFirst },
    env: {
      // No test talks to another machine, and Node would read these certificates at every start.
      NODE_EXTRA_CA_CERTS: '',
      // The cores are busy already, so more threads for V8's own work would only take turns.
      NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --v8-pool-size=1 --require ${JSON.stringify(resolve('./test/support/optimise-later.cjs'))}`,
    },
    // Built workspaces load through Node itself, as they do for users.
    server: { deps: { external: [/\/dist\//] } },
    // One more than the two cores that it is timed on, since a test often waits for a timer or another process.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
