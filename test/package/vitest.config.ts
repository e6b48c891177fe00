import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/package/install.ts'], testTimeout: 400_000, hookTimeout: 1_200_000 },
});
