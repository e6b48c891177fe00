import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // graphql ships two builds, and refuses a schema made by the other one.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve('graphql') }] },
  test: {
    include: ['{apps,packages}/*/test/**/*.test.ts', 'db/test/**/*.test.ts', 'test/**/*.test.ts'],
    // Built workspaces load through Node itself, as they do for users.
    server: { deps: { external: [/\/dist\//] } },
    // One more than the two cores that it is timed on, since a test often waits for a timer or another process.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
