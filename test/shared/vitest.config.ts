import { defineConfig } from 'vitest/config';

// These tests need ../shared. Some use every core, so they run one file at a time.
export default defineConfig({
  test: {
    include: ['test/shared/**/*.test.ts'],
    fileParallelism: false,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
