import { defineConfig } from 'vitest/config';

// These tests drive outside tools, some of which use every core, so they run one file at a time.
export default defineConfig({
  test: {
    include: ['test/outside/**/*.test.ts'],
    fileParallelism: false,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
