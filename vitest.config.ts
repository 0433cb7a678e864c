import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/outside/**', 'test/shared/**'],
    testTimeout: 60_000,
    maxWorkers: '100%',
  },
});
