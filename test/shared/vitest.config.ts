import { defineConfig } from 'vitest/config';

// These tests need ../shared. One long openEMS run keeps to one core, and the rest share the other.
export default defineConfig({
  test: {
    include: ['test/shared/**/*.test.ts'],
    maxWorkers: 2,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
